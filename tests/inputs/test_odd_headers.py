"""Headers and titles that could lose a unit or swap two columns."""

import pytest
from openpyxl import Workbook

from mechkit.inputs.readings import Wanted, read_readings

ROWS = [(0, 0), (30, 1.25), (60, 2.5), (90, 1.5), (120, 0.25)]


def read(saved, head, form="{0},{1}"):
    path = saved(head + "\n" + "\n".join(form.format(*row) for row in ROWS), "lift.csv")
    readings = read_readings(path, Wanted("angle", "deg"), Wanted("lift", "mm"))
    assert readings.x.tolist() == [row[0] for row in ROWS]
    return readings.y.max() / 2.5, {check.name for check in readings.checks} - {"odd_readings"}


@pytest.mark.parametrize(
    ("head", "form", "factor"),
    [
        ("Angle (deg)   Lift (in)", "{0} {1}", 25.4),
        ("valve lift  cam angle", "{1}  {0}", 1),
        ("angle deg lift cm", "{0} {1}", 10),
        ("# lift angle", "{1} {0}", 1),
        ("angle,lift (in),,Base circle,30", "{0},{1}", 25.4),
        ("angle,velocity,displacement", "{0},7,{1}", 1),
        ("mm,deg", "{1},{0}", 1),
        ("t (s),x (deg),s (mm)", "1,{0},{1}", 1),
        ('angle,"lift (in, intake)"', "{0},{1}", 25.4),
        ("angle,lift (ten-thousandths in)", "{0},{1}", 25.4e-4),
        ("angle,lift (E-3 in)", "{0},{1}", 25.4e-3),
    ],
)
def test_what_is_clear_is_read_without_a_warning(saved, head, form, factor):
    assert read(saved, head, form) == (pytest.approx(factor), set())


@pytest.mark.parametrize(
    ("head", "form", "factor", "check"),
    [
        (",Lift (in)\nangle,intake", "{0},{1}", 25.4, "units"),
        ("deg,in\nangle,lift", "{0},{1}", 25.4, "units"),
        ("Units: 0.001 in\nangle,lift", "{0},{1}", 25.4e-3, "units"),
        ("Lift (in)\nangle,lift", "{0},{1}", 1, "units"),
        ("Lift measured in thousandths\nangle,lift", "{0},{1}", 1, "units"),
        ("angle,lift (% of max)", "{0},{1}", 1, "units"),
        ("angle,lift inchs", "{0},{1}", 1, "units"),
        ("angle,Hub in 1/100", "{0},{1}", 0.254, "units"),
        ("angle,intake,exhaust", "{0},{1},3", 1, "columns"),
        ("angle,lift,angle,lift", "{0},{1},200,3", 1, "columns"),
        ("the cam angle and valve lift", "{0} {1}", 1, "columns"),
    ],
)
def test_what_is_in_doubt_warns(saved, head, form, factor, check):
    assert read(saved, head, form) == (pytest.approx(factor), {check})


@pytest.mark.parametrize("number_format", ['0.000\\"', '# ?/?\\"', "0.000\\ \\i\\n", '0.000 "in"_)'])
def test_a_unit_in_a_number_format(number_format, tmp_path):
    book = Workbook()
    for row in [("angle", "lift"), *ROWS]:
        book.active.append(row)
        book.active.cell(book.active.max_row, 2).number_format = number_format
    book.save(tmp_path / "lift.xlsx")
    readings = read_readings(tmp_path / "lift.xlsx", Wanted("angle", "deg"), Wanted("lift", "mm"))
    assert readings.y.max() == pytest.approx(63.5)
