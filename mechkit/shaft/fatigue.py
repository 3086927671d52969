"""Fatigue of a turning shaft: bending alternates, while torque and thrust are steady."""

import math
from typing import Any, NamedTuple

import numpy as np

from mechkit.errors import InputError, fault
from mechkit.numerics.peaks import Peak
from mechkit.numerics.roots import root
from mechkit.shaft.material import Material
from mechkit.shaft.mesh import Mesh
from mechkit.shaft.notches import Concentration, concentration, endurance
from mechkit.shaft.state import State, Stresses
from mechkit.shaft.strength.model import Notch

USUAL_SAFETY = 1.5
_CRITERIA = ("goodman", "gerber", "soderberg", "asme_elliptic", "yield")


class Cut(NamedTuple):
    """The section on one side of a notch."""

    diameter: float
    bore: float
    moment: float
    thrust: float
    torque: float


class Usage(NamedTuple):
    """Stresses in MPa, and for each of _CRITERIA the reciprocal of the safety; NaN where a strength is not given."""

    alternating: float
    mean: float
    peak: float
    used: tuple[float, ...]


def _shares(stresses: Stresses, endurance_limit: Any, material: Material) -> tuple[Any, Any]:
    """σa'/Se and σm'/Sut. Their sum is the reciprocal of the Goodman safety."""
    return stresses.bending / endurance_limit, stresses.steady / (material.tensile_strength or math.nan)


def usage(cut: Cut, factors: Concentration, material: Material) -> Usage:
    """σa' = kf σb and σm' = sqrt((kf σn)² + 3 (kfs τ)²), on the lines of Goodman, Gerber, Soderberg and ASME."""
    bending, axial, torsion = Stresses.at(*cut)
    notched = Stresses(factors.kf * bending, factors.kf * axial, factors.kfs * torsion)
    a, m = _shares(notched, endurance(material, cut.diameter).endurance_limit_mpa, material)
    mean, yielding = notched.steady, material.yield_strength or math.nan
    y = mean / yielding
    used = (a + m, a / 2 + math.hypot(a / 2, m), a + y, math.hypot(a, y), notched.von_mises / yielding)
    return Usage(notched.bending, mean, notched.von_mises, used)


def plain_usage(state: State) -> Peak:
    """The greatest reciprocal of the Goodman safety along the shaft, with notch factors of 1."""
    material, diameter = state.design.material, state.mesh.diameter
    sizes, which = np.unique(diameter.ravel(), return_inverse=True)
    limits = np.array([endurance(material, size).endurance_limit_mpa for size in sizes.tolist()])[which]
    used = np.add(*_shares(state.stresses, limits.reshape(diameter.shape), material))
    return Peak(float(used.max()), float(state.mesh.x.flat[used.argmax()]))


def _place(notch: Notch, mesh: Mesh) -> float:
    """A fillet belongs to the shoulder within its radius, so it follows a section that is a little long or short."""
    step = mesh.nearest_step(notch.at) if notch.radius else None
    return step if step is not None and abs(step - notch.at) <= (notch.radius or 0.0) else notch.at


def notch_rows(state: State, with_sizes: bool) -> list[dict[str, Any]]:
    design, mesh, material = state.design, state.mesh, state.design.material
    places = [_place(notch, mesh) for notch in design.notches]
    sides = mesh.sides_of(mesh.edge_of(places)).T.tolist()
    fields = (mesh.diameter, mesh.bore.repeat(7), state.bending.moment, state.thrust, state.torque) if sides else ()
    rows = []
    for index, (name, notch, nodes) in enumerate(zip(design.names("notches"), design.notches, sides)):
        cuts = [Cut(*(float(abs(field.flat[node])) for field in fields)) for node in nodes]
        small, large = sorted(cut.diameter for cut in cuts)
        if notch.radius and large - small < 1e-9 * large:
            raise InputError(
                fault(f"notches.{index}.radius", f"there is no shoulder at {notch.at:g} mm; {_steps(mesh, notch.at)}")
            )
        factors = concentration(notch, large, small, material)
        both = [usage(cut, factors, material) for cut in cuts]
        worse, cut = max(
            zip(both, cuts), key=lambda side: side[0].used[0] if material.tensile_strength else side[0].peak
        )
        used = [max(pair) for pair in zip(both[0].used, both[1].used)]
        sized = with_sizes or max(_shortfalls(used, state)) > 1
        rows.append(
            {
                "name": name,
                "at_mm": places[index],
                "diameter_mm": cut.diameter,
                **factors._asdict(),
                **{f"{kind}_stress_mpa": value for kind, value in Stresses.at(*cut)._asdict().items()},
                "alternating_stress_mpa": worse.alternating,
                "mean_stress_mpa": worse.mean,
                "peak_stress_mpa": max(side.peak for side in both),
                **endurance(material, cut.diameter)._asdict(),
                **{f"{line}_safety": 1 / share if share > 1e-9 else None for line, share in zip(_CRITERIA, used)},
                "required_diameter_mm": (max(_required(one, factors, state) for one in cuts) or None)
                if sized
                else None,
            }
        )
    return rows


def _steps(mesh: Mesh, place: float) -> str:
    step = mesh.nearest_step(place)
    return "the shaft has no step" if step is None else f"sections meet nearest at {step:g} mm"


def _shortfalls(used: Any, state: State) -> list[float]:
    """Safety asked over safety reached, for Goodman and for yield, where each can be found."""
    limits = state.design.limits
    asked = (used[0] * (limits.fatigue_safety or USUAL_SAFETY), used[-1] * (limits.yield_safety or USUAL_SAFETY))
    return [share if share > 1e-9 else 0.0 for share in asked]


def _required(cut: Cut, factors: Concentration, state: State) -> float:
    """The diameter that reaches both safeties, with the loads, the bore and the notch factors as they are."""

    def spare(diameter: float) -> float:
        shortfall = max(_shortfalls(usage(cut._replace(diameter=diameter), factors, state.design.material).used, state))
        return math.cbrt(1 / shortfall) - 1 if shortfall else 1.0

    if not any(_shortfalls(usage(cut, factors, state.design.material).used, state)):
        return 0.0
    low = high = cut.diameter
    while spare(high) < 0:
        low, high = high, 2 * high
    while spare(low) >= 0 and low - cut.bore > 1e-6 * cut.diameter:
        low, high = (low + cut.bore) / 2, low
    return root(spare, low, high) if spare(low) < 0 else low
