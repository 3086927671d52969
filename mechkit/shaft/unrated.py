"""A shaft of no stated strength is not rated. That must not pass where a mild steel would be at risk."""

from collections.abc import Sequence

from mechkit.messages import Amount
from mechkit.result import Check, warning
from mechkit.shaft.duty import LoadCase
from mechkit.shaft.material import WEAKEST_YIELD

_SAFE_STRESS = WEAKEST_YIELD / 1.5
_SAFE_BENDING = 45.0  # MPa; what a keyway in that steel endures, with the same safety


def unrated_warnings(cases: Sequence[LoadCase]) -> list[Check]:
    design = cases[0].state.design
    tensile, yielding = design.strengths
    warnings = []
    if not yielding:
        peak = design.k_a * design.peak_factor * max(case.state.peaks.stress.value for case in cases)
        if peak > _SAFE_STRESS:
            found = f"Yield is not checked, though the stress reaches {Amount(peak, 'MPa'):.3g}"
            warnings.append(warning("yield", f"{found}: name the material's steel, or give its yield_strength."))
    if not tensile:
        bending = design.k_a * max(case.state.stresses.bending.max() for case in cases)
        if design.notches or (design.speed and bending > _SAFE_BENDING):
            found = f"Fatigue is not checked, though the bending stress reaches {Amount(bending, 'MPa'):.3g}"
            if design.notches:
                found = "Fatigue is not checked at the notches"
            warnings.append(warning("fatigue", f"{found}: name the material's steel, or give its tensile_strength."))
    return warnings
