"""One panel's marks on matplotlib axes."""

import math
import re
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.markers import CARETDOWN, CARETLEFT, CARETRIGHT, CARETUP
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator

from mechkit.arrays import Array
from mechkit.drawing import Arrow, Bars, Dimension, Dots, Level, Line, Map, Panel, Shape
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
    "thin": "#22313f",
}
_FILLS = {
    "part": "#d5e3f0",
    "mate": "#fae6bd",
    "hole": "white",
    "ghost": "#eef1f4",
    "ground": "#c4cad0",
    "series": "#9cc6e3",
}
# Light throughout, so that the crosses of failed designs show on it.
_MAP_COLOURS = LinearSegmentedColormap.from_list("map", ["#fff7c2", "#a8dcb0", "#5aa9d6"])
LONGEST_BAR_NAME = 26
_WIDTHS = {"series": 1.5, "part": 1.8, "mate": 1.8, "ghost": 1.4, "accent": 1.4, "limit": 1.1, "thin": 0.6}
_DASHES = {"construction": "-.", "limit": "--"}
_MOST_VECTOR_POINTS = 5000


def brief(text: str, most: int = 36) -> str:
    text = re.sub(r"[\s\ufffe\uffff]", " ", printable(text))
    return text if len(text) <= most else text[: most - 1] + "…"


def paint(axes: Axes, panel: Panel, legend_letters: int, shows_x: bool = True) -> None:
    colours, entries = cycle(_SERIES), []
    for mark in panel.marks:
        if isinstance(mark, Line | Shape | Dots | Level):
            style = "limit" if isinstance(mark, Level) else mark.style
            takes_next_colour = isinstance(mark, Line) and style == "series"
            artist = _artist(axes, mark, next(colours) if takes_next_colour else COLOURS[style])
            if mark.label:
                entries.append(artist)
        elif isinstance(mark, Arrow):
            _arrow(axes, mark)
        elif isinstance(mark, Bars):
            axes.barh(range(len(mark.names)), mark.values, 0.6, color=_SERIES[0])
            axes.set_yticks(range(len(mark.names)), [brief(name, LONGEST_BAR_NAME) for name in mark.names])
            axes.set_ylim(max(len(mark.names), 2) - 0.5, -0.5)
        elif isinstance(mark, Map):
            mesh = axes.pcolormesh(mark.x, mark.y, mark.values, shading="nearest", rasterized=True, cmap=_MAP_COLOURS)
            axes.figure.colorbar(mesh, cax=axes.inset_axes((1.03, 0, 0.04, 1)), label=brief(mark.colour.heading))
    _dimensions(axes, [mark for mark in panel.marks if isinstance(mark, Dimension)])
    axes.autoscale_view()
    _name_axes(axes, panel, shows_x)
    if entries:
        _legend(axes, entries, _legend_texts(panel), legend_letters)
    rows = legend_rows(panel, legend_letters)
    axes.set_title(brief(panel.title, legend_letters * 5 // 6), loc="left", fontsize=9.5, y=1, pad=6 + 13 * rows)


def _name_axes(axes: Axes, panel: Panel, shows_x: bool) -> None:
    if not (panel.x.label or panel.y.label):
        axes.set_axis_off()
        return
    if shows_x:
        axes.set_xlabel(brief(panel.x.heading, 50))
    else:
        axes.tick_params(labelbottom=False)
    heading = brief(panel.y.heading, 44)
    axes.set_ylabel(heading.replace(" (", "\n(", 1) if len(heading) > 18 else heading)
    if panel.to_scale and not panel.y.label:
        axes.set_yticks([])
    if panel.x.unit == "deg":
        axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 1.5, 3, 4.5, 6, 9, 10]))
    axes.grid(not panel.to_scale)


def _artist(axes: Axes, mark: Line | Shape | Dots | Level, colour: str) -> Any:
    if isinstance(mark, Level):
        return (axes.axvline if mark.vertical else axes.axhline)(mark.value, color=colour, ls="--", lw=1.1)
    points, style = np.asarray(mark.points, complex), mark.style
    x, y = points.real, points.imag
    if isinstance(mark, Shape):
        corners = np.column_stack([x, y])
        axes.update_datalim(corners)  # axes.fill would find these limits one edge at a time
        fill, hatch = _FILLS.get(style, "none"), "////" if mark.hatched else None
        return axes.add_artist(Polygon(corners, facecolor=fill, edgecolor=colour, hatch=hatch, lw=1.0, zorder=2))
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


def dimension_line(mark: Dimension) -> tuple[complex, complex]:
    if mark.vertical:
        return complex(mark.level, mark.start.imag), complex(mark.level, mark.end.imag)
    return complex(mark.start.real, mark.level), complex(mark.end.real, mark.level)


def _dimensions(axes: Axes, marks: list[Dimension]) -> None:
    """All the lines as one artist, and the arrowheads as one for each direction. `labels` adds the texts."""
    strokes: list[complex] = []
    heads: dict[int, list[complex]] = {}
    for mark in marks:
        low, high = sorted(ends := dimension_line(mark), key=lambda end: (end.real, end.imag))
        strokes += [mark.start, *ends, mark.end, complex(np.nan, np.nan)]
        heads.setdefault(CARETDOWN if mark.vertical else CARETLEFT, []).append(low)
        heads.setdefault(CARETUP if mark.vertical else CARETRIGHT, []).append(high)
    if strokes:
        axes.plot(np.real(strokes), np.imag(strokes), color=COLOURS["part"], lw=0.45, zorder=3)
    for marker, tips in heads.items():
        axes.plot(np.real(tips), np.imag(tips), ls="", marker=marker, ms=3.5, mew=0, color=COLOURS["part"], zorder=3)


def _legend_texts(panel: Panel) -> list[str]:
    labelled = (mark for mark in panel.marks if isinstance(mark, Line | Shape | Dots | Level) and mark.label)
    return [brief(mark.label, 28) for mark in labelled]


def _legend_columns(texts: list[str], letters: int) -> int:
    fits = sum(len(text) + 7 for text in texts) <= letters
    return len(texts) if fits else max(letters // (max(map(len, texts)) + 7), 1)


def legend_rows(panel: Panel, letters: int) -> int:
    texts = _legend_texts(panel)
    return math.ceil(len(texts) / _legend_columns(texts, letters)) if texts else 0


def _legend(axes: Axes, artists: list[Any], texts: list[str], letters: int) -> None:
    """Above the axes, where it can hide no curve."""
    columns = _legend_columns(texts, letters)
    legend = axes.legend(artists, ["-"] * len(texts), loc="lower left", bbox_to_anchor=(0, 1), ncols=columns)
    for text, label in zip(texts, legend.get_texts()):
        label.set_text(text)  # given directly, a name that starts with _ would be dropped


def extent(panels: list[Panel]) -> tuple[complex, complex]:
    """The corners of the window that shows these panels, with a margin for labels."""
    if panels[0].window:
        return panels[0].window
    marks = (mark for panel in panels for mark in panel.marks if isinstance(mark, Line | Shape | Dots | Arrow))
    lines = (dimension_line(mark) for panel in panels for mark in panel.marks if isinstance(mark, Dimension))
    points: Array = np.concatenate([*(np.asarray(mark.points, complex) for mark in marks), *lines])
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
