"""How unevenly the load lies across the face (ISO 6336-1, method C), and between pairs of teeth (method B)."""

from math import hypot, sqrt
from typing import NamedTuple

from mechkit.gear.geometry import Pair
from mechkit.gear.iso6336.accuracy import HELIX_RUNNING_IN, PROFILE_RUNNING_IN, Deviations, running_in_allowance
from mechkit.gear.iso6336.duty import Duty, clamp
from mechkit.gear.iso6336.pitting import contact_ratio_factor
from mechkit.gear.iso6336.stiffness import Stiffness

HELIX_MODIFICATIONS = {"none": 1.0, "crowning": 0.5, "end_relief": 0.7}
"""B: the share of the misalignment that each leaves."""


class Misalignment(NamedTuple):
    deflection: float
    """fsh."""
    manufacture: float
    """fma."""
    initial: float
    """Fβx."""
    running_in: float
    """yβ."""


def pinion_deflection(mean_load: float, width: float, diameter: float) -> float:
    """fsh = 0.023 wm (b/d1)², in µm from N/mm, for a pinion midway between its bearings."""
    return 0.023 * mean_load * (width / diameter) ** 2


def deflection_misalignment(duty: Duty, mean_load: float) -> float:
    """fsh as given, or the pinion's plus KA times the shafts' own misalignment."""
    pair = duty.pair
    if pair.design.mounting.f_sh is not None:
        return pair.design.mounting.f_sh
    of_pinion = pinion_deflection(mean_load, pair.face_width, pair.smaller.d)
    return of_pinion + duty.load.k_a * (duty.misalignment or 0.0)


def manufacture_misalignment(duty: Duty, deviations: Deviations) -> float:
    """fma as given, or √(fHβ1² + fHβ2²)."""
    given = duty.pair.design.mounting.f_ma
    if given is not None:
        return given
    pinion, wheel = deviations.gears
    return hypot(pinion.helix_slope, wheel.helix_slope)


def initial_misalignment(b: float, f_sh: float, f_ma: float, mean_load: float, helix_slope: float) -> float:
    """Fβx = B (1.33 fsh + fma), at least 0.005 wm and 0.5 fHβ, in µm."""
    return max(b * (1.33 * f_sh + f_ma), 0.005 * mean_load, 0.5 * helix_slope)


def misalignment_of(duty: Duty, deviations: Deviations, mean_load: float) -> Misalignment:
    """`mean_load` is wm = w Kv."""
    deflection = deflection_misalignment(duty, mean_load)
    manufacture = manufacture_misalignment(duty, deviations)
    share = HELIX_MODIFICATIONS[duty.pair.design.helix_modification]
    initial = initial_misalignment(share, deflection, manufacture, mean_load, deviations.helix_slope)
    running_in = running_in_allowance(HELIX_RUNNING_IN, initial, duty)
    return Misalignment(deflection, manufacture, initial, running_in)


def face_tilt(misalignment: Misalignment, stiffness: Stiffness, mean_load: float) -> float:
    """t = (Fβx − yβ) cγβ/(2 wm). Past 1, a part of the face carries nothing."""
    return (misalignment.initial - misalignment.running_in) * stiffness.face / (2 * mean_load)


def flank_face_factor(tilt: float) -> float:
    """KHβ = 1 + t up to t = 1, then 2 √t."""
    return 1 + tilt if tilt <= 1 else 2 * sqrt(tilt)


def slenderness(pair: Pair) -> float:
    """b/h of the deeper tooth, at least 3."""
    return max(pair.face_width / max(gear.tooth_depth for gear in pair.gears), 3.0)


def root_face_factor(flank_factor: float, r: float) -> float:
    """KFβ = KHβ^(r²/(1 + r + r²)), with r = b/h."""
    return float(flank_factor ** (r**2 / (1 + r + r**2)))


def pitch_error_ratio(duty: Duty, deviations: Deviations, stiffness: Stiffness, peak_load: float) -> float:
    """t = cγα (f − yα)/(wm KHβ), with f the greater of fpb and ffα; halved where the flanks' relief was analysed."""
    deviation = max(deviations.base_pitch, deviations.profile_form)
    left = deviation - running_in_allowance(PROFILE_RUNNING_IN, deviation, duty)
    ratio = stiffness.mesh * left / peak_load
    return ratio / 2 if duty.load.is_analysed else ratio


def transverse_factor(error_ratio: float, total_ratio: float) -> float:
    """(εγ/2)(0.9 + 0.4 t) for εγ ≤ 2, else 0.9 + 0.4 t √(2 (εγ − 1)/εγ), before its bounds."""
    if total_ratio <= 2:
        return total_ratio / 2 * (0.9 + 0.4 * error_ratio)
    return 0.9 + 0.4 * error_ratio * sqrt(2 * (total_ratio - 1) / total_ratio)


def flank_transverse_factor(unbounded: float, duty: Duty) -> float:
    """KHα, between 1 and εγ/(εα Zε²)."""
    sharing = contact_ratio_factor(duty.contact_ratio, duty.pair.overlap_ratio)
    return clamp(unbounded, 1.0, duty.total_ratio / (duty.contact_ratio * sharing**2))


def root_transverse_factor(unbounded: float, duty: Duty) -> float:
    """KFα, between 1 and εγ/(0.25 εα + 0.75)."""
    return clamp(unbounded, 1.0, duty.total_ratio / (0.25 * duty.contact_ratio + 0.75))
