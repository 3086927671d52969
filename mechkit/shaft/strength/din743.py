"""DIN 743 applied to a turning shaft: bending alternates, thrust is steady, and torque follows its cycle."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

from mechkit.shaft.din743 import notch_factors as din
from mechkit.shaft.din743 import safety
from mechkit.shaft.din743.notch_factors import ByLoad
from mechkit.shaft.model import ShaftDesign
from mechkit.shaft.notches import USUAL_RZ, Notch, RingGroove
from mechkit.shaft.strength.method import TORQUE_AMPLITUDES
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


def gradient_form(notch: Notch, site: Site) -> str:
    """Whose stress gradient a notch has. One known by its kt alone has a groove's, unless it lies at a step."""
    is_at_step = site.large > site.small * (1 + 1e-9) and not notch.groove
    return "shoulder" if is_at_step else "groove"


class Din743:
    usual_safety = least_safety = 1.2

    def __init__(self, design: ShaftDesign) -> None:
        self.design = design
        self.name = f"DIN 743 in case {design.mean_stress_case}"
        self.tensile_strength, self.yield_strength = (strength or math.nan for strength in design.strengths)

    def factors(self, site: Site) -> Factors:
        notch = site.notch
        roughness = safety.roughness_factors(notch.rz if notch else USUAL_RZ, self.tensile_strength)
        if notch is None:
            return Factors(_ONES, roughness)
        if notch.kf:
            found = Factors(ByLoad(notch.kf, notch.kf, notch.kf), roughness)
        elif notch.keyway or notch.press_fit:
            found = self._of_hub_seat(notch, site)
        elif notch.ring_groove:
            found = self._of_ring_groove(notch.ring_groove, site, roughness)
        else:
            found = self._from_form(notch, site, roughness)
        return found._replace(notch=found.notch._replace(torsion=notch.kfs)) if notch.kfs else found

    def _of_hub_seat(self, notch: Notch, site: Site) -> Factors:
        """The tests include the surface, so KF is 1."""
        tested = (din.keyway_factors if notch.keyway else din.press_fit_factors)(self.tensile_strength)
        more = din.TWO_KEYWAYS if site.keyways == 2 else 1.0
        sized = (more * din.notch_factor_from_test(one, din.FIT_TEST_DIAMETER, site.small) for one in tested)
        return Factors(ByLoad(*(max(one, 1.0) for one in sized)), _ONES, tested=tested)

    def _of_ring_groove(self, groove: RingGroove, site: Site, roughness: ByLoad[float]) -> Factors:
        tested = din.ring_groove_factors(groove.depth, groove.width, groove.radius, self.yield_strength)
        sized = (din.notch_factor_from_test(one, din.RING_GROOVE_TEST_DIAMETER, site.small) for one in tested)
        factors = ByLoad(*(min(one, most) for one, most in zip(sized, din.RING_GROOVE_LIMITS)))
        in_test = safety.roughness_factors(din.RING_GROOVE_TEST_RZ, self.tensile_strength)
        relative = ByLoad(*(here / there for here, there in zip(roughness, in_test)))
        return Factors(factors, relative, _yield_increases(factors), tested=tested)

    def _from_form(self, notch: Notch, site: Site, roughness: ByLoad[float]) -> Factors:
        radius = notch.groove.radius if notch.groove else notch.radius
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
        design, nominal = self.design, cut.stresses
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
            **{f"{load}_stress_mpa": stress for load, stress in worst.nominal._asdict().items()},
            "mean_stress_mpa": safety.equivalent_means(worst.means).bending,
            "size_factor": bending.size_factor,
            "surface_factor": factors.roughness.bending,
            "bending_endurance_mpa": bending.fatigue_strength,
            "torsion_endurance_mpa": torsion.fatigue_strength,
            "bending_yield_mpa": bending.yield_strength,
            "torsion_yield_mpa": torsion.yield_strength,
        }
