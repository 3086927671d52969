"""The header of a data file: the name of each column, and a row of units below the names."""

import re
from collections.abc import Callable

from mechkit.inputs.cells import Row, is_numeric
from mechkit.inputs.header_units import BRACKETED, LONGEST_HEADER, NO_UNIT, is_unit_alone
from mechkit.inputs.units import is_everyday_unit

_SCALED_UNIT = re.compile(r"(?:0?[.,]0*1|1/10+) ?[^\d.,]+")


def split_header(header: str) -> tuple[str, str]:
    """`Pull (mm)` is the name `Pull` and the unit `mm`."""
    match = re.fullmatch(r"(.*?)\s*[(\[]\s*([^\[\]]+?)\s*[)\]]", header[:LONGEST_HEADER], re.DOTALL)
    return (match[1], match[2]) if match else (header, "")


def name_in_header(header: str, is_name: Callable[[str], bool]) -> str | None:
    """The known name that a header starts with, where the rest may be a unit: `bore (in)`, `bore, in`, `bore_in`."""
    text = split_header(header[:LONGEST_HEADER])[0].lstrip("# ")
    if is_name(text):
        return text
    for gap in re.finditer(r"[\s_,/]+", text):
        name, rest = text[: gap.start()], text[gap.end() :].removeprefix("in ")
        if (is_everyday_unit(rest) or is_unit_alone(rest)) and is_name(name):
            return name
    return None


def is_units_row(row: Row) -> bool:
    """Whether the row gives units for the names above it. One unknown unit among them does not change that."""
    cells = [cell for cell in row.cells if cell.lower() not in NO_UNIT]
    if not cells or any(is_numeric(cell) and not _SCALED_UNIT.fullmatch(cell) for cell in cells):
        return False
    if "1" in row.cells and any(map(is_numeric, cells)):  # a design with 1 and 0.1 in
        return False
    return all(BRACKETED.fullmatch(cell) for cell in cells) or any(map(is_unit_alone, cells))


def joined_header(names: Row, units: Row) -> Row:
    """Names and the units below them as one row."""
    cells = []
    for index in range(max(len(names.cells), len(units.cells))):
        name, unit = names.cell(index), units.cell(index)
        if bracketed := BRACKETED.fullmatch(unit):
            unit = bracketed[1].strip()
        cells.append(name if unit.lower() in NO_UNIT else f"{name} ({unit})".strip())
    return Row(names.line, cells)
