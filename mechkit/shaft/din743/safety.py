"""The strength of a part and its safeties by DIN 743-1. Stresses are in MPa and lengths in mm.

A usage is the reciprocal of a safety, so that an unloaded place has 0 and not infinity.
"""

import math
from typing import NamedTuple

from mechkit.shaft.din743.notch_factors import ByLoad, size_share

FATIGUE_RATIOS = ByLoad(0.4, 0.5, 0.3)
"""The fatigue strength of a polished specimen, over Rm."""
SOLID_SUPPORT = ByLoad(1.0, 1.2, 1.2)
HOLLOW_SUPPORT = ByLoad(1.0, 1.1, 1.0)
"""K2F: how far a section carries beyond the first yield of its surface."""
LEAST_ROUGHNESS_FACTOR = 0.1
_NO_AMPLITUDE = 1e-7  # MPa


class Resistance(NamedTuple):
    """Of a part against one kind of load."""

    size_factor: float
    total_factor: float
    fatigue_strength: float
    mean_sensitivity: float
    yield_strength: float


def geometric_size_factor(diameter: float) -> float:
    """K2 = 1 − 0.2 g(d) in bending and torsion."""
    return 1 - 0.2 * size_share(diameter)


def roughness_factors(rz: float, tensile_strength: float) -> ByLoad[float]:
    """KFσ = 1 − 0.22 lg(Rz)(lg(Rm/20) − 1), at most 1, and KFτ = 0.575 KFσ + 0.425. Rz is in µm."""
    lost = 0.22 * math.log10(max(rz, 1.0)) * max(math.log10(tensile_strength / 20) - 1, 0.0)
    normal = max(1 - lost, LEAST_ROUGHNESS_FACTOR)
    return ByLoad(normal, normal, 0.575 * normal + 0.425)


def yield_increase(form_factor: float) -> float:
    """γF, by which the stress around a shoulder or groove raises the yield point in tension and bending."""
    if form_factor < 1.5:
        return 1.0
    if form_factor < 2:
        return 1.05
    return 1.10 if form_factor < 3 else 1.15


def total_factor(notch_factor: float, size_factor: float, roughness_factor: float) -> float:
    """K = β/K2 + 1/KF − 1, with no surface hardening."""
    return notch_factor / size_factor + 1 / roughness_factor - 1


def mean_sensitivity(fatigue_strength: float, tensile_strength: float) -> float:
    """ψ = σWK/(2 Rm − σWK)."""
    return fatigue_strength / (2 * tensile_strength - fatigue_strength)


def part_fatigue_strength(fatigue_ratio: float, tensile_strength: float, total: float) -> float:
    """σWK = σW/K, where the specimen's σW is a share of Rm."""
    return fatigue_ratio * tensile_strength / total


def part_yield_strength(yield_point: float, static_support: float, increase: float) -> float:
    """σFK = Re K2F γF. In torsion the yield point is Re/√3."""
    return yield_point * static_support * increase


def resistances(
    notch_factors: ByLoad[float],
    roughness: ByLoad[float],
    yield_increases: ByLoad[float],
    diameter: float,
    is_hollow: bool,
    tensile_strength: float,
    yield_strength: float,
) -> ByLoad[Resistance]:
    size = geometric_size_factor(diameter)
    sizes = ByLoad(1.0, size, size)
    supports = HOLLOW_SUPPORT if is_hollow else SOLID_SUPPORT
    yield_points = ByLoad(yield_strength, yield_strength, yield_strength / math.sqrt(3))
    by_load = []
    for load in range(3):
        total = total_factor(notch_factors[load], sizes[load], roughness[load])
        fatigue = part_fatigue_strength(FATIGUE_RATIOS[load], tensile_strength, total)
        yielding = part_yield_strength(yield_points[load], supports[load], yield_increases[load])
        by_load.append(Resistance(sizes[load], total, fatigue, mean_sensitivity(fatigue, tensile_strength), yielding))
    return ByLoad(*by_load)


def equivalent_means(means: ByLoad[float]) -> ByLoad[float]:
    """σmv = sign(H) sqrt|H| with H = s|s| + 3 τm² and s = σzm + σbm, and τmv = max(σmv, 0)/√3."""
    normal = means.axial + means.bending
    squared = normal * abs(normal) + 3 * means.torsion**2
    equivalent = math.copysign(math.sqrt(abs(squared)), squared)
    return ByLoad(equivalent, equivalent, max(equivalent, 0.0) / math.sqrt(3))


def bearable_amplitude(part: Resistance, amplitude: float, mean: float, case: int) -> float:
    """σADK, the lesser of the fatigue line and the yield line, and not below 0.

    Case 1, where the mean stays:  min(σWK − ψ σmv, σFK − |σmv|).
    Case 2, where both grow:       min(σWK/(1 + ψ σmv/σa), σFK/(1 + |σmv|/σa)).
    """
    if case == 1:
        return max(min(part.fatigue_strength - part.mean_sensitivity * mean, part.yield_strength - abs(mean)), 0.0)
    by_fatigue = (amplitude + part.mean_sensitivity * mean) / part.fatigue_strength
    by_yield = (amplitude + abs(mean)) / part.yield_strength
    return amplitude / max(by_fatigue, by_yield)


def combined_usage(shares: ByLoad[float]) -> float:
    """1/S = sqrt((z + b)² + t²), of each load's stress over what the part bears of it."""
    return math.hypot(shares.axial + shares.bending, shares.torsion)


def alternates(amplitude: float) -> bool:
    """A load with no amplitude has no term in the fatigue safety, and rounding must not give it one."""
    return amplitude > _NO_AMPLITUDE


def fatigue_usage(part: ByLoad[Resistance], amplitudes: ByLoad[float], means: ByLoad[float], case: int) -> float:
    shares = []
    for resistance, amplitude, mean in zip(part, amplitudes, equivalent_means(means)):
        if not alternates(amplitude):
            shares.append(0.0)
        elif bearable := bearable_amplitude(resistance, amplitude, mean, case):
            shares.append(amplitude / bearable)
        else:
            return math.inf
    return combined_usage(ByLoad(*shares))


def yield_usage(part: ByLoad[Resistance], peaks: ByLoad[float]) -> float:
    return combined_usage(ByLoad(*(abs(peak) / resistance.yield_strength for resistance, peak in zip(part, peaks))))
