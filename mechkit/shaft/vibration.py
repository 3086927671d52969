"""Critical speeds in bending, by Lanczos iteration on the exact flexibility of the beam. No gyroscopic effect.

Masses are in tonnes here, to go with N and mm. A mode's softness is 1/ω², in s².
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.shaft.beam import loading
from mechkit.shaft.parts import Coupling, PointMass
from mechkit.shaft.state import State

MOST_MODES = 20
WIDEST_RANGE = 1e3
"""A mode at more than this times the first one's speed is lost in rounding."""
_MOST_ITERATIONS = 150
_TOLERANCE = 1e-5  # of a mode's residual; its softness is then good to about ten digits
_RPM = 30 / math.pi


class Mode(NamedTuple):
    speed: float
    """In rpm."""
    residual: float


def bending_modes(state: State, up_to: float = 0.0) -> list[Mode]:
    """The first mode and all others up to a speed in rpm, lowest first. There are none if no mass can move."""
    mesh, beam = state.mesh, state.beam
    density = state.design.material.density * 1e-12
    line_mass = density * mesh.area
    masses = state.masses / 1000
    inertias = _point_inertias(state)
    line_inertia = mesh.inertia * (0.0 if beam.shear_compliance is None else density)
    with_slope = beam.shear_compliance is not None or inertias is not None
    carriers = mesh.sides_of(np.arange(len(mesh.edges)))[1]

    def lumped(per_length: Array, at_edges: Array | None) -> Array:
        weights = (mesh.weights * per_length).ravel()
        if at_edges is not None:
            weights[carriers] += at_edges
        return np.asarray(weights)

    def sag(shape: Array) -> Array:
        """The deflection, and with rotary inertia the slope, under the inertia of a shape at 1 rad/s."""
        deflection, slope = shape[: mesh.x.size], shape[mesh.x.size :]
        couples = None if inertias is None else -inertias * slope[carriers]
        spread_couples = -line_inertia * slope.reshape(-1, 7) if with_slope else None
        spread_forces = line_mass * deflection.reshape(-1, 7)
        found = beam.solve(loading(mesh, masses * deflection[carriers], couples, spread_forces, spread_couples))
        return np.append(found.deflection, found.slope) if with_slope else found.deflection.ravel()

    start = _first_guess(state)
    weights = lumped(line_mass, masses)
    whole_mass = weights.sum()
    if with_slope:
        start = np.append(start, start / mesh.length)
        weights = np.append(weights, lumped(line_inertia, inertias))
    if not weights.any():
        return []
    least_softness = (_RPM / up_to) ** 2 if up_to else math.inf
    # A mass that sits on a rigid bearing has a softness of rounding error alone.
    noise = 1e-15 * (mesh.weights * beam.bending_compliance).sum() * mesh.length**2 * whole_mass
    found = _largest_eigenvalues(sag, start, weights, least_softness)
    return [Mode(_RPM / math.sqrt(softness), residual) for softness, residual in found if softness > noise]


def _point_inertias(state: State) -> Array | None:
    carried: tuple[Coupling | PointMass, ...] = (*state.design.drives, *state.design.masses)
    parts = [part for part in carried if part.inertia]
    if not parts:
        return None
    edges = state.mesh.edge_of(part.at for part in parts)
    return state.mesh.at_edges(edges, (1000 * part.inertia for part in parts))


def _first_guess(state: State) -> Array:
    """On stiff bearings the first mode changes sign from span to span, and on soft ones it does not: this has both."""
    mesh = state.mesh
    span = np.searchsorted(state.supports.x, mesh.x[:, 3:4])
    lopsided = 1 + 0.3 * (mesh.x - mesh.start) / mesh.length
    return np.asarray(((1.37 - 2 * (span % 2)) * lopsided).ravel())


def _largest_eigenvalues(
    operator: Callable[[Array], Array], start: Array, weights: Array, least: float
) -> list[tuple[float, float]]:
    """The largest and all others above `least`, with their residuals. The operator is symmetric under the weights."""
    basis = (start / math.sqrt(start @ (weights * start)))[None]
    projected = np.zeros((_MOST_ITERATIONS, _MOST_ITERATIONS))
    for count in range(1, _MOST_ITERATIONS + 1):
        image = operator(basis[-1])
        shares = basis @ (weights * image)
        projected[count - 1, :count] = shares
        image = image - shares @ basis
        if count > 3 and least < math.inf:  # higher modes need the digits that the first pass loses
            image -= (basis @ (weights * image)) @ basis
        rest = math.sqrt(image @ (weights * image))
        if count > 3 or rest <= _TOLERANCE * projected.diagonal().max():  # the first few steps seldom suffice
            ascending, vectors = np.linalg.eigh(projected[:count, :count])
            values = ascending[::-1].tolist()
            residuals = np.abs(rest * vectors[-1, ::-1]).tolist()
            floor = max(least, values[0] / WIDEST_RANGE**2)
            wanted = min(sum(value >= floor for value in values), MOST_MODES)
            # The first value below the floor must settle too, or one above could still be on its way.
            scales = [*values[:wanted], floor] if wanted else [abs(values[0])]
            if all(residual <= _TOLERANCE * scale for residual, scale in zip(residuals, scales)):
                break
        basis = np.concatenate([basis, image[None] / rest])
    return [(value, residual / (value or 1.0)) for value, residual in zip(values[: wanted or 1], residuals)]
