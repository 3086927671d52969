"""The designs of a sweep from a spreadsheet: a column for each input, headed by its path."""

from contextlib import suppress
from pathlib import Path

from mechkit.errors import InputError, Problem, refuse
from mechkit.inputs.base import Design
from mechkit.inputs.cells import Row, is_numeric
from mechkit.inputs.columns import proven_mark
from mechkit.inputs.csv_rows import read_grid
from mechkit.inputs.document import Document
from mechkit.inputs.headers import split_header
from mechkit.inputs.numerals import DecimalMark, split_number
from mechkit.inputs.spelling import canonical
from mechkit.result import Value
from mechkit.studies.study import Variable, variable

_REMARKS = {"id", "no", "no.", "label", "description", "note", "notes", "remark", "remarks", "comment", "comments"}
Sheet = tuple[list[Variable], list[tuple[Value, ...]]]


def read_sheet(path: Path, document: Document, design: Design) -> Sheet:
    """An empty cell keeps the file's own value."""
    try:
        return _sheet(read_grid(path).rows, document, design)
    except InputError as error:
        raise error.in_file(str(path)) from None


def _sheet(rows: list[Row], document: Document, design: Design) -> Sheet:
    rows = [row for row in rows if not row.cells[0].startswith("#")]
    if len(rows) < 2:
        raise InputError("expected a header row of input paths, and a row for each design")
    top = _header_index(rows, document)
    header, body = rows[top], rows[top + 1 :]
    if len(header.cells) == 1:  # with one column, a comma can only be a decimal comma
        body = [Row(row.line, [",".join(row.cells)]) for row in body]
    headed = {index: cell for index, cell in enumerate(header.cells) if cell}
    columns = {index: split_header(cell) for index, cell in headed.items() if canonical(cell) not in _REMARKS}
    try:
        variables = [variable(document, design, path) for path, _ in columns.values()]
    except InputError as error:
        raise InputError(Problem(str(error), line=header.line)) from None
    mark = proven_mark([row.cell(index) for row in body for index, one in zip(columns, variables) if one.quantity])
    designs, problems = [], []
    for row in body:
        try:
            if any(cell for index, cell in enumerate(row.cells) if index not in headed):
                raise ValueError("a cell has no header above it; decimal commas need ; between the cells")
            cells = zip(variables, columns.items())
            designs.append(tuple(_value(one, row.cell(index), unit, mark) for one, (index, (_, unit)) in cells))
        except (ValueError, InputError) as error:
            problems.append(Problem(str(error), line=row.line))
    refuse(problems if body and columns else [Problem("has no design below its header", line=header.line)])
    return variables, designs


def _header_index(rows: list[Row], document: Document) -> int:
    """Below any title: the first row that names an input, or else the last before the numbers."""
    for index, row in enumerate(rows[:50]):
        for cell in row.cells:
            with suppress(InputError):
                document.resolve(split_header(cell)[0])
                return index
    return next((index for index, row in enumerate(rows[1:50]) if any(map(is_numeric, row.cells))), 0)


def _value(one: Variable, cell: str, header_unit: str, mark: DecimalMark) -> Value:
    if not cell:
        return None
    if not one.quantity or canonical(cell) == "auto":
        return one.value(cell)
    try:
        number, unit = split_number(cell, mark)
    except ValueError as error:
        raise ValueError(f"{one.path}: {error}") from None
    return one.number(f"{number!r} {unit or header_unit.strip('-')}")
