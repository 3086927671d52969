"""The shaft cut at every step and part, with seven even nodes in each piece.

A polynomial through seven nodes holds the statics of a plain piece exactly, and those of a cone, which is cut
finer, to rounding error. So the cuts are no approximation, and a very short piece does no harm.
"""

import math
from collections.abc import Iterable

import numpy as np

from mechkit.arrays import Array
from mechkit.errors import InputError, fault
from mechkit.shaft.model import SAME_PLACE, ShaftDesign

NODES = np.linspace(0.0, 1.0, 7)
_TO_POWERS = np.linalg.inv(np.vander(NODES - 0.5, increasing=True))
_POWERS = np.arange(1, 8)
_RUNNING_INTEGRAL = (((NODES[:, None] - 0.5) ** _POWERS - (-0.5) ** _POWERS) / _POWERS @ _TO_POWERS).T
_RUNNING_INTEGRAL[:, 0] = 0.0
_PIECES = 16  # along the whole shaft at least, for a smooth diagram and the vibration mode
_CONE_STEP = math.log(1.03)
_MOST_CONE_PIECES = 50_000


class Mesh:
    """Arrays along the shaft have the shape (pieces, 7); those of point loads have one value for each of `edges`."""

    def __init__(self, design: ShaftDesign) -> None:
        lengths, first, last, bore = np.array(
            [(s.length, s.diameter, s.last_diameter, s.bore) for s in design.sections]
        ).T
        ends = np.cumsum(lengths)
        self.length, self.steps = float(ends[-1]), ends[:-1]
        starts = ends - lengths
        wanted = [0.0, *ends.tolist(), *(min(max(part.at, 0.0), self.length) for _, _, part in design.placed())]
        for cone in np.flatnonzero(first != last).tolist():
            shares = _cone_cuts(first[cone] - bore[cone], last[cone] - bore[cone])
            wanted += (starts[cone] + lengths[cone] * shares).tolist()
            if len(wanted) > _MOST_CONE_PIECES + 70_000:
                raise InputError(fault("sections", "has too many steep cones to integrate; merge some"))
        self.edges = _subdivided(wanted, self.length, sorted(bearing.at for bearing in design.bearings))
        self.widths = (self.edges[1:] - self.edges[:-1])[:, None]
        self.x = self.edges[:-1, None] + self.widths * NODES
        self.x[:, -1] = self.edges[1:]
        self.weights = self.widths * _RUNNING_INTEGRAL[:, -1]
        section = np.searchsorted(ends[:-1], self.x[:, 3:4])
        share = np.minimum(np.maximum((self.x - starts[section]) / lengths[section], 0.0), 1.0)
        self.diameter, self.bore = first[section] + (last - first)[section] * share, bore[section]
        self.area = math.pi / 4 * (self.diameter**2 - self.bore**2)
        self.inertia = self.area * (self.diameter**2 + self.bore**2) / 16
        self._middles = self.x[:, 3].copy()

    def edge_of(self, places: Iterable[float]) -> Array:
        return np.asarray(self._middles.searchsorted(list(places)))

    def nearest_step(self, place: float) -> float | None:
        return float(self.steps[abs(self.steps - place).argmin()]) if len(self.steps) else None

    def sides_of(self, edges: Array) -> Array:
        """Flat indices of the nodes just left and just right of each edge, as two rows. An end has one side, twice."""
        return np.asarray(np.minimum(np.maximum(7 * edges - np.array([[1], [0]]), 0), self.x.size - 1))

    def at_edges(self, edges: Array, values: Iterable[complex], dtype: type = float) -> Array:
        total: Array = np.zeros(len(self.edges), dtype)
        np.add.at(total, edges, list(values))
        return total

    def steps_of(self, jumps: Array) -> Array:
        """The running sum of point values, along the shaft."""
        return jumps[:-1].cumsum().repeat(7).reshape(-1, 7)

    def integral(self, values: Array) -> Array:
        """The running integral from x = 0."""
        inside = values @ _RUNNING_INTEGRAL * self.widths
        inside[1:] += inside[:-1, -1:].cumsum(axis=0)
        return np.asarray(inside)

    def interpolate(self, values: Array, places: Array) -> Array:
        """Values of shape (..., pieces, 7) at places given as piece number plus share of that piece."""
        piece = places.astype(int)
        weights = (places - piece - 0.5)[:, None] ** (_POWERS - 1) @ _TO_POWERS
        return np.asarray((values[..., piece, :] * weights).sum(axis=-1))


def _cone_cuts(first_wall: float, last_wall: float) -> Array:
    """Shares of a cone's length between which diameter less bore changes by at most 3 %."""
    count = math.ceil(abs(math.log(last_wall / first_wall)) / _CONE_STEP)
    return np.asarray((np.geomspace(first_wall, last_wall, count + 1)[1:-1] - first_wall) / (last_wall - first_wall))


def _subdivided(wanted: list[float], length: float, bearings: list[float]) -> Array:
    """The wanted places without repeats, and enough between them that every span can bend as a wave."""
    longest = min(length / _PIECES, max(b - a for a, b in zip([0.0, *bearings], [*bearings, length])) / 3)
    edges = [0.0]
    for place in sorted(wanted):
        start = edges[-1]
        if place - start > SAME_PLACE * length:
            count = math.ceil((place - start) / longest)
            edges += [*(start + (place - start) * part / count for part in range(1, count)), place]
    return np.array(edges)
