"""How far a table's rows stray from a smooth run: from noise in the lifts, or from rounding in the angles."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mechkit.arrays import Array

_FEWEST_MOVING_ROWS = 30
_TRIMMED_SHARE = 0.8
_TRIMMED_DEVIATION = 0.662  # of a normal variable, with only that share of its values kept
_STEP_PER_DEVIATION = math.sqrt(12)  # rounding to a step scatters values by step/√12


def departures(angles: Array, lifts: Array, neighbours: int) -> tuple[Array, Array]:
    """How far each row is from the polynomial through so many on each side, and by what that multiplies noise."""
    around = np.arange(-neighbours, len(angles) + neighbours)
    turns, index = np.divmod(around, len(angles))
    size = 2 * neighbours + 1
    near_angles = sliding_window_view(angles[index] + 360 * turns, size)
    near_lifts = sliding_window_view(lifts[index], size)
    # The weights of a divided difference, scaled so that the middle row's is 1.
    weights = 1 / (near_angles[:, :, None] - near_angles[:, None, :] + np.eye(size)).prod(axis=2)
    weights /= weights[:, [neighbours]]
    return np.abs((weights * near_lifts).sum(axis=1)), np.linalg.norm(weights, axis=1)


def is_moving(lifts: Array) -> Array:
    """Whether each row differs from the one before."""
    return np.asarray(lifts != np.roll(lifts, 1))


def harmful_noise(angles: Array, lifts: Array, resolution: float) -> float:
    """The standard deviation of the lifts' noise; 0 where the resolution allows for it, or it does no harm.

    Departures that come of the cam's shape shrink as the polynomial's degree rises. Those of noise do not.
    """
    moves = is_moving(lifts)
    if moves.sum() < _FEWEST_MOVING_ROWS:
        return 0.0

    def deviation(neighbours: int) -> float:
        misses, gains = departures(angles, lifts, neighbours)
        sizes = np.sort((misses / gains)[moves])
        usual = sizes[: int(_TRIMMED_SHARE * len(sizes))]  # the rest may lie at the joints of the motion
        return math.sqrt(np.mean(usual**2)) / _TRIMMED_DEVIATION

    noise = deviation(3)
    is_within_rounding = noise * _STEP_PER_DEVIATION < 2 * resolution
    if is_within_rounding or noise < 0.6 * deviation(2):
        return 0.0
    false_acceleration = 4 * noise / math.radians(np.median(np.diff(angles))) ** 2
    return noise if false_acceleration > 0.1 * np.ptp(lifts) else 0.0


def resolution_for(noise: float) -> float:
    """A little more than the rounding that scatters as much."""
    return 1.2 * _STEP_PER_DEVIATION * noise


def unrounded_angles(angles: Array, lifts: Array, digit: float) -> Array | None:
    """Even steps, as of an encoder, if the angles are those rounded to `digit` and the lifts run smoother on them."""
    steps = np.arange(len(angles))
    if len(angles) < _FEWEST_MOVING_ROWS or np.ptp(np.diff(angles)) < 0.5 * digit:
        return None
    spacing = (angles[-1] - angles[0]) / steps[-1]
    for even_spacing in (360 / max(round(360 / spacing), 1), spacing):
        offsets = angles - even_spacing * steps
        even = even_spacing * steps + (offsets.min() + offsets.max()) / 2
        if np.ptp(offsets) <= 1.001 * digit and _roughness(even, lifts) < 0.8 * _roughness(angles, lifts):
            return np.asarray(even)
    return None


def _roughness(angles: Array, lifts: Array) -> float:
    return float(np.abs(np.diff(np.diff(lifts) / np.diff(angles), 3)).sum())
