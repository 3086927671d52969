"""The figures of a sweep and of a tolerance study."""

from collections.abc import Sequence

import numpy as np

from mechkit.arrays import Array
from mechkit.drawing import Axis, Bars, Dots, Drawings, Figure, Level, Line, Map, Mark, Panel, Shape, xy
from mechkit.export.readable import shown
from mechkit.quantities import System, meaning_of
from mechkit.result import Result, Table
from mechkit.studies.rows import numeric
from mechkit.studies.study import Variable

_MOST_CURVES, _MOST_BARS = 6, 12


def draw_sweep(table: Table, variables: Sequence[Variable], results: Sequence[str], system: System) -> Drawings:
    """Curves against the input with most values; a map for a full grid of two; dots for anything else."""
    changing = [one for one in variables if len(set(table[one.path].tolist())) > 1] or list(variables[:1])
    changing.sort(key=lambda one: (numeric(table, one.path) is None, -len(set(table[one.path].tolist()))))
    failing = np.array([status == "fail" for status in table["status"]], bool)
    panels = [_sweep_panel(table, changing, name, _axis(name, system), failing) for name in results]
    return Drawings([Figure("Sweep", panels)] if panels else [])


def _axis(name: str, system: System) -> Axis:
    meaning = meaning_of(name, system)
    return Axis(meaning.label, meaning.unit)


def _label(one: Variable) -> Axis:
    return Axis(one.path, one.unit)


def _sweep_panel(table: Table, inputs: list[Variable], name: str, axis: Axis, failing: Array) -> Panel:
    (first, *others), values = inputs, numeric(table, name)
    x = numeric(table, first.path)
    groups: dict[str, list[int]] = {}
    for row in range(len(values)):
        groups.setdefault(", ".join(shown(table[one.path][row], 8) for one in others), []).append(row)
    if x is None and len(values) <= 3 * _MOST_BARS:
        names = [", ".join(shown(table[one.path][row]) for one in inputs) for row in range(len(values))]
        names = [f"{label} (fails)" if fails else label for label, fails in zip(names, failing)]
        return Panel("", axis, Axis(), [Bars(names, values.tolist())])
    x, x_label = (np.arange(1.0, len(values) + 1), Axis("design")) if x is None else (x, _label(first))
    y = numeric(table, others[0].path) if len(others) == 1 else None
    marks: list[Mark] = [Dots(xy(x, values), "series")]
    if y is not None and len(groups) > _MOST_CURVES and len(set(x)) * len(set(y)) == len(set(zip(x, y))):
        (columns, column), (rows, row_of) = (np.unique(side, return_inverse=True) for side in (x, y))
        grid = np.full((len(rows), len(columns)), np.nan)
        grid[row_of, column] = values
        marks = [Map(columns, rows, grid, axis), *_failures(xy(x, y), failing)]
        return Panel("", x_label, _label(others[0]), marks)
    if len(groups) <= _MOST_CURVES and len(groups) < len(values):
        legend = f"{others[0].path} = " if len(others) == 1 else ""
        ordered = {label: np.array(rows)[np.argsort(x[rows])] for label, rows in groups.items()}
        marks = [Line(xy(x[rows], values[rows]), label=legend + label) for label, rows in ordered.items()]
        marks += [Dots(xy(x, values), "construction")] * (len(values) <= 100)
    return Panel("", x_label, axis, [*marks, *_failures(xy(x, values), failing)])


def _failures(points: Array, failing: Array) -> list[Mark]:
    return [Dots(points[failing], "limit", "fails a check")] if failing.any() else []


def draw_tolerance(
    samples: Table, spread: Table, contributions: Table, results: Sequence[str], system: System
) -> Drawings:
    panels = []
    for name in results:
        values, row = numeric(samples, name), spread["name"].tolist().index(name)
        nominal, worst = spread["nominal"][row], spread["worst_case"][row]
        known = values[np.isfinite(values)]
        heights, edges = np.histogram(known - nominal, bins=int(np.clip(np.sqrt(len(known)), 5, 50)))
        steps = xy(np.repeat(edges + nominal, 2), np.concatenate([[0], np.repeat(heights, 2), [0]]))
        limits = [Level(nominal - worst, "linear worst case", vertical=True), Level(nominal + worst, vertical=True)]
        middle = Line(xy([nominal] * 2, [0, heights.max()]), "part", "nominal")
        panels.append(Panel("", _axis(name, system), Axis("samples"), [Shape(steps, "series"), middle, *limits]))
        own = np.flatnonzero(contributions["name"] == name)[:_MOST_BARS]
        bars = Bars(contributions["input"][own].tolist(), contributions["variance_percent"][own].tolist())
        panels.append(Panel("", Axis("share of the variance", "%"), Axis(), [bars]))
    return Drawings([Figure("Tolerance study", panels)] if panels else [])


def draw_comparison(designs: Sequence[Result], names: Sequence[str]) -> Drawings:
    """A bar for each design, in a panel for each result."""
    labels = [f"{design.name} (fails)" if design.status == "fail" else design.name for design in designs]
    panels = []
    for name in names:
        values = [value if isinstance(value := design.summary.get(name), float | int) else np.nan for design in designs]
        panels.append(Panel("", _axis(name, designs[0].system or "metric"), Axis(), [Bars(labels, values)]))
    return Drawings([Figure("Comparison", panels)] if panels else [])
