"""The ways in which the reactions alone can load a beam: the unit states of the force method."""

import numpy as np

from mechkit.arrays import Array
from mechkit.shaft.mesh import Mesh
from mechkit.shaft.model import ShaftKeys


class Supports:
    """The bearings in their order along the shaft, and for each unit state its shear, moment and reactions.

    An inner state has a unit moment over one bearing, or on one side of a clamp, and none at the others. The last two
    states are a unit moment and a unit shear past the last bearing, which equilibrium alone settles.
    """

    def __init__(self, design: ShaftKeys, mesh: Mesh) -> None:
        self.edges = mesh.edge_of(bearing.at for bearing in design.bearings)
        self.order = np.argsort(self.edges)
        edges = self.edges[self.order]
        bearings = [design.bearings[index] for index in self.order.tolist()]
        self.x = mesh.edges[edges]
        self.nodes = mesh.sides_of(edges)[1]
        self.softness = np.array([1 / (bearing.stiffness or np.inf) for bearing in bearings])
        self.clamps = [index for index, bearing in enumerate(bearings) if bearing.clamped]

        before, after = _unit_moments(len(bearings), self.clamps)
        span_shears = np.zeros((len(before), len(bearings) + 1))
        span_shears[:, 1:-1] = (before[:, 1:] - after[:, :-1]) / (self.x[1:] - self.x[:-1])
        span_shears[-1, -1] = 1.0
        span = np.searchsorted(edges, np.arange(len(mesh.x)), side="right").repeat(7)
        behind = np.maximum(span - 1, 0)
        self.shears = span_shears[:, span]
        self.moments = after[:, behind] * (span > 0) + self.shears * (mesh.x.ravel() - self.x[behind])
        self.reactions = span_shears[:, 1:] - span_shears[:, :-1]
        self.couples = after - before


def _unit_moments(count: int, clamps: list[int]) -> tuple[Array, Array]:
    """The moment just before and just after each bearing, with a row for each state."""
    states = []
    for bearing in range(count):
        if bearing in clamps:
            states += [(bearing, 1.0, 0.0)] if bearing else []
            states.append((bearing, 0.0, 1.0))
        elif bearing:
            states.append((bearing, 1.0, 1.0))
    before, after = np.zeros((2, len(states) + 1, count))
    for row, (bearing, on_left, on_right) in enumerate(states):
        before[row, bearing] = on_left
        after[row, bearing] = on_right
    return before, after
