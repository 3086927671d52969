"""Puts each label where it covers no other, and as little of the drawing as it can."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Text

from mechkit.arrays import Array
from mechkit.drawing import Arrow, Dimension, Dots, Label, Line, Panel, Shape
from mechkit.export.painting import COLOURS, brief, dimension_line

_GAPS = (5, 11, 20, 32, 48)  # points from the thing labelled
_DIRECTIONS = np.exp(1j * np.radians([90, 45, 135, 0, 180, -90, -45, -135, 68, 112, 22, 158, -22, -158, -68, -112]))
_MOST_LABELS = 60
_LOOK: dict[str, Any] = {"ha": "center", "va": "center", "zorder": 6}


class _Room:
    """The boxes that texts have taken on one pair of axes, each as its centre and half its size in pixels."""

    def __init__(self, axes: Axes) -> None:
        self.axes = axes
        self.point = axes.figure.dpi / 72
        self.taken: list[tuple[complex, complex]] = []

    def half_size(self, text: Text) -> complex:
        size = text.get_window_extent()
        return complex(size.width / 2 + self.point, size.height / 2 + self.point)

    def place(self, text: Text, half: complex, places: Array, costs: Array) -> int | None:
        """Moves the text to the cheapest free place and gives its index, or removes the text if none is free."""
        frame = self.axes.get_window_extent()
        half_frame = complex(frame.width, frame.height) / 2
        is_free = _within(places - complex(frame.x0, frame.y0) - half_frame, half_frame - half)
        for center, other in self.taken:
            is_free &= ~_within(places - center, half + other)
        if not is_free.any():
            text.remove()
            return None
        best = int(np.where(is_free, costs, np.inf).argmin())
        self.taken.append((places[best], half))
        text.set_position(_data(self.axes, places[best : best + 1])[0])
        text.set_bbox({"facecolor": "white", "edgecolor": "none", "alpha": 0.7, "pad": 0.6})
        return best


def place_labels(axes: Axes, panel: Panel) -> None:
    """The axes must have their final size and limits. A text with no free place is left out."""
    room = _Room(axes)
    for dimension in [mark for mark in panel.marks if isinstance(mark, Dimension)][:_MOST_LABELS]:
        _place_dimension(room, dimension)
    labels = [mark for mark in panel.marks if isinstance(mark, Label) and np.isfinite(mark.point)][:_MOST_LABELS]
    ink = _ink(axes, panel) if labels else np.zeros(0)
    for label in labels:
        _place_label(room, label, ink)


def _place_dimension(room: _Room, mark: Dimension) -> None:
    """Above the middle of its line, read from below or from the right; else under it, or a line further off."""
    text = room.axes.text(0, 0, brief(mark.text), size=7.5, rotation=90 * mark.vertical, color=COLOURS["part"], **_LOOK)
    half = room.half_size(text)
    start, end = _pixels(room.axes, list(dimension_line(mark)))
    above = -half.real if mark.vertical else 1j * half.imag
    places = (start + end) / 2 + above * np.array([1.02, -1.1, 3.1, -3.2])
    room.place(text, half, places, np.arange(len(places)))


def _place_label(room: _Room, label: Label, ink: Array) -> None:
    axes, colour = room.axes, COLOURS[label.style]
    text = axes.text(0, 0, brief(label.text), color=colour, **_LOOK)
    half = room.half_size(text)
    anchor = _pixels(axes, [label.point])[0]
    gaps = np.repeat(_GAPS, len(_DIRECTIONS))
    ways = np.tile(_DIRECTIONS, len(_GAPS))
    edges = anchor + gaps * room.point * ways
    places = edges + half.real * np.clip(1.5 * ways.real, -1, 1) + 1j * half.imag * np.clip(1.5 * ways.imag, -1, 1)
    near_ink = ink[np.abs(ink - anchor) < _GAPS[-1] * room.point + 2 * abs(half)]
    covered = _within(near_ink - places[:, None], half).sum(axis=1)
    best = room.place(text, half, places, covered + 0.6 * gaps)
    if best is not None and gaps[best] > _GAPS[0]:
        leader = _data(axes, np.array([anchor, edges[best]]))
        axes.plot(*leader.T, color=colour, lw=0.5, scalex=False, scaley=False, zorder=5)


def _data(axes: Axes, pixels: Array) -> Array:
    return np.asarray(axes.transData.inverted().transform(np.column_stack([pixels.real, pixels.imag])))


def _within(offsets: Array, half: complex) -> Array:
    return np.asarray((np.abs(offsets.real) < half.real) & (np.abs(offsets.imag) < half.imag))


def _pixels(axes: Axes, points: Array | list[complex]) -> Array:
    return np.asarray(axes.transData.transform(np.column_stack([np.real(points), np.imag(points)])) @ [1, 1j])


def _ink(axes: Axes, panel: Panel) -> Array:
    """Places about two pixels apart along all that is drawn."""
    found = [np.zeros(0, complex)]
    for mark in panel.marks:
        if isinstance(mark, Line | Shape | Arrow | Dots):
            points = np.asarray(mark.points, complex)
            points = _pixels(axes, points[np.isfinite(points)])
            if isinstance(mark, Dots):
                found.append((points[:200, None] + 4 * _DIRECTIONS).ravel())
            elif len(points) > 1:
                points = np.append(points, points[:1] if isinstance(mark, Shape) else [])
                run = np.append(0, np.abs(np.diff(points)).cumsum())
                found.append(np.interp(np.linspace(0, run[-1], int(min(run[-1] / 2, 3000)) + 2), run, points))
    return np.concatenate(found)[:60_000]
