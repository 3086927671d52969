"""Tooth stiffness by ISO 6336-1, method B, for solid gears. Stiffnesses are in N/(mm·µm)."""

from math import cos, degrees, inf
from typing import NamedTuple

from mechkit.gear.geometry import Pair
from mechkit.gear.iso6336.duty import Duty

STEEL_MODULUS = 206_000.0
LEAST_FLEXIBILITY = 0.01
FULL_UNIT_LOAD = 100.0
"""In N/mm: the load on the width from which the teeth have their full stiffness."""


class Stiffness(NamedTuple):
    flexibility: float
    rack_factor: float
    single: float
    """c′, of one pair of teeth."""
    mesh: float
    """cγα, for Kv, KHα and KFα."""

    @property
    def face(self) -> float:
        """cγβ = 0.85 cγα, for KHβ and KFβ."""
        return 0.85 * self.mesh


def flexibility(zn1: float, x1: float, zn2: float, x2: float) -> float:
    """q′ of a pair of solid spur teeth, in mm·µm/N. Gear 1 is the smaller; for x1 + x2 from −0.5 to 2."""
    of_teeth = 0.04723 + 0.15551 / zn1 + 0.25791 / zn2
    of_first_shift = -0.00635 * x1 - 0.11654 * x1 / zn1 + 0.00529 * x1**2
    of_second_shift = -0.00193 * x2 - 0.24188 * x2 / zn2 + 0.00182 * x2**2
    return of_teeth + of_first_shift + of_second_shift


def basic_rack_factor(dedendum: float, pressure_angle: float) -> float:
    """CB = [1 + 0.5 (1.2 − h)] [1 − 0.02 (20° − αn)], with h in modules."""
    return (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - degrees(pressure_angle)))


def mean_modulus(first: float, second: float) -> float:
    """E = 2 E1 E2/(E1 + E2)."""
    return 2 * first * second / (first + second)


def single_stiffness(q: float, rack_factor: float, beta: float, modulus: float, unit_load: float) -> float:
    """c′ = 0.8 CB cos β/q′ · (E/206,000) · min(1, w/100)^0.25, with E in MPa and w in N/mm."""
    light_load: float = min(1.0, unit_load / FULL_UNIT_LOAD) ** 0.25
    return 0.8 * rack_factor * cos(beta) / q * modulus / STEEL_MODULUS * light_load


def mesh_stiffness(single: float, contact_ratio: float) -> float:
    """cγα = c′ (0.75 εα + 0.25)."""
    return single * (0.75 * contact_ratio + 0.25)


def _pair_flexibility(pair: Pair) -> float:
    small, large = pair.smaller, pair.mate(pair.smaller)
    large_teeth = pair.cutter.virtual_teeth(large.z) if large.is_external else inf
    return flexibility(pair.cutter.virtual_teeth(small.z), small.x, large_teeth, large.side * large.x)


def stiffness_of(duty: Duty) -> Stiffness:
    cutter = duty.pair.cutter
    pinion, wheel = duty.steels
    modulus = mean_modulus(pinion.material.elastic_modulus, wheel.material.elastic_modulus)
    # Shifts far outside the formula's range, of which a check warns, could take it through zero.
    q = max(_pair_flexibility(duty.pair), LEAST_FLEXIBILITY)
    rack_factor = basic_rack_factor(cutter.dedendum, cutter.an)
    single = single_stiffness(q, rack_factor, cutter.beta, modulus, duty.unit_load)
    return Stiffness(q, rack_factor, single, mesh_stiffness(single, duty.contact_ratio))
