import numpy as np
import pytest

from mechkit import InputError
from mechkit.inputs.readings import Wanted, read_readings

PULL, TRAVEL = [0, 0.5, 1.25, 2.125, 3], [0, 0.75, 1.875, 3, 4.5]


def lines(form):
    return "".join(form.format(p=p, t=t, i=i, inch=t / 25.4) + "\n" for i, (p, t) in enumerate(zip(PULL, TRAVEL)))


def read(path, pull=None, travel=None, system="metric"):
    return read_readings(path, Wanted("pull", "mm", pull), Wanted("travel", "mm", travel), system)


@pytest.mark.parametrize(
    "text",
    [
        lines("{p},{t}"),
        lines("{p}   {t}"),
        "Pull\tTravel\n" + lines("{p}\t{t}").replace(".", ","),
        "a;b\n" + lines("{p:.3f};{t:.3f}").replace(".", ","),
        "sep=;\n" + lines("{p};{t};;"),
        "a,b\n" + lines('"{p}"#"{t}"').replace(".", ",").replace("#", ","),
        "Run 3\nGauge,2,1\n\npull,travel\n" + lines("{p},{t}\n,") + "\nmeasured on Monday\n",
        "Travel (mm),Cable pull (mm)\n" + lines("{t},{p}"),
        ",a,b\n" + lines("{i},{p},{t}"),
        "remark,a,b\n" + lines("fine,{p},{t}"),
        "pull (mm),travel [in]\n" + lines("{p},{inch}"),
        "pull_mm,travel_in\n" + lines("{p},{inch}"),
        "pull,travel\nmm,in\n" + lines("{p},{inch}"),
        "a,b\n" + lines("{p} mm,{t}mm"),
        "travel,pull,force\nin,mm,widgets\n" + lines("{inch},{p},3"),
        "travel,pull\ns,x\n[in],[mm]\n" + lines("{inch},{p}"),
        "pull,travel\n,in\n" + lines("{p},{inch}"),
        "# pull, travel (in)\n" + lines("{p},{inch}"),
        "id,pull,travel\n" + lines("#{i},{p},{t}") + "Total,6.875,10.125\n",
        "pull,travel,remark\n" + lines('{p},{t},"open'),
        "pull,travel,remark\n" + lines('{p},{t},"'),
        '"pull\n(mm)","travel\n(in)"\n' + lines("{p},{inch}"),
        "Total\t1\t2\nGauge 2\ttravel (in)\n" + lines("{p}\t{inch}"),
    ],
    ids=range(23),
)
def test_a_table_however_it_was_saved(text, saved):
    readings = read(saved(text.encode("utf-16"), "readings.csv"))
    np.testing.assert_allclose([readings.x, readings.y], [PULL, TRAVEL], atol=1e-12)
    assert not readings.checks


def test_named_columns(saved):
    path = saved("a,b,c (mm)\n" + lines("{t},7,{p}"), "readings.csv")
    readings = read(path, "C", "1")
    assert (readings.x.tolist(), readings.y.tolist(), readings.headers) == (PULL, TRAVEL, ("c (mm)", "a"))
    with pytest.raises(InputError, match="no column 'd'"):
        read(path, "d")


def test_a_row_with_an_empty_cell_is_left_out_and_counted(saved):
    readings = read(saved(lines("{p},{t}") + "4,\n5,7\n", "readings.csv"))
    assert readings.x.tolist() == [*PULL, 5] and "1 with an empty cell left out (line 6)" in readings.note
    assert readings.lines.tolist() == [1, 2, 3, 4, 5, 7]


@pytest.mark.parametrize("row", ["#4,6", "# gauge wiped", "Total,9", "#N/A,6", "4,#DIV/0!", "pull,travel"])
def test_no_row_vanishes(row, saved):
    readings = read(saved("pull,travel\n" + lines("{p},{t}") + f"{row}\n5,7\n", "readings.csv"))
    assert readings.x.tolist() == [*PULL, 5]
    assert "line 7" in (readings.checks[0].message if "/" in row else readings.note)


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        *((header, 25.4) for header in ("travel in.", "travel, in", 'travel"', "travelInch", "travel (s, in)")),
        *((header, 0.0254) for header in ("travel (0.001 in)", "travel in mils", "travel (in) x 0.001")),
        *((header, 0.0254) for header in ("travel (×10⁻³ in)", "travel (thousandths of an inch)", "travel in/1000")),
        *((header, 1) for header in ("Travel (s)", "Travel (h)", "Travel in (mm)", "travel 10 mm", 'travel "A"')),
        *((header, 1) for header in ("travel (neg) (mm)", "travel (rear)", "travel (mm) at 0.1 mm lash")),
        ("travel microns", 0.001),
        ("travel (1/100 mm)", 0.01),
    ],
)
def test_the_unit_in_a_header(header, factor, saved):
    readings = read(saved(f"pull;{header}\n" + lines("{p};{t}"), "readings.csv"))
    np.testing.assert_allclose(readings.y, np.multiply(TRAVEL, factor), rtol=1e-12)
    assert not readings.checks


def test_a_unit_of_several_words(saved):
    path = saved("angle,torque ft-lb\n" + lines("{p},{t}"), "readings.csv")
    readings = read_readings(path, Wanted("angle", "deg"), Wanted("torque", "N·m"))
    assert readings.y[-1] == pytest.approx(4.5 * 1.3558179483)


@pytest.mark.parametrize(
    ("head", "factor", "words"),
    [
        ("pull,travel (xyz)", 1, "'xyz' is not a known unit"),
        ("pull,travel\nmm,xyz", 1, "'xyz' is not a known unit"),
        ("pull,travel counts", 1, "'counts'"),
        ("pull,travel (micro inch)", 25.4e-6, "'micro' stands apart"),
        ("pull,travel kg", 1, "'kg'"),
        ("pull,travel mm (in)", 25.4, "two units"),
        ("pull,travel (mm x 100)", 0.01, "x 100"),
        ("pull,travel (thousandths)", 0.0254, "thousandths of what"),
        ("All dimensions in inches\npull (mm),travel", 25.4, "line 1"),
        ("Gauge of 2 inch\npull (mm),travel", 1, "line 1 names 'inch'"),
    ],
)
def test_a_doubtful_header_warns_and_names_the_reading(head, factor, words, saved):
    readings = read(saved(f"{head}\n" + lines("{p},{t}"), "readings.csv"))
    np.testing.assert_allclose(readings.y, np.multiply(TRAVEL, factor), rtol=1e-12)
    assert readings.checks[0].name == "units" and words in readings.checks[0].message


def test_a_column_with_no_unit_is_in_the_units_of_the_design(saved):
    readings = read(saved("pull (mm),travel\n" + lines("{p},{t}"), "readings.csv"), system="inch")
    assert (readings.x[-1], readings.y[-1]) == pytest.approx((3, 4.5 * 25.4))
    assert "travel from 'travel' in inches" in readings.note


@pytest.mark.parametrize(
    ("cells", "step"),
    [("0 2.5 3.25", 0.01), ("0.000 2.500 3.000", 0.001), ("0 10 20", 1), ("0 1.25E+01 2e1", 0.1), ("0 1/2 3", 0)],
)
def test_the_rounding_step_is_the_finest_digit_written(cells, step, saved):
    rows = "".join(f"{index};{cell}\n" for index, cell in enumerate(cells.split()))
    assert read(saved("pull;travel (in)\n" + rows, "readings.csv")).steps == pytest.approx((1, step * 25.4))


@pytest.mark.parametrize(("first", "last", "warns"), [("0,5", 1200, False), ("0.5", 1.2, False), ("0", 1.2, True)])
def test_a_point_before_three_digits_follows_the_rest_of_the_file(first, last, warns, saved):
    readings = read(saved(f"pull;travel (mm)\n{first};0\n1;1\n2;1.200\n", "readings.csv"))
    assert (readings.y[-1], bool(readings.checks)) == (last, warns)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n" + lines("{p},{t}") + "4,5.x7\n5,8\n", "readings.csv:7: b"),
        ("a,b\n0,0\n1,oops\n" + lines("{p},{t}"), "readings.csv:3: b"),
        ("a,b\n" + lines("{p:.2f},{t:.2f}").replace(".", ","), "decimal commas"),
        ("a (kg),b\n" + lines("{p},{t}"), "expected a length"),
        ("a;b\n1,250;1\n2,500;2\n3,750;3\n", "comma"),
        ("time (s),b\n" + lines("{p},{t}"), "expected a length"),
        ("just words\n", "two columns"),
    ],
    ids=range(7),
)
def test_a_bad_table_is_refused(text, message, saved):
    with pytest.raises(InputError, match=message):
        read(saved(text, "readings.csv"))
