"""Fits columns to the width of a screen."""

import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from mechkit.export.readable import Column
from mechkit.messages import printable

GAP = 2
_NARROWEST_TEXT = 30  # a longer text is folded if it must be


class Fitted(NamedTuple):
    """A column whose heading and cells are single lines, none wider than `width`."""

    heading: list[str]
    cells: list[str]
    width: int
    is_text: bool


Line = list[tuple[str, str]]
"""Pieces of text, each with its rich style."""
Page = tuple[Fitted, ...]
Block = Line | Page


def width_of(text: str) -> int:
    if text.isascii() or max(text) < "\u0300":
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def wrapped(text: str, width: int, indent: str, style: str = "", hanging: int = 0) -> Line:
    line = indent + printable(text)
    if len(line) > width or "\n" in line:
        rest = " " * (len(indent) + hanging)
        line = textwrap.fill(line, max(width, 20), subsequent_indent=rest, break_on_hyphens=False)
    return [(line, style)]


def pages(columns: list[Column], width: int) -> Iterator[Block]:
    """As many columns as fit side by side, with the first repeated beside the rest."""
    first, *others = map(_measured, columns)
    page = [first]
    for column in others:
        if len(page) > 1 and _taken(page) + min(column.width, _NARROWEST_TEXT) + GAP > width:
            yield from (_fitted(page, width), [])
            page = [first]
        page.append(column)
    yield _fitted(page, width)


def _taken(page: list[Fitted]) -> int:
    return sum(column.width + GAP for column in page)


def _measured(column: Column) -> Fitted:
    label, unit, cells, is_text, _ = column
    cells = [cell.replace("\n", " ") for cell in cells] if is_text else cells
    width = max(map(width_of if is_text else len, (*cells, *label.split(), unit)))
    words = label.split()
    lines = words[:1]
    for word in words[1:]:
        lines[-1:] = [f"{lines[-1]} {word}"] if len(lines[-1] + word) < max(width, 10) else [lines[-1], word]
    return Fitted([*lines, unit], cells, max(width, *map(width_of, [*lines, unit])), is_text)


def _fitted(page: list[Fitted], width: int) -> Page:
    """Headings of one height, and the widest text folded onto further rows if the page is too wide."""
    has_units, height = any(column.heading[-1] for column in page), max(len(column.heading) for column in page)
    page = [one._replace(heading=([""] * height + one.heading)[-height : None if has_units else -1]) for one in page]
    index = max(range(len(page)), key=lambda place: page[place].width * page[place].is_text)
    widest = page[index]
    room = max(width - _taken(page) + widest.width, _NARROWEST_TEXT, *map(width_of, widest.heading))
    if widest.is_text and widest.width > room:
        folds = [textwrap.wrap(cell, room, break_on_hyphens=False) or [""] for cell in widest.cells]
        page = [
            one._replace(
                cells=[line for cell, fold in zip(one.cells, folds) for line in [cell] + [""] * (len(fold) - 1)]
            )
            for one in page
        ]
        page[index] = widest._replace(cells=[line for fold in folds for line in fold], width=room)
    return tuple(page)
