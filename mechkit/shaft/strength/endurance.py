"""The endurance limit and notch sensitivity of steel, from Shigley's Mechanical Engineering Design, 9th edition."""

import math
from functools import cache
from typing import NamedTuple

from mechkit.numerics.roots import root
from mechkit.shaft.material import Material

FINISHES = {
    "ground": (1.58, -0.085),
    "machined": (4.51, -0.265),
    "hot_rolled": (57.7, -0.718),
    "forged": (272.0, -0.995),
}
"""a and b of the surface factor."""
# In mm: where the two formulas of the size factor begin, meet and end.
SMALLEST_SIZED = 2.79
MIDDLE_SIZED = 51.0
LARGEST_SIZED = 254.0
_NEUBER_BENDING = (0.246, -3.08e-3, 1.51e-5, -2.67e-8)
_NEUBER_TORSION = (0.190, -2.51e-3, 1.35e-5, -2.67e-8)
_MPA_PER_KSI = 6.894757


class Endurance(NamedTuple):
    """Marin's factors are None where the design gives the limit itself."""

    limit: float | None
    surface_factor: float | None = None
    size_factor: float | None = None
    reliability_factor: float | None = None


def endurance(material: Material, tensile_strength: float | None, diameter: float) -> Endurance:
    """Se = ka kb ke Se′ in MPa, in rotating bending."""
    if material.endurance_limit or not tensile_strength:
        return Endurance(material.endurance_limit)
    surface = surface_factor(material.finish, tensile_strength)
    size = size_factor(diameter)
    reliability = reliability_factor(material.reliability)
    return Endurance(surface * size * reliability * specimen_limit(tensile_strength), surface, size, reliability)


def specimen_limit(tensile_strength: float) -> float:
    """Se′ = Sut/2, and at most 700 MPa, of a polished specimen."""
    return min(tensile_strength / 2, 700)


def surface_factor(finish: str, tensile_strength: float) -> float:
    """ka = a Sut^b, and at most 1. Sut is in MPa."""
    scale, power = FINISHES[finish]
    return min(scale * math.pow(tensile_strength, power), 1.0)


def size_factor(diameter: float) -> float:
    """kb = 1.24 d^−0.107 from 2.79 to 51 mm, and 1.51 d^−0.157 to 254 mm. Past that it is the customary 0.6."""
    if diameter <= MIDDLE_SIZED:
        return 1.24 * math.pow(max(diameter, SMALLEST_SIZED), -0.107)
    return 1.51 * math.pow(diameter, -0.157) if diameter <= LARGEST_SIZED else 0.6


def reliability_factor(percent: float) -> float:
    """ke = 1 − 0.08 z, for a scatter of 8 %."""
    return 1 - 0.08 * standard_deviations(percent)


@cache
def standard_deviations(percent: float) -> float:
    """z, below which this share of a normal distribution lies."""
    if percent <= 50:
        return 0.0
    return root(lambda z: 50 * (1 + math.erf(z / math.sqrt(2))) - percent, -1.0, 6.0)


def neuber_length(tensile_strength: float, in_torsion: bool) -> float:
    """Neuber's a in mm, from the fit of √a for 50 to 250 ksi."""
    ksi = min(max(tensile_strength / _MPA_PER_KSI, 50), 250)
    coefficients = _NEUBER_TORSION if in_torsion else _NEUBER_BENDING
    root_in_inches = sum(coefficient * ksi**power for power, coefficient in enumerate(coefficients))
    return 25.4 * max(root_in_inches, 0.0) ** 2


def notch_sensitivity(radius: float | None, tensile_strength: float | None, in_torsion: bool) -> float:
    """q = 1/(1 + sqrt(a/r)). Without a radius or a strength it is 1, which is safe."""
    if not (radius and tensile_strength):
        return 1.0
    return 1 / (1 + math.sqrt(neuber_length(tensile_strength, in_torsion) / radius))
