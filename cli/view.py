"""The terminal view: what the design does, the checks, then the main columns. No number is ever cut short."""

from collections.abc import Iterator, Sequence

from mechkit.export.readable import Column, default_rows, laid_out, shown
from mechkit.messages import printable
from mechkit.result import Check, Result, row_count

from .layout import GAP, Block, Line, pages, width_of, wrapped

_COLOURS = {"pass": "green", "warn": "yellow", "fail": "bold red"}


def view(result: Result, table: str | None, rows: str | None, width: int) -> Iterator[Block]:
    yield [(printable(result.name or result.kind), "bold"), (f" ({result.kind})" * bool(result.name), "dim")]
    yield from _summary(result)
    if result.checks:
        yield [("\nChecks", "bold")]
    for check in result.checks:
        yield from _check(check, width)
    if result.notes:
        yield [("\nNotes", "bold")]
    for note in result.notes:
        yield wrapped(note, width, "  - ")
    views = result.view if table is None else {table: list(result.table(table))}
    for name, columns in views.items():
        if name in result.tables:
            yield from _table(result, name, columns, rows, width)
    if others := [name for name, one in result.tables.items() if name not in views and row_count(one)]:
        yield [(f"\nMore with --table: {', '.join(others)}", "dim")]


def _summary(result: Result) -> Iterator[Line]:
    lines = [
        (printable(result.meaning(name).label), result.meaning(name).unit, value)
        for name, value in result.summary.items()
        if value is not None
    ]
    labels = max((width_of(label) for label, _, _ in lines), default=0)
    numbers = max((len(shown(value)) for _, _, value in lines if not isinstance(value, str)), default=0)
    for label, unit, value in lines:
        padding = " " * (labels - width_of(label) + GAP)
        yield [(f"  {label}{padding}{shown(value):>{numbers}} {unit}".rstrip(), "")]


def _check(check: Check, width: int) -> Iterator[Line]:
    unit = f" {check.unit}".rstrip()
    figures = [shown(check.value) + unit] * (check.value is not None)
    figures += [f"limit {shown(check.limit)}{unit}"] * (check.limit is not None)
    rest = f"  {check.name}" + f": {', '.join(figures)}" * bool(figures)
    yield [(f"  {check.status.upper()}", _COLOURS[check.status]), (rest, "")]
    yield wrapped(check.message, width, " " * 8, "dim" * (check.status == "pass"))


def _table(result: Result, name: str, names: Sequence[str], rows: str | None, width: int) -> Iterator[Block]:
    table = result.tables[name]
    count = default_rows(table) if rows is None else None if rows.lower() == "all" else int(rows)
    columns, shown_rows, length = laid_out(result, table, names, count)
    if columns:
        extent = f"  {shown_rows} of {length} rows; --rows all shows every one" * (shown_rows < length)
        yield [(f"\n{name.replace('_', ' ').capitalize()}", "bold"), (extent, "dim")]
        yield from _entries(columns, width) if columns[-1].label == "reason" else pages(columns, width)


def _entries(columns: list[Column], width: int) -> Iterator[Line]:
    """Rows that end in a sentence, which gets lines of its own."""
    labels = ["" if column.is_text else f"{column.label}=" for column in columns]
    for *cells, reason in zip(*(column.cells for column in columns)):
        yield wrapped("  ".join(map(str.__add__, labels, cells)), width, "  ")
        yield wrapped(reason, width, " " * 6, "dim")
