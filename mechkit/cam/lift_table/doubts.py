"""Signs that a table does not pin down the cam. Each gives a sentence for the check `lift_table`."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mechkit.arrays import Array
from mechkit.cam.lift_table.dwells import Dwell
from mechkit.cam.lift_table.rows import Remarks, Rows

_COARSE = 0.02  # of the stroke: a resolution, or an overshoot, that changes the cam
_STRAY = 0.005  # of the stroke
_TRIMMED_SHARE = 0.8
_TRIMMED_DEVIATION = 0.662  # of a normal variable, with only that share of its values kept


def row_doubts(rows: Rows, dwells: Sequence[Dwell], is_resolution_given: bool, remarks: Remarks) -> Iterator[str]:
    if rows.resolution > _COARSE * rows.stroke and not is_resolution_given:
        yield (
            f"The lifts have so few digits that the curve may miss a row by {remarks.lift(rows.resolution):.3g}: "
            "if they are exact, give motion.resolution: 0."
        )
    yield from _wide_gap(rows, dwells)
    yield from _stray_row(rows, remarks)
    yield from _scatter(rows, remarks)
    yield from _sudden_start(rows, dwells)


def curve_doubts(rows: Rows, misses: Array, least: float, greatest: float, remarks: Remarks) -> Iterator[str]:
    """`misses` are the curve's at each row; `least` and `greatest` are its extremes."""
    worst = int(misses.argmax())
    if misses[worst] > max(rows.flicker, rows.resolution, 1e-4 * rows.stroke):
        yield (
            f"The curve misses the row at {rows.angles[worst]:g}° by {remarks.lift(misses[worst]):.3g}, since it "
            "cannot follow the rows there and keep within its dwells: check them."
        )
    excess = max(greatest - rows.lifts.max(), rows.lifts.min() - least)
    if excess > max(_COARSE * rows.stroke, rows.resolution):
        yield f"The curve runs {remarks.lift(excess):.3g} past the table's lifts: add rows where the follower turns."


def _wide_gap(rows: Rows, dwells: Sequence[Dwell]) -> Iterator[str]:
    gaps = rows.gaps
    middles = rows.angles + gaps / 2
    for dwell in dwells:
        gaps[(middles - dwell.start) % 360 < dwell.end - dwell.start] = 0.0
    widest = int(gaps.argmax())
    if gaps[widest] > min(max(3 * np.median(rows.gaps), 20.0), 45.0):
        span = f"{rows.angles[widest]:g}° and {rows.angles[widest] + gaps[widest]:g}°"
        yield f"There is no row between {span}, so the curve there is a guess: add rows."


def _departures(rows: Rows, neighbours: int) -> tuple[Array, Array]:
    """How far each row is from the polynomial through so many on each side, and by what that multiplies noise."""
    around = np.arange(-neighbours, len(rows.angles) + neighbours)
    turns, index = np.divmod(around, len(rows.angles))
    size = 2 * neighbours + 1
    angles = sliding_window_view(rows.angles[index] + 360 * turns, size)
    lifts = sliding_window_view(rows.lifts[index], size)
    # The weights of a divided difference, scaled so that the middle row's is 1.
    weights = 1 / (angles[:, :, None] - angles[:, None, :] + np.eye(size)).prod(axis=2)
    weights /= weights[:, [neighbours]]
    return np.abs((weights * lifts).sum(axis=1)), np.linalg.norm(weights, axis=1)


def _moves(rows: Rows) -> Array:
    return np.asarray(rows.lifts != np.roll(rows.lifts, 1))


def _stray_row(rows: Rows, remarks: Remarks) -> Iterator[str]:
    departures, gains = _departures(rows, 2)
    sizes = departures / gains
    worst = int(sizes.argmax())
    usual = np.quantile(sizes[_moves(rows)], 0.6)
    if sizes[worst] > max(20 * usual, 3 * rows.resolution, _STRAY * rows.stroke):
        yield (
            f"The row at {rows.angles[worst]:g}°, on line {rows.lines[worst]}, is "
            f"{remarks.lift(departures[worst]):.3g} off the run of its neighbours: it is mistyped, or a corner."
        )


def _scatter(rows: Rows, remarks: Remarks) -> Iterator[str]:
    """Departures that come of the cam's shape shrink as the polynomial's degree rises. Those of noise do not."""
    moves = _moves(rows)
    if moves.sum() < 30:
        return

    def deviation(neighbours: int) -> float:
        departures, gains = _departures(rows, neighbours)
        sizes = np.sort((departures / gains)[moves])
        usual = sizes[: int(_TRIMMED_SHARE * len(sizes))]  # the rest may lie at the joints of the motion
        return math.sqrt(np.mean(usual**2)) / _TRIMMED_DEVIATION

    noise = deviation(3)
    step = noise * math.sqrt(12)  # the rounding that scatters as much
    if step < 2 * rows.resolution or noise < 0.6 * deviation(2):
        return
    false_acceleration = 4 * noise / math.radians(np.median(rows.gaps)) ** 2
    if false_acceleration > 0.1 * rows.stroke:
        yield (
            f"The lifts scatter by about {remarks.lift(noise):.2g}, more than their resolution allows, which makes "
            f"acceleration and curvature unsound: give motion.resolution: {remarks.lift(1.2 * step):.2g}."
        )


def _sudden_start(rows: Rows, dwells: Sequence[Dwell]) -> Iterator[str]:
    """From rest, the first row gains at most a third as much as the second. At a corner it gains as much."""
    gaps = rows.gaps
    slopes = np.diff(rows.lifts, append=rows.lifts[0]) / gaps
    for dwell in dwells:
        for edge, outward in ((dwell.start, -1), (dwell.end, 1)):
            row = int(np.abs((rows.angles - edge + 180) % 360 - 180).argmin())
            first = (row + min(outward, 0)) % len(gaps)
            second = (first + outward) % len(gaps)
            least_slope = max(10 * rows.resolution / gaps[first], 0.01 * np.abs(slopes).max())
            is_clear = abs(slopes[first]) > least_slope and gaps[first] <= 1.5 * gaps[second]
            if is_clear and 0.75 < slopes[first] / slopes[second] < 1.25:
                yield (
                    f"At {rows.angles[row]:g}° the rows meet a dwell at speed. The curve rounds that corner, so its "
                    "acceleration and curvature there depend on the rows' spacing: add a ramp, or closer rows."
                )
                return
