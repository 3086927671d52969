"""The dynamic factor Kv by ISO 6336-1, method B."""

from math import pi, sin
from typing import NamedTuple

from mechkit.gear.iso6336.accuracy import PROFILE_RUNNING_IN, Deviations, running_in_allowance
from mechkit.gear.iso6336.duty import Duty, clamp
from mechkit.gear.iso6336.resonance import RESONANCE_END, Resonance
from mechkit.gear.iso6336.stiffness import Stiffness

SUPERCRITICAL = 1.5
COARSEST_RELIEVED_CLASS = 5


class Coefficients(NamedTuple):
    """Cv2, Cv3, Cv4, Cv6 and Cv7. Cv1 is 0.32 and Cv5 is 0.47."""

    c2: float
    c3: float
    c4: float
    c6: float
    c7: float


class Excitation(NamedTuple):
    """Bp, Bf and Bk: the pitch error, the form error and the tip relief, each against the teeth's deflection."""

    pitch: float
    form: float
    relief: float


def run_in_tip_relief(contact_limit: float) -> float:
    """Cay = (σHlim/97 − 18.45)²/18 + 1.5."""
    return (contact_limit / 97 - 18.45) ** 2 / 18 + 1.5


def tip_relief(duty: Duty) -> float:
    """Ca: as given, or the mean of what the two gears gain by running in; none for a steel that is not known."""
    if duty.pair.design.tip_relief is not None:
        return duty.pair.design.tip_relief
    return sum(run_in_tip_relief(steel.contact_limit) for steel in duty.steels if steel.contact_limit) / 2


def relief_counts(deviations: Deviations) -> bool:
    return all(gear.accuracy <= COARSEST_RELIEVED_CLASS for gear in deviations.gears)


def excitation_of(duty: Duty, stiffness: Stiffness, deviations: Deviations) -> Excitation:
    """Bp = c′ (fpb − yα)/w, Bf = c′ (ffα − yα)/w, and Bk = |1 − c′ Ca/w| for class 5 or finer, else 1."""
    per_deflection = stiffness.single / duty.unit_load
    pitch = deviations.base_pitch - running_in_allowance(PROFILE_RUNNING_IN, deviations.base_pitch, duty)
    form = deviations.profile_form - running_in_allowance(PROFILE_RUNNING_IN, deviations.profile_form, duty)
    relief = abs(1 - per_deflection * tip_relief(duty)) if relief_counts(deviations) else 1.0
    return Excitation(per_deflection * pitch, per_deflection * form, relief)


def coefficients(total_ratio: float) -> Coefficients:
    """By the total contact ratio εγ. All but Cv7 are constant up to 2, and Cv7 outside 1.5 to 2.5."""
    c7 = 0.875 + 0.125 * sin(pi * (clamp(total_ratio, 1.5, 2.5) - 2))
    if total_ratio <= 2:
        return Coefficients(0.34, 0.23, 0.90, 0.47, c7)
    return Coefficients(
        c2=0.57 / (total_ratio - 0.3),
        c3=0.096 / (total_ratio - 1.56),
        c4=(0.57 - 0.05 * total_ratio) / (total_ratio - 1.44),
        c6=0.12 / (total_ratio - 1.74),
        c7=c7,
    )


def subcritical_factor(ratio: float, b: Excitation, c: Coefficients) -> float:
    """Kv = 1 + N (0.32 Bp + Cv2 Bf + Cv3 Bk), for N up to NS."""
    return 1 + ratio * (0.32 * b.pitch + c.c2 * b.form + c.c3 * b.relief)


def resonant_factor(b: Excitation, c: Coefficients) -> float:
    """Kv = 1 + 0.32 Bp + Cv2 Bf + Cv4 Bk, for N from NS to 1.15."""
    return 1 + 0.32 * b.pitch + c.c2 * b.form + c.c4 * b.relief


def supercritical_factor(b: Excitation, c: Coefficients) -> float:
    """Kv = 0.47 Bp + Cv6 Bf + Cv7, for N from 1.5."""
    return 0.47 * b.pitch + c.c6 * b.form + c.c7


def dynamic_factor(resonance: Resonance, b: Excitation, c: Coefficients) -> float:
    """Kv in any range of N. From 1.15 to 1.5 it is a straight line, and it is never below 1."""
    if resonance.ratio <= resonance.start:
        return subcritical_factor(resonance.ratio, b, c)
    past = clamp((resonance.ratio - RESONANCE_END) / (SUPERCRITICAL - RESONANCE_END), 0.0, 1.0)
    return max((1 - past) * resonant_factor(b, c) + past * supercritical_factor(b, c), 1.0)
