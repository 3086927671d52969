"""How near the teeth run to the mesh's natural frequency, by ISO 6336-1, method B."""

from math import inf, pi, sqrt
from typing import NamedTuple

from mechkit.gear.iso6336.duty import Duty
from mechkit.gear.iso6336.stiffness import FULL_UNIT_LOAD, Stiffness
from mechkit.gear.teeth import Gear

STEEL_DENSITY = 7.83e-6  # kg/mm³
RESONANCE_END = 1.15


class Resonance(NamedTuple):
    reduced_mass: float
    ratio: float
    """N: the tooth frequency over the natural frequency of the mesh."""
    start: float
    """NS, at which the range of the main resonance begins."""

    @property
    def is_met(self) -> bool:
        return self.start < self.ratio <= RESONANCE_END


def equivalent_mass(gear: Gear) -> float:
    """m* = (π/8) ρ (dm⁴ − bore⁴)/db², in kg per mm of width, on the line of action. A ring counts as a solid disc."""
    if gear.is_rack:
        return inf
    mean_diameter = (gear.da + gear.df) / 2
    return pi / 8 * STEEL_DENSITY * (mean_diameter**4 - gear.given.bore**4) / gear.db**2


def resonance_ratio(speed: float, teeth: float, reduced_mass: float, mesh_stiffness: float) -> float:
    """N = n1 (π z1/30,000) √(mred/cγα), with n1 in rpm, mred in kg/mm and cγα in N/(mm·µm)."""
    return speed * pi * teeth / 30_000 * sqrt(reduced_mass / mesh_stiffness)


def resonance_start(unit_load: float) -> float:
    """NS = 0.5 + 0.35 √(w/100), with w in N/mm counted up to 100."""
    return 0.5 + 0.35 * sqrt(min(unit_load, FULL_UNIT_LOAD) / FULL_UNIT_LOAD)


def resonance_of(duty: Duty, stiffness: Stiffness) -> Resonance:
    reduced_mass = 1 / sum(1 / equivalent_mass(gear) for gear in duty.pair.gears)
    ratio = resonance_ratio(duty.speed or 0.0, duty.pair.pinion.z, reduced_mass, stiffness.mesh)
    return Resonance(reduced_mass, ratio, resonance_start(duty.unit_load))
