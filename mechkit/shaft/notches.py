"""Stress concentration and endurance limit of steel shafts, where the design does not give them."""

import math
from functools import cache
from typing import NamedTuple

from mechkit.numerics.roots import root
from mechkit.shaft.material import Material
from mechkit.shaft.strength.model import Notch

# From Shigley's Mechanical Engineering Design, 9th edition. A sled-runner keyway has no torsion figure there.
_KEYWAYS = {"end_milled": (2.14, 3.0), "sled_runner": (1.7, 3.0)}
_KEYWAY_RADIUS = 0.02  # of the diameter
_FINISHES = {
    "ground": (1.58, -0.085),
    "machined": (4.51, -0.265),
    "hot_rolled": (57.7, -0.718),
    "forged": (272, -0.995),
}
_NEUBER = ((0.246, -3.08e-3, 1.51e-5, -2.67e-8), (0.190, -2.51e-3, 1.35e-5, -2.67e-8))
_MPA_PER_KSI = 6.894757
LARGEST_SIZED = 254.0


class Concentration(NamedTuple):
    kt: float | None
    kts: float | None
    kf: float
    kfs: float


class Endurance(NamedTuple):
    """Marin's factors are None where the design gives the limit itself."""

    endurance_limit_mpa: float
    surface_factor: float | None = None
    size_factor: float | None = None
    reliability_factor: float | None = None


def shoulder_factors(large: float, small: float, radius: float) -> tuple[float, float]:
    """Kt in bending and in torsion by DIN 743-2, for solid shafts with r/t ≥ 0.03 and d/D ≤ 0.98."""
    by_step, by_size, ratio = (
        2 * radius / (large - small),
        radius / small * (1 + 2 * radius / small) ** 2,
        small / large,
    )
    bending = 0.62 * by_step + 11.6 * by_size + 0.2 * by_step**3 * ratio
    return 1 + bending**-0.5, 1 + (3.4 * by_step + 38 * by_size + by_step**2 * ratio) ** -0.5


def sensitivity(radius: float, tensile_strength: float | None, torsion: bool) -> float:
    """Neuber's q = 1/(1 + sqrt(a/r)), fitted for 50 to 250 ksi. Without a strength it is 1, which is safe."""
    if tensile_strength is None:
        return 1.0
    ksi = min(max(tensile_strength / _MPA_PER_KSI, 50), 250)
    root_a = max(sum(coefficient * ksi**power for power, coefficient in enumerate(_NEUBER[torsion])), 0.0)
    return 1 / (1 + root_a / math.sqrt(radius / 25.4))


def concentration(notch: Notch, large: float, small: float, material: Material) -> Concentration:
    if notch.kf:
        return Concentration(None, None, notch.kf, notch.kfs or notch.kf)
    radius = notch.radius or _KEYWAY_RADIUS * small
    kt, kts = _KEYWAYS[notch.keyway] if notch.keyway else shoulder_factors(large, small, radius)
    kf, kfs = (
        1 + sensitivity(radius, material.tensile_strength, torsion) * (k - 1)
        for k, torsion in ((kt, False), (kts, True))
    )
    return Concentration(kt, kts, kf, notch.kfs or kfs)


def endurance(material: Material, diameter: float) -> Endurance:
    """Se = ka kb ke · min(Sut/2, 700 MPa) in rotating bending. Past 254 mm the size factor is the customary 0.6."""
    strength = material.tensile_strength
    if material.endurance_limit or not strength:
        return Endurance(material.endurance_limit or math.nan)
    scale, power = _FINISHES[material.finish]
    surface = min(scale * strength**power, 1.0)
    size = 1.24 * max(diameter, 2.79) ** -0.107 if diameter <= 51 else 1.51 * diameter**-0.157
    size = size if diameter <= LARGEST_SIZED else 0.6
    reliability = 1 - 0.08 * _deviations(material.reliability)
    return Endurance(surface * size * reliability * min(strength / 2, 700), surface, size, reliability)


@cache
def _deviations(percent: float) -> float:
    """How many standard deviations of a normal distribution take in this share."""
    return root(lambda z: 50 * (1 + math.erf(z / math.sqrt(2))) - percent, -1.0, 6.0) if percent > 50 else 0.0
