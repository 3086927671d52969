"""The shaft cut at every step and part, with seven even nodes in each piece.

A polynomial through seven nodes holds the statics of a plain piece exactly, and those of a cone, which is cut
finer, to rounding error. So the cuts are no approximation, and a very short piece does no harm.
"""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import numpy as np

from mechkit.arrays import Array
from mechkit.errors import InputError, fault
from mechkit.shaft.model import SAME_PLACE, ShaftKeys

NODES = np.linspace(0.0, 1.0, 7)
_TO_POWERS = np.linalg.inv(np.vander(NODES - 0.5, increasing=True))
_POWERS = np.arange(1, 8)
_RUNNING_INTEGRAL = (((NODES[:, None] - 0.5) ** _POWERS - (-0.5) ** _POWERS) / _POWERS @ _TO_POWERS).T
_RUNNING_INTEGRAL[:, 0] = 0.0
_PIECES = 16  # along the whole shaft at least, for a smooth diagram and the vibration mode
_CONE_STEP = math.log(1.03)
_MOST_CONE_PIECES = 120_000


class Mesh:
    """Arrays along the shaft have the shape (pieces, 7); those of point loads have one value for each of `edges`."""

    def __init__(self, design: ShaftKeys) -> None:
        sizes = [(one.length, one.diameter, one.last_diameter, one.bore) for one in design.sections]
        lengths, first_diameters, last_diameters, bores = np.array(sizes).T
        distances = np.cumsum(lengths)
        ends = design.start + distances
        starts = ends - lengths
        self.start = design.start
        self.end = float(ends[-1])
        self.length = float(distances[-1])
        self.steps = ends[:-1]

        cone_cuts = _cone_cuts(starts, lengths, first_diameters - bores, last_diameters - bores)
        self.edges = self._subdivided([*ends.tolist(), *_places_of_parts(design), *cone_cuts], design)
        self.widths = (self.edges[1:] - self.edges[:-1])[:, None]
        self.x = self.edges[:-1, None] + self.widths * NODES
        self.x[:, -1] = self.edges[1:]
        self.weights = self.widths * _RUNNING_INTEGRAL[:, -1]
        self._middles = self.x[:, 3].copy()

        section = np.searchsorted(self.steps, self.x[:, 3:4])
        share = np.minimum(np.maximum((self.x - starts[section]) / lengths[section], 0.0), 1.0)
        self.diameter = first_diameters[section] + (last_diameters - first_diameters)[section] * share
        self.bore = bores[section]
        self.area = math.pi / 4 * (self.diameter**2 - self.bore**2)
        self.inertia = self.area * (self.diameter**2 + self.bore**2) / 16

    def _subdivided(self, places: list[float], design: ShaftKeys) -> Array:
        """The places without repeats, and enough between them that every span can bend as a wave."""
        supports = [self.start, *sorted(bearing.at for bearing in design.bearings), self.end]
        longest_span = max(right - left for left, right in pairwise(supports))
        longest_piece = min(self.length / _PIECES, longest_span / 3)
        edges = [self.start]
        for place in sorted(places):
            last = edges[-1]
            place = min(place, self.end)
            if place - last > SAME_PLACE * self.length:
                count = math.ceil((place - last) / longest_piece)
                edges += [last + (place - last) * part / count for part in range(1, count)]
                edges.append(place)
        return np.array(edges)

    def edge_of(self, places: Iterable[float]) -> Array:
        return np.asarray(self._middles.searchsorted(list(places)))

    def nearest_step(self, place: float) -> float | None:
        return float(self.steps[abs(self.steps - place).argmin()]) if len(self.steps) else None

    @cached_property
    def shoulders(self) -> list[float]:
        """The places at which the diameter jumps."""
        jumps = np.abs(self.diameter[1:, 0] / self.diameter[:-1, -1] - 1) > 1e-6
        return list(self.edges[1:-1][jumps].tolist())

    def sides_of(self, edges: Array) -> Array:
        """Flat indices of the nodes just left and just right of each edge, as two rows. An end has one side, twice."""
        return np.asarray(np.minimum(np.maximum(7 * edges - np.array([[1], [0]]), 0), self.x.size - 1))

    def nodes_at(self, place: float) -> tuple[int, int]:
        """The same two nodes, for the one edge at a place."""
        first_right = 7 * int(self._middles.searchsorted(place))
        return max(first_right - 1, 0), min(first_right, self.x.size - 1)

    def seat_at(self, place: float) -> tuple[float, float]:
        """The diameter and bore at an edge; at a step, those of the thinner side."""
        node = min(self.nodes_at(place), key=self.diameter.item)
        return self.diameter.item(node), self.bore.item(node // 7)

    def at_edges(self, edges: Array, values: Iterable[complex], dtype: type = float) -> Array:
        total: Array = np.zeros(len(self.edges), dtype)
        np.add.at(total, edges, list(values))
        return total

    def steps_of(self, jumps: Array) -> Array:
        """The running sum of point values, along the shaft."""
        return jumps[:-1].cumsum().repeat(7).reshape(-1, 7)

    def integral(self, values: Array) -> Array:
        """The running integral from the shaft's start."""
        inside = values @ _RUNNING_INTEGRAL * self.widths
        inside[1:] += inside[:-1, -1:].cumsum(axis=0)
        return np.asarray(inside)

    def position_of(self, place: float) -> Array:
        """Any x as `interpolate` takes it."""
        piece = min(max(int(self.edges.searchsorted(place, side="right")) - 1, 0), len(self.x) - 1)
        share = max(place - self.edges.item(piece), 0.0) / self.widths.item(piece)
        return np.array([min(piece + share, math.nextafter(piece + 1, 0))])

    def interpolate(self, values: Array, places: Array) -> Array:
        """Values of shape (..., pieces, 7) at places given as piece number plus share of that piece."""
        piece = places.astype(int)
        weights = (places - piece - 0.5)[:, None] ** (_POWERS - 1) @ _TO_POWERS
        return np.asarray((values[..., piece, :] * weights).sum(axis=-1))


def _places_of_parts(design: ShaftKeys) -> list[float]:
    places = [part.at for _, _, part in design.placed()]
    return places + [load.to for load in design.loads if load.to is not None]


def _cone_cuts(starts: Array, lengths: Array, first_walls: Array, last_walls: Array) -> list[float]:
    """Places along the cones, between which the wall (diameter less bore) changes by at most 3 %."""
    cuts: list[float] = []
    for cone in np.flatnonzero(first_walls != last_walls).tolist():
        first, last = first_walls[cone], last_walls[cone]
        count = math.ceil(abs(math.log(last / first)) / _CONE_STEP)
        shares = (np.geomspace(first, last, count + 1)[1:-1] - first) / (last - first)
        cuts += (starts[cone] + lengths[cone] * shares).tolist()
        if len(cuts) > _MOST_CONE_PIECES:
            raise InputError(fault("sections", "has too many steep cones to integrate; merge some"))
    return cuts
