"""In a file parted by spaces, the words of a header such as `cable pull  cage travel` grouped by column."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from mechkit.inputs.cells import Row, is_numeric
from mechkit.inputs.header_units import BRACKETED, is_unit_alone

_WORD = re.compile(rf"{BRACKETED.pattern}|[^\s(\[{{]+")


def regrouped(rows: Sequence[Row], lines: Sequence[str]) -> list[Row]:
    widths = Counter(len(row.cells) for row in rows[:300] if all(map(is_numeric, row.cells)))
    if not widths:
        return list(rows)
    width = widths.most_common(1)[0][0]
    return [row if any(map(is_numeric, row.cells)) else _regrouped(row, lines[row.line - 1], width) for row in rows]


def _regrouped(row: Row, line: str, width: int) -> Row:
    """The first way of grouping that gives a cell for each column."""
    if '"' in line or (len(row.cells) == width and row.cells[0] != "#"):
        return row
    text = line.strip().removeprefix("#").strip()
    words = [found[0] for found in _WORD.finditer(text)]
    ways = [words, re.split("  +", text), _joined(words, BRACKETED.fullmatch), _joined(words, _is_unit)]
    cells = next((cells for cells in ways if len(cells) == width), None)
    if cells is None:
        return row
    return Row(row.line, [f"# {cells[0]}", *cells[1:]] if row.cells[0].startswith("#") else cells)


def _is_unit(word: str) -> bool:
    return bool(BRACKETED.fullmatch(word)) or is_unit_alone(word)


def _joined(words: list[str], belongs_to_the_last: Callable[[str], object]) -> list[str]:
    cells: list[str] = []
    for word in words:
        if cells and belongs_to_the_last(word):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells
