"""The calculation report: one HTML file that needs no network."""

import base64
import io
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, BinaryIO

from jinja2 import Environment, StrictUndefined

from mechkit import __version__
from mechkit.drawing import Figure
from mechkit.export.figures import write_figures
from mechkit.export.readable import default_rows, laid_out, shown
from mechkit.inputs.base import Design, leaves
from mechkit.inputs.paths import quantity_at, value_at
from mechkit.messages import printable
from mechkit.result import Result, row_count

_MOST_INPUTS, _MOST_ROWS = 600, 500


def write_report(result: Result, figures: Sequence[Figure], design: Design | None, stream: BinaryIO) -> None:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters.update(shown=shown, text=printable)
    template = environment.from_string(Path(__file__).with_name("report.html").read_text(encoding="utf-8"))
    inputs = list(leaves(design)) if design else []
    page = template.render(
        result=result,
        version=__version__,
        summary=[
            (result.meaning(name).label, result.meaning(name).unit, value)
            for name, value in result.summary.items()
            if value is not None
        ],
        inputs=list(_inputs(design, inputs[:_MOST_INPUTS])) if design else [],
        more_inputs=max(len(inputs) - _MOST_INPUTS, 0),
        figures=[(figure.title, _embedded(figure)) for figure in figures],
        tables=list(_tables(result)),
    )
    stream.write(page.encode())


def _inputs(design: Design, found: list[tuple[Any, Any, bool]]) -> Iterator[tuple[str, str, str, bool]]:
    """Path, value, unit, and whether the file gave it."""
    for keys, value, given in found:
        if keys not in (("kind",), ("format",), ("name",)) and not (keys[-1] == "name" and isinstance(keys[-2], int)):
            named = [getattr(value_at(design, keys[:depth]), "name", None) for depth in range(1, len(keys) + 1)]
            path = ".".join(str(name if isinstance(key, int) and name else key) for key, name in zip(keys, named))
            quantity = quantity_at(design, keys)
            yield path, _exact(value), quantity.unit if quantity and value != "auto" else "", given


def _exact(value: Any) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(_exact, value))
    return value.name if isinstance(value, Path) else f"{value:.10g}" if isinstance(value, float) else shown(value)


def _embedded(figure: Figure) -> str:
    picture = io.BytesIO()
    write_figures([figure._replace(title="")], "", "svg", picture)
    return "data:image/svg+xml;base64," + base64.b64encode(picture.getvalue()).decode()


def _tables(result: Result) -> Iterator[tuple[Any, ...]]:
    """Those of the terminal view, and any other that is small enough to print whole."""
    small = {name: list(table) for name, table in result.tables.items() if len(table) <= 8 and row_count(table) <= 60}
    for name, names in (dict(result.view) | {name: small[name] for name in small if name not in result.view}).items():
        if table := result.tables.get(name):
            rows = default_rows(table, most_listed=_MOST_ROWS) if name in result.view else None
            columns, count, length = laid_out(result, table, names, rows)
            if columns:
                yield name.replace("_", " ").capitalize(), columns, count, length
