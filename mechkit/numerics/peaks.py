"""The true maxima of functions, wherever they fall between samples.

A grid has one row for each smooth piece, of seven or more evenly spaced samples. It never depends on `steps`, so the
peaks do not either.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array

Functions = Callable[[Array], Array]
"""Takes n places and gives an array of (functions, n) values."""

_TO_POLYNOMIAL = np.linalg.inv(np.vander(np.arange(-3.0, 4.0), increasing=True))
_ZOOM = np.linspace(0.0, 1.0, 33)
_OUTWARD = np.array([-1.0, 1.0])
_MOST_CANDIDATES = 24


class Peak(NamedTuple):
    value: float
    at: float

    def negated(self) -> "Peak":
        """The least of a function, from the peak of its negative."""
        return Peak(-self.value, self.at)


def maxima(functions: Functions, grid: Array, values: Array | None = None) -> list[Peak]:
    """The greatest value of each function. `values` saves the call on the grid; NaN counts as absent."""
    values = (functions(grid.ravel()) if values is None else values).reshape(-1, *grid.shape)
    values = np.fmax(values, -np.inf)
    flat, places = values.reshape(len(values), -1), grid.ravel()
    best = flat.max(axis=1)
    peaks = [Peak(value, at) for value, at in zip(best.tolist(), places[flat.argmax(axis=1)].tolist())]
    rough = []
    for which, piece, node in _candidates(values, best):
        peak = _polynomial_peak(values[which, piece], grid[piece], node)
        if peak is None:
            rough.append((which, piece, node))
        elif peak.value > peaks[which].value:
            peaks[which] = peak
    if rough:
        for (which, _, _), peak in zip(rough, zoom(functions, grid, np.array(rough))):
            peaks[which] = max(peaks[which], peak, key=lambda one: one.value)
    return peaks


def reach(values: Array) -> Array:
    """For each sample with a peak beside it, a bound on that peak; elsewhere -inf."""
    rise = values[..., 1:] - values[..., :-1]
    bend = np.abs(rise[..., 1:] - rise[..., :-1])
    slack = np.empty_like(values)
    slack[..., 1:-1] = np.where((rise[..., :-1] > 0) & (rise[..., 1:] <= 0), bend, -np.inf)
    # An end hides a peak only where the curve is nearly level there, or has a kink that the next bend lacks.
    last = values.shape[-1] - 1
    fall, curve, further = rise[..., :: last - 1] * _OUTWARD, bend[..., :: last - 2], bend[..., 1 :: last - 4]
    hidden = (fall >= 0) & ((fall <= 2 * curve) | (curve > 2 * further))
    slack[..., ::last] = np.where(hidden, curve, -np.inf)
    return values + slack


def _candidates(values: Array, best: Array) -> list[list[int]]:
    bounds = reach(values)
    found = np.argwhere(bounds > (best + 1e-13 * (1 + np.abs(best)))[:, None, None])
    if len(found) > _MOST_CANDIDATES:
        found = found[np.argsort(-bounds[tuple(found.T)])]
        found = np.concatenate([found[found[:, 0] == which][:_MOST_CANDIDATES] for which in range(len(values))])
    return list(found.tolist())


def _polynomial_peak(values: Array, places: Array, node: int) -> Peak | None:
    """The peak of the sextic through seven samples, if its last terms show that it fits to rounding error."""
    middle = min(max(node, 3), len(values) - 4)
    c0, c1, c2, c3, c4, c5, c6 = (_TO_POLYNOMIAL @ values[middle - 3 : middle + 4]).tolist()
    if not abs(c6) + 0.1 * abs(c5) < 2e-10 * (abs(c0) + abs(c1) + abs(c2)):
        return None
    low, high = max(node - 1, 0) - middle, min(node + 1, len(values) - 1) - middle
    t = float(node - middle)
    for _ in range(6):
        slope = c1 + t * (2 * c2 + t * (3 * c3 + t * (4 * c4 + t * (5 * c5 + t * 6 * c6))))
        bend = 2 * c2 + t * (6 * c3 + t * (12 * c4 + t * (20 * c5 + t * 30 * c6)))
        if bend >= 0:
            return None
        t = min(max(t - slope / bend, low), high)
    value = c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * (c5 + t * c6)))))
    return Peak(value, float(places[middle] + t * (places[1] - places[0])))


def zoom(functions: Functions, grid: Array, candidates: Array) -> list[Peak]:
    """The peak beside each (function, piece, node), by sampling ever closer. It needs no smoothness."""
    which, piece, node = candidates.T
    low, high = grid[piece, np.maximum(node - 1, 0)], grid[piece, np.minimum(node + 1, grid.shape[1] - 1)]
    rows = np.arange(len(which))
    for _ in range(10):
        places = low[:, None] + (high - low)[:, None] * _ZOOM
        values = np.fmax(functions(places.ravel()).reshape(-1, *places.shape)[which, rows], -np.inf)
        top = values.argmax(axis=1)
        before, after = np.maximum(top - 1, 0), np.minimum(top + 1, len(_ZOOM) - 1)
        best, low, high = values[rows, top], places[rows, before], places[rows, after]
        if not np.any(2 * best - values[rows, before] - values[rows, after] > 1e-14 * (1 + np.abs(best))):
            break
    return [Peak(*pair) for pair in zip(best.tolist(), places[rows, top].tolist())]
