"""True peaks of many named values at once."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from mechkit.arrays import Array
from mechkit.numerics.peaks import Peak, maxima

_PIECES_AT_ONCE = 32
"""So that the memory does not grow with the range."""


def named_maxima(values: Callable[[Array], Mapping[Any, Any]], grid: Array) -> dict[Any, Peak]:
    """The greatest of each value over a grid, as `maxima` takes it. A value may be given as one number."""
    best: dict[Any, Peak] = {}
    for start in range(0, len(grid), _PIECES_AT_ONCE):
        pieces = grid[start : start + _PIECES_AT_ONCE]
        on_grid = values(pieces.ravel())
        peaks = maxima(lambda q: _stacked(values(q), len(q)), pieces, _stacked(on_grid, pieces.size))
        for name, peak in zip(on_grid, peaks):
            if name not in best or peak.value > best[name].value:
                best[name] = peak
    return best


def _stacked(values: Mapping[Any, Any], length: int) -> Array:
    stacked = np.empty((len(values), length))
    for row, value in enumerate(values.values()):
        stacked[row] = value
    return stacked
