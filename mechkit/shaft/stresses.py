"""Nominal stresses at the surface of a round section. Units are N, mm and MPa; arrays serve as well as numbers."""

import math
from typing import Any, NamedTuple


class Stresses(NamedTuple):
    """Magnitudes."""

    bending: Any
    axial: Any
    torsion: Any

    @property
    def von_mises(self) -> Any:
        """σv = sqrt((σb + σz)² + 3τ²)."""
        return ((self.bending + self.axial) ** 2 + 3 * self.torsion**2) ** 0.5


class SectionProperties(NamedTuple):
    area: Any
    bending_modulus: Any
    torsion_modulus: Any

    def stresses(self, moment: Any, thrust: Any, torque: Any) -> Stresses:
        return Stresses(abs(moment) / self.bending_modulus, abs(thrust) / self.area, abs(torque) / self.torsion_modulus)


def tube(diameter: Any, bore: Any) -> SectionProperties:
    """A = π(d² − di²)/4, Wb = π(d⁴ − di⁴)/(32 d) and Wt = 2 Wb."""
    area = math.pi / 4 * (diameter * diameter - bore * bore)
    modulus = area * (diameter * diameter + bore * bore) / (8 * diameter)
    return SectionProperties(area, modulus, 2 * modulus)


def drilled_tube(diameter: float, bore: float, hole: float) -> SectionProperties:
    """A cross hole of diameter h takes h d off the area and h d²/6 off each modulus, DIN 743-2."""
    area, bending_modulus, torsion_modulus = tube(diameter, bore)
    lost = hole * diameter**2 / 6
    return SectionProperties(area - hole * diameter, bending_modulus - lost, torsion_modulus - lost)
