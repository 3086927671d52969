"""The checks of yield and fatigue."""

import math
from collections.abc import Iterator

from mechkit.messages import Amount, mm
from mechkit.result import Check, at_least
from mechkit.shaft.din743.steels import steels
from mechkit.shaft.strength import doubts
from mechkit.shaft.strength.assessment import Assessment
from mechkit.shaft.strength.endurance import LARGEST_SIZED
from mechkit.shaft.verdicts import doubted, listed, thicker


def strength_checks(assessment: Assessment) -> list[Check]:
    """For each criterion whose strength is known, the worst of the notches and of the plain shaft between them."""
    checks = []
    unlisted = doubts.unlisted_notches(assessment)
    for criterion in assessment.criteria:
        sentences = list(doubts.in_fatigue(assessment)) if criterion == "fatigue" else []
        sentences += unlisted[criterion]
        checks += doubted(criterion, _safety_check(assessment, criterion), sentences)
    return checks


def _safety_check(assessment: Assessment, criterion: str) -> Check | None:
    weakest = assessment.weakest(criterion)
    usage = weakest.usage(criterion)
    if criterion == "fatigue" and usage <= 1e-9:
        return None
    safety = 1 / usage if usage else math.inf
    cut, _ = weakest.worst(criterion)
    wanted = assessment.wanted(criterion)
    by_method = f" by {assessment.method.name}" if criterion == "fatigue" else ""
    if weakest.site.notch:
        subject = f"The {criterion} safety{by_method} at {weakest.site.name}{cut.case.when}"
        diameter = math.ceil(10 * assessment.sufficient_diameter(weakest)) / 10 if safety < wanted else 0.0
        place = "at the groove's floor" if "groove" in weakest.site.notch.form else "there"
        remedy = f"raise the diameter {place} to {mm(diameter):.4g}, ease the notch, or use a stronger steel"
    else:
        subject = f"The {criterion} safety{by_method} of the plain shaft at x = {mm(cut.at):.6g}{cut.case.when}"
        remedy = f"make the shaft there {thicker(wanted * usage, 3)}, or use a stronger steel"
    least = assessment.least(criterion)
    if safety < least < wanted:
        remedy = f"for {wanted:g}, {remedy}"
    if safety < least or least == wanted:
        return at_least(criterion, safety, least, "", subject, remedy)
    return at_least(criterion, safety, wanted, "", subject, remedy, "warn")


def strength_notes(assessment: Assessment) -> Iterator[str]:
    design = assessment.state.design
    material = design.material
    tensile, yielding = design.strengths
    if not tensile:
        return
    if bare := doubts.bare_shoulders(assessment):
        places = listed([f"{mm(place):g}" for place in bare])
        yield f"No notch is listed at the steps at {places}, so they count as plain shaft."
    if material.steel and yielding:
        size = mm(material.treated_diameter or design.greatest_diameter)
        strengths = f"Rm = {Amount(tensile, 'MPa'):.4g} and Re = {Amount(yielding, 'MPa'):.4g}"
        if material.given("tensile_strength", "yield_strength"):
            yield f"{material.steel} is rated with {strengths}; a strength that is given is not lowered for size."
        else:
            yield f"{material.steel} has {strengths} at a treated diameter of {size:.4g}."
        if steels()[material.steel].has_hard_case:
            yield "The strength is that of the core; a hardened surface is not counted."
    if design.reversing and design.torque_cycle == "steady":
        yield "The torque counts as steady in each sense; for frequent reversals, set torque_cycle: alternating."
    if design.method == "din743":
        if not material.steel:
            yield "The strengths are taken as those of the part itself, and are not lowered for its size."
        if unused := material.given("endurance_limit", "finish", "reliability"):
            yield f"DIN 743 does not use the material's {listed(unused)}; a notch's rz gives its surface."
        return
    if not material.endurance_limit:
        steel = f"{material.finish.replace('_', '-')} steel at {material.reliability:g} % reliability"
        yield f"The endurance limit is an estimate, for {steel}."
        if design.greatest_diameter > LARGEST_SIZED:
            yield f"The size formula ends at {mm(LARGEST_SIZED):g}; beyond it the factor is taken as 0.6."
    if design.given("mean_stress_case") or any(notch.given("rz") for notch in design.notches):
        yield "Shigley's method does not use rz or mean_stress_case; they are for method: din743."
