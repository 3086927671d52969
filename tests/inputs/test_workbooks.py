import datetime
import zipfile

import pytest
from openpyxl import Workbook

import mechkit
from mechkit import InputError
from mechkit.inputs.readings import Wanted, read_readings

ROWS = [["pull", "travel (in)"], [0, 0], [1.125, 0.1], [2, 0.1 + 0.2], [3, 0.4]]


def workbook(tmp_path, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    return book


def read(tmp_path, name="book.xlsx"):
    return read_readings(tmp_path / name, Wanted("pull", "mm"), Wanted("travel", "mm"))


def test_the_first_sheet_or_a_named_one(tmp_path):
    workbook(tmp_path, First=[["Run 3"], [], *ROWS], Second_run=[[1, 2], [3, 4], [5, 6]])
    first = read(tmp_path)
    assert first.y.tolist() == pytest.approx([0, 2.54, 7.62, 10.16])
    assert first.lines.tolist() == [4, 5, 6, 7] and "sheet 'First'" in first.note
    assert first.steps == pytest.approx((0.001, 2.54))
    assert read(tmp_path, "book.xlsx#second run").y.tolist() == [2, 4, 6]
    with pytest.raises(InputError, match="no sheet 'Frist'; did you mean 'First'"):
        read(tmp_path, "book.xlsx#Frist")


def test_a_fault_in_the_first_sheet_names_the_others(tmp_path):
    workbook(tmp_path, Notes=[["none"]], Rear=ROWS)
    with pytest.raises(InputError, match="end the file's name in #Rear"):
        read(tmp_path)


def test_a_design_names_a_sheet(tmp_path, saved):
    workbook(tmp_path, Notes=[["none"]], Rear=[["pull", "travel"], *([pull, 1.5 * pull] for pull in range(20))])
    design = saved("kind: derailleur\nmeasured:\n  file: book.xlsx#Rear\n")
    assert mechkit.solve(design).summary["travel_mm"] == pytest.approx(28.5)
    assert list(mechkit.load(design).data_files().values()) == [tmp_path / "book.xlsx"]


def test_a_stored_number_has_no_mark_of_thousands(tmp_path):
    workbook(tmp_path, Sheet=[*ROWS, ["3,5", "0,5"]])
    assert read(tmp_path).x.tolist() == [0, 1.125, 2, 3, 3.5]


def test_a_unit_in_the_number_format(tmp_path):
    book = workbook(tmp_path, Sheet=[["pull", "travel"], *ROWS[1:]])
    for cell in book["Sheet"]["B"]:
        cell.number_format = '0.00" in"'
    book.save(tmp_path / "book.xlsx")
    assert read(tmp_path).y[-1] == pytest.approx(10.16)


@pytest.mark.parametrize(("cell", "words"), [("#DIV/0!", "#DIV/0!"), ("=A2*2", "formula with no value")])
def test_a_cell_with_no_number_is_reported(cell, words, tmp_path):
    workbook(tmp_path, Sheet=[*ROWS, [4, cell], [5, 0.6]])
    (warning,) = read(tmp_path).checks
    assert "line 6" in warning.message and words in warning.message


def test_a_number_that_became_a_date_is_refused(tmp_path):
    workbook(tmp_path, Sheet=[*ROWS, [4, datetime.date(2024, 5, 1)], [5, 0.6]])
    with pytest.raises(InputError, match=r"book.xlsx:6: travel \(in\): expected a number"):
        read(tmp_path)


@pytest.mark.parametrize(
    ("tag", "count", "limit"), [("<row/>", 4_000_000, "20 MB"), ("<c/>", 600_000, "500,000 cells")]
)
def test_a_small_file_that_unpacks_to_a_huge_one_is_refused(tag, count, limit, tmp_path):
    workbook(tmp_path, Sheet=ROWS)
    with zipfile.ZipFile(tmp_path / "book.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet2.xml", tag * count)
    with pytest.raises(InputError, match=f"limit of {limit}"):
        read(tmp_path)


def test_a_sheet_of_far_flung_cells_is_refused(tmp_path):
    book = workbook(tmp_path, Sheet=ROWS)
    for row in range(1, 200):
        book["Sheet"].cell(row, 16_000, 1)
    book.save(tmp_path / "book.xlsx")
    with pytest.raises(InputError, match=r"limit of [\d,]+ cells"):
        read(tmp_path)


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        (b"PK\x03\x04 cut short", "book.xlsx", "damaged"),
        (b"\xd0\xcf\x11\xe0 an old workbook", "book.xlsx", "CSV or .xlsx"),
        (b"1,2\n3,4\n5,6\n", "book.xlsx#First", "not a workbook"),
    ],
)
def test_what_is_no_workbook(content, name, words, saved, tmp_path):
    saved(content, "book.xlsx")
    with pytest.raises(InputError, match=words):
        read(tmp_path, name)
