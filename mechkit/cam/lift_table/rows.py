"""A table's readings as one turn of the cam: in order, in cam degrees, and with their resolution."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.cam.lift_table.scatter import harmful_noise, resolution_for, unrounded_angles
from mechkit.cam.motion.model import LiftTable
from mechkit.errors import InputError, fault
from mechkit.inputs.readings import Readings
from mechkit.messages import Amount
from mechkit.result import Check, warning

MAX_ROWS = 40_000
_FLICKER = 2.5  # steps of the resolution
_CRANK = re.compile(r"crank|kurbel|vilebrequin|(?:°|\bdeg|\bgrad)\.? ?(?:ca|kw)\b", re.IGNORECASE)
_WHOLE_TURN = 0.005  # degrees by which a closing row may miss 360°
_CLOSING_GAP = 1.5  # of the widest gap between rows: a table that stops no further short of 360° covers the turn
_NARROWEST_LOBE = 10.0  # degrees
_MOST_DRIFT = 0.005  # of the stroke
_NEAR_BASE = 0.05  # of the stroke


class Rows(NamedTuple):
    """Rising angles in degrees, over less than 360°; the first row follows the last."""

    angles: Array
    lifts: Array
    lines: Array
    resolution: float

    @property
    def stroke(self) -> float:
        return float(np.ptp(self.lifts))

    @property
    def flicker(self) -> float:
        """Readings of one level lie within this of each other."""
        return min(_FLICKER * self.resolution, _NEAR_BASE * self.stroke) + 1e-12 * self.stroke

    @property
    def gaps(self) -> Array:
        """From each row to the next."""
        return np.diff(self.angles, append=self.angles[0] + 360)


@dataclass
class Remarks:
    """What is to be said about how a table was read."""

    unit: str
    notes: list[str] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """Sentences for the check `lift_table`."""

    def lift(self, value: float) -> Amount:
        return Amount(value, self.unit)


def one_turn(readings: Readings, table: LiftTable, remarks: Remarks) -> Rows:
    count = len(readings.x)
    if not 4 <= count <= MAX_ROWS or np.ptp(readings.y) < 1e-6:
        raise _refusal(f"needs from 4 to {MAX_ROWS:,} rows, and a lift that changes; found {count:,} rows")
    order = np.argsort(readings.x, kind="stable")
    angles = readings.x[order]
    ratio = table.angle_ratio or _angle_ratio(readings.headers[0], angles, remarks)
    if np.diff(angles).min() < 1e-4 * ratio:
        raise _refusal(f"the angle {angles[np.diff(angles).argmin()]:g}° comes twice; keep one row")
    resolution = _resolution(readings) if table.resolution is None else table.resolution
    lifts = readings.y[order]
    if table.resolution != 0 and (even := unrounded_angles(angles, lifts, readings.steps[0])) is not None:
        remarks.notes.append(f"The angles are taken as even steps of {even[1] - even[0]:.6g}°, which were rounded.")
        angles = even
    rows = Rows(angles / ratio, lifts, readings.lines[order], resolution)
    if table.resolution is None:
        rows = _allowing_for_noise(rows, remarks)
    return _down_to_base(_without_closing_row(rows, ratio, remarks), remarks)


def _refusal(message: str) -> InputError:
    return InputError(fault("motion.file", message))


def _angle_ratio(header: str, angles: Array, remarks: Remarks) -> float:
    """A four-stroke engine's crank turns twice for each turn of its cam."""
    if not _CRANK.search(header):
        return 1.0
    covered = angles[-1] - angles[0]
    if covered > 360 + _WHOLE_TURN:
        remarks.notes.append(f"The table covers {covered:g}° of crank angle, which is halved to give the cam's angle.")
        return 2.0
    is_lobe_alone = covered < 360 - _CLOSING_GAP * np.diff(angles).max()
    runs_into_second_turn = is_lobe_alone and angles[-1] > 360 + _WHOLE_TURN
    reading = "halved to give the cam's" if runs_into_second_turn else "taken as the cam's own"
    message = (
        f"The angles are headed as the crank's, but cover only {covered:g}°. They are {reading}: "
        "give motion.angle_ratio: 2 if the cam turns at half the crank's speed, or 1 if it turns with it."
    )
    remarks.checks.append(warning("crank_angle", message))
    return 2.0 if runs_into_second_turn else 1.0


def _resolution(readings: Readings) -> float:
    """The worth of the last digit; or a multiple that all the lifts share, as from a gauge that reads in fives."""
    digit = readings.steps[1]
    stroke = np.ptp(readings.y)
    if digit < 1e-9 * stroke:
        return 0.0
    counts = np.unique(np.round((readings.y - readings.y.min()) / digit).astype(np.int64))
    shared = float(np.gcd.reduce(counts)) * digit
    is_no_chance = len(counts) >= 12 and shared <= 0.01 * stroke
    return shared if is_no_chance else digit


def _allowing_for_noise(rows: Rows, remarks: Remarks) -> Rows:
    in_one_turn = rows.angles < rows.angles[0] + 360 - _WHOLE_TURN
    noise = harmful_noise(rows.angles[in_one_turn], rows.lifts[in_one_turn], rows.resolution)
    if not noise:
        return rows
    resolution = resolution_for(noise)
    remarks.doubts.append(
        f"The lifts scatter by about {remarks.lift(noise):.2g}, more than their digits show, and are smoothed for "
        f"that: to confirm it, give motion.resolution: {remarks.lift(resolution):.2g}."
    )
    return rows._replace(resolution=resolution)


def _without_closing_row(rows: Rows, ratio: float, remarks: Remarks) -> Rows:
    covered = rows.angles[-1] - rows.angles[0]
    if covered > 360 + _WHOLE_TURN:
        found = f"the table covers {covered * ratio:.10g}°, but a turn of the cam is {360 * ratio:g}°"
        raise _refusal(f"{found}; for the crank angle of a four-stroke engine, give motion.angle_ratio: 2")
    if covered < _NARROWEST_LOBE:
        found = f"the table covers only {covered:.10g}°"
        raise _refusal(f"{found}; if its angles are radians, say so in the header, as in 'angle (rad)'")
    if covered < 360 - _WHOLE_TURN:
        return rows
    first, last = rows.lifts[[0, -1]]
    lifts = rows.lifts
    if abs(last - first) > max(1e-6 * rows.stroke, rows.flicker):
        ends = f"it starts at {remarks.lift(first):g} and ends at {remarks.lift(last):g}"
        if abs(last - first) > _MOST_DRIFT * rows.stroke:
            raise _refusal(f"the follower does not return: {ends}")
        remarks.doubts.append(f"The follower does not quite return: {ends}. That is taken as the gauge's drift.")
        lifts = lifts - (last - first) * (rows.angles - rows.angles[0]) / 360
    return Rows(rows.angles[:-1], lifts[:-1], rows.lines[:-1], rows.resolution)


def _down_to_base(rows: Rows, remarks: Remarks) -> Rows:
    """Where the widest gap is what a lobe leaves of the turn, it begins and ends with a row on the base circle."""
    gaps = rows.gaps
    widest = int(gaps.argmax())
    following = (widest + 1) % len(gaps)
    other_gaps = np.delete(gaps, widest)
    least = float(rows.lifts.min())
    heights = rows.lifts[[widest, following]] - least
    is_left_out = following == 0 and gaps[widest] > _CLOSING_GAP * other_gaps.max()
    if heights.max() > _NEAR_BASE * rows.stroke:
        if is_left_out:
            ends = f"{remarks.lift(rows.lifts[0]):g} and {remarks.lift(rows.lifts[-1]):g}"
            raise _refusal(
                f"the table covers {360 - gaps[widest]:.10g}°, and ends at lifts of {ends}; it must cover one turn of "
                "360°, or a whole lobe from the base circle and back to it"
            )
        return rows
    spacings = np.array([gaps[widest - 1], gaps[following]])
    if gaps[widest] < max(3 * np.median(gaps), 20.0):
        return rows
    spacings = np.minimum(spacings, gaps[widest] / 3)
    # A lobe that stops a little above 0 has lost its feet. One that stops far from 0 was read on a gauge not set to 0.
    has_base_rows = np.count_nonzero(rows.lifts <= least + rows.resolution) > 2
    base = 0.0 if 0 < least < _NEAR_BASE * rows.stroke and not has_base_rows else least
    last_step, step_before = np.abs(np.diff(rows.lifts[[widest, widest - 1, widest - 2]]))
    is_moving = last_step > max(0.6 * step_before, 0.01 * rows.stroke)  # from rest it is a third at most
    if base > _NEAR_BASE * rows.stroke and is_moving and not has_base_rows:
        remarks.doubts.append(
            f"The lobe ends at a lift of {remarks.lift(base):.3g} while it still moves. That is taken as the base "
            "circle, so the cam lifts that much less: if it is a checking height, add the rows down to 0."
        )
    is_short = rows.lifts[[widest, following]] - base > rows.flicker
    if not is_short.any():
        return rows
    feet = rows.angles[widest] + np.array([spacings[0], gaps[widest] - spacings[1]])
    remarks.doubts.append(
        f"The lobe stops {remarks.lift(heights.max() + least - base):.3g} short of the base circle, and is taken to "
        "reach it one row further on: add the rows down to it."
    )
    after = widest + 1
    return Rows(
        np.insert(rows.angles, after, feet[is_short]),
        np.insert(rows.lifts, after, np.full(is_short.sum(), base)),
        np.insert(rows.lines, after, rows.lines[[widest, following]][is_short]),
        rows.resolution,
    )
