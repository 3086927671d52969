"""True peaks of many named values at once."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.numerics.peaks import Peak, maxima, zoom

_NODES_AT_ONCE = 4000
"""So that the memory does not grow with the range."""


class Extent(NamedTuple):
    least: Peak
    greatest: Peak

    @property
    def width(self) -> float:
        return self.greatest.value - self.least.value


def extents_over(values: Callable[[Array], Mapping[Any, Any]], grid: Array) -> dict[Any, Extent]:
    def both_ways(q: Array) -> dict[Any, Any]:
        named = values(q).items()
        return {(name, 1): value for name, value in named} | {(name, -1): -value for name, value in named}

    peaks = named_maxima(both_ways, grid)
    return {
        name: Extent(Peak(-peak.value, peak.at), peaks[name, 1]) for (name, sign), peak in peaks.items() if sign < 0
    }


def named_maxima(values: Callable[[Array], Mapping[Any, Any]], grid: Array) -> dict[Any, Peak]:
    """The greatest of each value over a grid, as `maxima` takes it. A value may be given as one number."""
    best: dict[Any, Peak] = {}
    for pieces in np.array_split(grid, math.ceil(grid.size / _NODES_AT_ONCE)):
        on_grid = values(pieces.ravel())
        peaks = maxima(lambda q: _stacked(values(q), len(q)), pieces, _stacked(on_grid, pieces.size))
        for name, peak in zip(on_grid, peaks):
            if name not in best or peak.value > best[name].value:
                best[name] = peak
    return best


def polished(values: Callable[[Array], Mapping[Any, Any]], grid: Array, peaks: dict[Any, Peak]) -> dict[Any, Peak]:
    """A peak only a few nodes wide can hide beside the end of a piece, so each is sought again round its place."""
    spacing = (grid[:, 1] - grid[:, 0]).max()
    places = np.array([peak.at for peak in peaks.values()])
    around = (places[:, None] + spacing * np.array([-1, 0, 1])).clip(grid[0, 0], grid[-1, -1])
    candidates = np.array([(index, index, 1) for index in range(len(peaks))])
    closer = zoom(lambda q: _stacked(values(q), len(q)), around, candidates)
    return {name: max(peak, other, key=lambda one: one.value) for (name, peak), other in zip(peaks.items(), closer)}


def _stacked(values: Mapping[Any, Any], length: int) -> Array:
    stacked = np.empty((len(values), length))
    for row, value in enumerate(values.values()):
        stacked[row] = value
    return stacked
