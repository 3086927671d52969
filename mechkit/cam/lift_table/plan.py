"""A plan from a table of lifts: level dwells, joined by smoothing splines."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
from scipy.interpolate import PPoly

from mechkit.arrays import Array
from mechkit.cam.lift_table.doubts import COARSER, curve_doubts, last_digit_doubt, row_doubts
from mechkit.cam.lift_table.dwells import Dwell, dwells_of
from mechkit.cam.lift_table.rows import Remarks, Rows, one_turn
from mechkit.cam.lift_table.smoothing import DEGREE, Bounds, Stretch, smoothed
from mechkit.cam.motion.model import LiftTable
from mechkit.cam.motion.plan import Plan
from mechkit.inputs.data_file import file_version
from mechkit.inputs.readings import Wanted, read_readings
from mechkit.quantities import System
from mechkit.result import warning

_MOST_DWELLS_NAMED = 4
_MOST_DWELLS = 100


def table_plan(table: LiftTable, lift_unit: str, system: System) -> Plan:
    return _cached_plan(table, lift_unit, system, file_version(table.file))


@lru_cache(maxsize=4)  # a study solves one table many times
def _cached_plan(table: LiftTable, lift_unit: str, system: System, _version: object) -> Plan:
    lift_column = Wanted("lift" if lift_unit == "mm" else "swing", lift_unit, table.lift)
    readings = read_readings(table.file, Wanted("angle", "deg", table.angle), lift_column, system)
    remarks = Remarks(lift_unit, [readings.note], list(readings.checks))
    rows = one_turn(readings, table, remarks)
    dwells = _longest(dwells_of(rows))
    bounds = _bounds(rows, dwells)
    curve = _curve(rows, dwells, bounds)

    reversals = curve.derivative().roots(discontinuity=False, extrapolate=False)
    joints = np.append(curve.x, reversals[np.isfinite(reversals)])
    least, greatest = curve(joints).min(), curve(joints).max()
    base = max(least, bounds.floor)
    misses = np.abs(curve(rows.angles) - rows.lifts)
    remarks.notes += _notes(rows, dwells, misses.max(), base, remarks)
    remarks.doubts += row_doubts(rows, dwells, table.resolution is not None, remarks)
    remarks.doubts += curve_doubts(rows, misses, least, greatest, remarks)
    if rows.resolution and table.resolution is None and not remarks.doubts:
        coarse = rows._replace(resolution=COARSER * rows.resolution)
        coarse_dwells = _longest(dwells_of(coarse))
        coarser = _curve(coarse, coarse_dwells, _bounds(coarse, coarse_dwells))
        remarks.doubts += last_digit_doubt(rows, curve, coarser, remarks)
    if remarks.doubts:
        remarks.checks.append(warning("lift_table", " ".join(remarks.doubts)))
    unit_size = math.radians(1) if lift_unit == "deg" else 1.0

    def motion(angle: Array) -> Array:
        degrees = np.degrees(angle)
        lift = np.maximum(curve(degrees) - base, 0.0)  # the fit keeps to its floor only within a slack
        rates = [curve(degrees, order) * math.degrees(1) ** order for order in (1, 2, 3)]
        return np.asarray(unit_size * np.array([lift, *rates]))

    return Plan(motion, _piece_starts(joints), remarks.notes, remarks.checks)


def _longest(dwells: list[Dwell]) -> list[Dwell]:
    """Rounded rows that are met exactly make a staircase, whose every tread would need a fit of its own."""
    return sorted(sorted(dwells, key=lambda dwell: dwell.start - dwell.end)[:_MOST_DWELLS])


def _bounds(rows: Rows, dwells: Sequence[Dwell]) -> Bounds:
    least, greatest = rows.lifts.min(), rows.lifts.max()
    levels = [dwell.level for dwell in dwells]
    # With no dwell there and no row of 0, the lowest point may lie between two rows.
    floor = min((level for level in levels if level <= least + rows.flicker), default=0.0 if least == 0 else -math.inf)
    ceiling = max((level for level in levels if level >= greatest - rows.flicker), default=math.inf)
    return Bounds(floor, ceiling, 1e-6 * rows.stroke)


def _curve(rows: Rows, dwells: Sequence[Dwell], bounds: Bounds) -> PPoly:
    """The lift by cam angle in degrees, as one periodic piecewise polynomial."""
    starts, coefficients = [], []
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


def _piece_starts(joints: Array) -> Array:
    starts = np.sort(np.radians(np.append(joints, 0.0) % 360))
    is_distinct = (np.diff(starts, prepend=-1.0) > 1e-7) & (starts < math.tau - 1e-7)
    return np.asarray(starts[is_distinct])


def _notes(rows: Rows, dwells: Sequence[Dwell], miss: float, base: float, remarks: Remarks) -> Iterator[str]:
    if rows.resolution:
        yield (
            f"The lifts are smoothed to their resolution of {remarks.lift(rows.resolution):.3g}, and the curve is "
            f"within {remarks.lift(miss):.2g} of every row. Acceleration and curvature are estimates."
        )
    else:
        yield "The lifts are not smoothed, so any rounding in them shows, much enlarged, in acceleration and curvature."
    if 0 < len(dwells) <= _MOST_DWELLS_NAMED:
        spans = [f"from {dwell.start % 360:.4g}° to {dwell.end % 360 or 360:.4g}°" for dwell in dwells]
        yield f"The curve is held level {', and '.join(spans)}."
    if abs(base) > max(rows.resolution, 1e-6 * rows.stroke):
        yield f"The table's least lift, {remarks.lift(base):.5g}, is taken as the base circle."
