"""The lift by cam angle in degrees, as one periodic piecewise polynomial: level dwells, joined by smoothing splines."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.interpolate import PPoly

from mechkit.cam.lift_table.dwells import Dwell, dwells_of
from mechkit.cam.lift_table.rows import Rows
from mechkit.cam.lift_table.smoothing import DEGREE, Bounds, Stretch, smoothed

_MOST_DWELLS = 100


class Curve(NamedTuple):
    lift: PPoly
    dwells: list[Dwell]
    bounds: Bounds


def curve_through(rows: Rows) -> Curve:
    dwells = _longest(dwells_of(rows))
    bounds = _bounds(rows, dwells)
    return Curve(_polynomial(rows, dwells, bounds), dwells, bounds)


def _longest(dwells: list[Dwell]) -> list[Dwell]:
    """Rounded rows that are met exactly make a staircase, whose every tread would need a fit of its own."""
    longest_first = sorted(dwells, key=lambda dwell: dwell.start - dwell.end)
    return sorted(longest_first[:_MOST_DWELLS])


def _bounds(rows: Rows, dwells: Sequence[Dwell]) -> Bounds:
    least, greatest = rows.lifts.min(), rows.lifts.max()
    levels = [dwell.level for dwell in dwells]
    # With no dwell there and no row of 0, the lowest point may lie between two rows.
    floor_without_dwell = 0.0 if least == 0 else -math.inf
    floor = min((level for level in levels if level <= least + rows.flicker), default=floor_without_dwell)
    ceiling = max((level for level in levels if level >= greatest - rows.flicker), default=math.inf)
    return Bounds(floor, ceiling, 1e-6 * rows.stroke)


def _polynomial(rows: Rows, dwells: Sequence[Dwell], bounds: Bounds) -> PPoly:
    starts = []
    coefficients = []
    for index, stretch in enumerate(_stretches(rows, dwells)):
        if dwells:
            starts.append([dwells[index].start])
            coefficients.append(np.array([[0.0]] * DEGREE + [[dwells[index].level]]))
        spline = smoothed(stretch, rows.resolution, bounds)
        knots = spline.t[DEGREE : -DEGREE - 1]
        starts.append(knots)
        coefficients.append(np.array([spline(knots, order) / math.factorial(order) for order in range(DEGREE, -1, -1)]))
    joints = np.concatenate(starts)
    return PPoly(np.hstack(coefficients), np.append(joints, joints[0] + 360), extrapolate="periodic")


def _stretches(rows: Rows, dwells: Sequence[Dwell]) -> Iterator[Stretch]:
    """The motion after each dwell, or the whole turn."""
    if not dwells:
        yield Stretch(rows.angles[0], rows.angles[0] + 360, rows.angles, rows.lifts, None)
        return
    next_turn = dwells[0]._replace(start=dwells[0].start + 360)
    for before, after in zip(dwells, [*dwells[1:], next_turn]):
        onward = (rows.angles - before.end) % 360
        inside = np.flatnonzero((onward > 1e-6) & (onward < after.start - before.end - 1e-6))
        inside = inside[np.argsort(onward[inside])]
        angles = before.end + onward[inside]
        yield Stretch(before.end, after.start, angles, rows.lifts[inside], (before.level, after.level))
