"""One panel's marks on matplotlib axes."""

import re
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator

from mechkit.arrays import Array
from mechkit.drawing import Arrow, Bars, Dots, Level, Line, Map, Panel, Shape
from mechkit.messages import printable

# The palette of Okabe and Ito, which stays distinct for colour-blind readers.
_SERIES = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8c6d31")
COLOURS = {
    "series": _SERIES[0],
    "part": "#22313f",
    "mate": "#8a5a00",
    "hole": "#8a5a00",
    "ghost": "#9aa5af",
    "construction": "#6b7680",
    "accent": "#00805e",
    "limit": "#d1300f",
    "ground": "#6b7680",
}
_FILLS = {
    "part": "#d5e3f0",
    "mate": "#fae6bd",
    "hole": "white",
    "ghost": "#eef1f4",
    "ground": "#c4cad0",
    "series": "#9cc6e3",
}
_WIDTHS = {"series": 1.5, "part": 1.8, "mate": 1.8, "ghost": 1.4, "accent": 1.4, "limit": 1.1}
_DASHES = {"construction": "-.", "limit": "--"}
_MOST_VECTOR_POINTS = 5000


def brief(text: str, most: int = 36) -> str:
    text = re.sub(r"[\s\ufffe\uffff]", " ", printable(text))
    return text if len(text) <= most else text[: most - 1] + "…"


def paint(axes: Axes, panel: Panel, is_wide: bool) -> None:
    colours, entries = cycle(_SERIES), []
    for mark in panel.marks:
        if isinstance(mark, Line | Shape | Dots | Level):
            colour = COLOURS["limit"] if isinstance(mark, Level) else COLOURS[mark.style]
            colour = next(colours) if isinstance(mark, Line) and mark.style == "series" else colour
            artist = _artist(axes, mark, colour)
            entries += [(artist, brief(mark.label, 28))] * bool(mark.label)
        elif isinstance(mark, Arrow):
            _arrow(axes, mark)
        elif isinstance(mark, Bars):
            axes.barh(range(len(mark.names)), mark.values, 0.6, color=_SERIES[0])
            axes.set_yticks(range(len(mark.names)), [brief(name, 30) for name in mark.names])
            axes.set_ylim(max(len(mark.names), 4) - 0.5, -0.5)
        elif isinstance(mark, Map):
            mesh = axes.pcolormesh(mark.x, mark.y, mark.values, shading="nearest", rasterized=True)
            axes.figure.colorbar(mesh, ax=axes, label=brief(mark.colour.heading))
    axes.set_xlabel(brief(panel.x.heading, 50))
    axes.set_ylabel(brief(panel.y.heading, 44).replace(" (", "\n(", len(panel.y.heading) > 18))
    if panel.x.heading.endswith("(deg)"):
        axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 1.5, 3, 4.5, 6, 9, 10]))
    axes.grid(not panel.to_scale)
    if not (panel.x.heading or panel.y.heading):
        axes.set_axis_off()
    rows = _legend(axes, entries, 125 if is_wide else 58) if entries else 0
    axes.set_title(brief(panel.title, 60), loc="left", fontsize=9.5, pad=6 + 13 * rows)


def _artist(axes: Axes, mark: Line | Shape | Dots | Level, colour: str) -> Any:
    if isinstance(mark, Level):
        return (axes.axvline if mark.vertical else axes.axhline)(mark.value, color=colour, ls="--", lw=1.1)
    points, style = np.asarray(mark.points, complex), mark.style
    x, y = points.real, points.imag
    if isinstance(mark, Shape):
        corners = np.column_stack([x, y])
        axes.update_datalim(corners)  # axes.fill would find these limits one edge at a time
        axes.autoscale_view()
        return axes.add_artist(
            Polygon(corners, facecolor=_FILLS.get(style, "none"), edgecolor=colour, lw=1.1, zorder=2)
        )
    if isinstance(mark, Line):
        width, dashes = _WIDTHS.get(style, 0.8), _DASHES.get(style, "-")
        return axes.plot(x, y, color=colour, lw=width, ls=dashes, zorder=2.5 if style in ("series", "accent") else 2)[0]
    is_pin = style in ("part", "ghost")
    look: dict[str, Any] = {"marker": "x" if style == "limit" else "o", "mfc": "white" if is_pin else colour}
    size = 5.5 if is_pin else 2.5 if style == "construction" or len(x) > 200 else 4.5
    return axes.plot(x, y, ls="", color=colour, ms=size, zorder=3, rasterized=len(x) > _MOST_VECTOR_POINTS, **look)[0]


def _arrow(axes: Axes, mark: Arrow) -> None:
    points, colour = np.asarray(mark.points, complex), COLOURS[mark.style]
    tail, head = points[-2], points[-1]
    axes.plot(points.real, points.imag, ls="")
    axes.plot(points.real[:-1], points.imag[:-1], color=colour, lw=1.4, zorder=4)
    look = {"arrowstyle": "-|>", "color": colour, "lw": 1.4, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 12}
    axes.annotate("", (head.real, head.imag), (tail.real, tail.imag), arrowprops=look, zorder=4).set_in_layout(False)


def _legend(axes: Axes, entries: list[tuple[Any, str]], letters: int) -> int:
    """Above the axes, where it can hide no curve. Returns its count of rows."""
    artists, texts = zip(*entries)
    fits = sum(len(text) + 6 for text in texts) <= letters
    columns = len(texts) if fits else max(letters // (max(map(len, texts)) + 6), 1)
    legend = axes.legend(artists, ["-"] * len(texts), loc="lower left", bbox_to_anchor=(0, 1), ncols=columns)
    for text, label in zip(texts, legend.get_texts()):
        label.set_text(text)  # given directly, a name that starts with _ would be dropped
    return -(-len(texts) // columns)


def extent(panels: list[Panel]) -> tuple[complex, complex]:
    """The corners of the window that shows these panels, with a margin for labels."""
    if panels[0].window:
        return panels[0].window
    marks = (mark for panel in panels for mark in panel.marks if isinstance(mark, Line | Shape | Dots | Arrow))
    points: Array = np.concatenate([np.asarray(mark.points, complex) for mark in marks])
    points = points[np.isfinite(points)]
    low, high = complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())
    margin = (0.06 * max((high - low).real, (high - low).imag) or 1.0) * (1 + 1j)
    return low - margin, high + margin


def set_to_scale(axes: Axes, low: complex, high: complex) -> None:
    """Widens one pair of limits, so that a millimetre is as long across as up."""
    box, middle = axes.get_window_extent(), (low + high) / 2
    scale = max((high - low).real / box.width, (high - low).imag / box.height) / 2
    axes.set_xlim(middle.real - scale * box.width, middle.real + scale * box.width)
    axes.set_ylim(middle.imag - scale * box.height, middle.imag + scale * box.height)
