"""DIN 743 applied to a turning shaft: bending alternates, thrust is steady, and torque follows its cycle."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

from mechkit.shaft.din743 import notch_factors as din
from mechkit.shaft.din743 import safety
from mechkit.shaft.din743.notch_factors import ByLoad
from mechkit.shaft.model import ShaftDesign
from mechkit.shaft.notches import USUAL_RZ, Notch, RingGroove
from mechkit.shaft.strength.method import TORQUE_AMPLITUDES, nominal_columns
from mechkit.shaft.strength.sites import Cut, Site
from mechkit.shaft.stresses import Stresses

_ONES = ByLoad(1.0, 1.0, 1.0)
_resistances = lru_cache(maxsize=1024)(safety.resistances)  # both sides of a notch and all load cases share them


class Factors(NamedTuple):
    """β, KF and γF, with what β came from: α and G′, or the β0 of a test."""

    notch: ByLoad[float]
    roughness: ByLoad[float]
    yield_increase: ByLoad[float] = _ONES
    form: ByLoad[float] | None = None
    gradient: ByLoad[float] | None = None
    tested: ByLoad[float] | None = None


class Rating(NamedTuple):
    cut: Cut
    nominal: Stresses
    amplitudes: ByLoad[float]
    means: ByLoad[float]
    peaks: ByLoad[float]
    resistance: ByLoad[safety.Resistance]
    fatigue_usage: float
    yield_usage: float


def _yield_increases(form: ByLoad[float]) -> ByLoad[float]:
    return ByLoad(safety.yield_increase(form.axial), safety.yield_increase(form.bending), 1.0)


def _sized(tested: ByLoad[float], test_diameter: float, site: Site) -> list[float]:
    return [din.notch_factor_from_test(factor, test_diameter, site.small) for factor in tested]


def gradient_form(notch: Notch, site: Site) -> str:
    """Whose stress gradient a notch has. One known by its kt alone has a groove's, unless it lies at a step."""
    is_at_step = site.large > site.small * (1 + 1e-9) and not notch.groove
    return "shoulder" if is_at_step else "groove"


class Din743:
    usual_safety = least_safety = 1.2

    def __init__(self, design: ShaftDesign) -> None:
        self.design = design
        self.name = f"DIN 743 in case {design.mean_stress_case}"
        strengths = design.strengths
        self.tensile_strength = strengths.tensile or math.nan
        self.yield_strength = strengths.yielding or math.nan

    def factors(self, site: Site) -> Factors:
        notch = site.notch
        roughness = safety.roughness_factors(notch.rz if notch else USUAL_RZ, self.tensile_strength)
        if notch is None:
            return Factors(_ONES, roughness)
        if notch.kf:
            factors = Factors(ByLoad(notch.kf, notch.kf, notch.kf), roughness)
        elif notch.is_hub_seat:
            factors = self._of_hub_seat(notch, site)
        elif notch.ring_groove:
            factors = self._of_ring_groove(notch.ring_groove, site, roughness)
        else:
            factors = self._from_form(notch, site, roughness)
        if notch.kfs:
            factors = factors._replace(notch=factors.notch._replace(torsion=notch.kfs))
        return factors

    def _of_hub_seat(self, notch: Notch, site: Site) -> Factors:
        """The tests include the surface, so KF is 1."""
        if notch.keyway:
            tested = din.keyway_factors(self.tensile_strength)
        else:
            tested = din.press_fit_factors(self.tensile_strength)
        second_keyway = din.keyway_count_factor(site.keyways)
        sized = _sized(tested, din.FIT_TEST_DIAMETER, site)
        factors = ByLoad(*(max(second_keyway * factor, 1.0) for factor in sized))
        return Factors(factors, _ONES, tested=tested)

    def _of_ring_groove(self, groove: RingGroove, site: Site, roughness: ByLoad[float]) -> Factors:
        tested = din.ring_groove_factors(groove.depth, groove.width, groove.radius, self.yield_strength)
        sized = _sized(tested, din.RING_GROOVE_TEST_DIAMETER, site)
        factors = ByLoad(*(min(factor, limit) for factor, limit in zip(sized, din.RING_GROOVE_LIMITS)))
        test_roughness = safety.roughness_factors(din.RING_GROOVE_TEST_RZ, self.tensile_strength)
        relative_roughness = ByLoad(*(here / in_test for here, in_test in zip(roughness, test_roughness)))
        return Factors(factors, relative_roughness, _yield_increases(factors), tested=tested)

    def _from_form(self, notch: Notch, site: Site, roughness: ByLoad[float]) -> Factors:
        radius = notch.fillet_radius
        increase = _ONES
        gradient = ByLoad(0.0, 0.0, 0.0)
        if radius:
            shallow = din.shallowness(site.large, site.small, radius) if not notch.kt else 0.0
            gradient = din.stress_gradients(gradient_form(notch, site), radius, shallow)
        if notch.cross_hole:
            form = din.cross_hole_form_factors(notch.cross_hole, site.small)
            gradient = din.cross_hole_gradients(notch.cross_hole, site.small)
        elif notch.kt:
            form = ByLoad(notch.kt, notch.kt, notch.kts or notch.kt)
        else:
            form = din.form_factors(notch.form, site.large, site.small, radius or 0.0)
            increase = _yield_increases(form)
        factors = ByLoad(*(din.notch_factor_from_form(*pair, self.yield_strength) for pair in zip(form, gradient)))
        return Factors(factors, roughness, increase, form, gradient)

    def rate(self, factors: Factors, cut: Cut) -> Rating:
        design = self.design
        nominal = cut.stresses
        part = _resistances(
            factors.notch,
            factors.roughness,
            factors.yield_increase,
            cut.diameter,
            cut.bore > 0,
            self.tensile_strength,
            self.yield_strength,
        )
        swing = TORQUE_AMPLITUDES[design.torque_cycle]
        amplitudes = ByLoad(0.0, nominal.bending, swing * nominal.torsion)
        means = ByLoad(math.copysign(nominal.axial, cut.thrust), 0.0, (1 - swing) * nominal.torsion)
        peaks = ByLoad(*(design.peak_factor * stress for stress in (nominal.axial, nominal.bending, nominal.torsion)))
        fatigue = safety.fatigue_usage(part, amplitudes, means, design.mean_stress_case)
        return Rating(cut, nominal, amplitudes, means, peaks, part, fatigue, safety.yield_usage(part, peaks))

    def columns(self, factors: Factors, worst: Rating, ratings: list[Rating]) -> dict[str, Any]:
        """α and β stand under the names that Shigley's method gives them."""
        _, bending, torsion = worst.resistance
        return {
            "kt": factors.form.bending if factors.form else None,
            "kts": factors.form.torsion if factors.form else None,
            "kf": factors.notch.bending,
            "kfs": factors.notch.torsion,
            **nominal_columns(worst.nominal),
            "mean_stress_mpa": safety.equivalent_means(worst.means).bending,
            "size_factor": bending.size_factor,
            "surface_factor": factors.roughness.bending,
            "bending_endurance_mpa": bending.fatigue_strength,
            "torsion_endurance_mpa": torsion.fatigue_strength,
            "bending_yield_mpa": bending.yield_strength,
            "torsion_yield_mpa": torsion.yield_strength,
        }
