"""The checks and the notes on one candidate."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from mechkit.messages import Amount, mm
from mechkit.result import Check, at_least, at_most
from mechkit.synthesis.bounds import bounds_of
from mechkit.synthesis.model import SynthesisDesign
from mechkit.synthesis.nearness import NOTICEABLE, extents, stated_errors
from mechkit.synthesis.proof import LEAST_APART, Candidate
from mechkit.synthesis.task import EXACT, Task


def checks_of(design: SynthesisDesign, task: Task, candidate: Candidate) -> Iterator[Check]:
    over = "the whole turn" if design.turns_fully else "the travel"
    subject = f"The least transmission angle over {over}"
    limit = design.limits.transmission_angle
    yield at_least("transmission_angle", candidate.transmission, limit, "deg", subject, "take another candidate")
    yield from error_checks(design, task, candidate)


def error_checks(design: SynthesisDesign, task: Task, candidate: Candidate) -> Iterator[Check]:
    stated, extent = stated_errors(task, design.limits), extents(task)
    if task.has_point:
        miss = Amount(candidate.distance_misses.max(), "mm")
        yield _error_check("error", "The greatest miss of a target", miss, stated.distance, extent.distance)
    if len(candidate.range_misses):
        miss = Amount(max(np.abs(candidate.range_misses).max(), np.abs(candidate.angle_misses).max()), "deg")
        yield _error_check("error", "The rocker's greatest miss over the range of x", miss, stated.angle, extent.angle)
    elif design.positions or design.function:
        name, whose = ("angle_error", "body's") if design.positions else ("error", "rocker's")
        miss = Amount(np.abs(candidate.angle_misses).max(), "deg")
        yield _error_check(name, f"The greatest miss of the {whose} angle", miss, stated.angle, extent.angle)


def _error_check(name: str, subject: str, miss: Amount, stated: float, extent: float) -> Check:
    remedy = "ease the other limits, change the targets or the pivots, or try another seed"
    if not math.isnan(stated):
        return at_most(name, miss.value, stated, miss.unit, subject, remedy)
    remedy = f"if that is near enough, say so in limits.{name}; if not, {remedy}"
    return at_most(name, miss.value, NOTICEABLE * extent, miss.unit, subject, remedy, "warn")


def notes_of(design: SynthesisDesign, task: Task, candidate: Candidate, is_exact: bool) -> Iterator[str]:
    if not is_exact:
        yield "No exact answer was found. This is a fit, and another seed may give a closer one."
    if isinstance(design.function, tuple):
        turned = np.diff(candidate.motion.angle(candidate.motion.at(candidate.inputs), "rocker"))
        if (np.abs(turned - np.diff(np.radians(candidate.angles))) > math.pi).any():
            yield "Between two targets the rocker turns the other way round than their angles are written."
    for pin in "AB":
        if task.has_point and candidate.length(pin, "P") < 1.5 * LEAST_APART:
            yield f"P lies on the pin {pin}. It is drawn {mm(LEAST_APART):.2g} off it, to stay a point of its own."
    if not task.has_point and not task.has_pivots:
        yield "The angles do not depend on the size, so the linkage may be scaled. fixed_pivots sets its size."
        slope = cmath.phase(candidate.points["Q"] - candidate.points["O"])
        if abs(slope) > EXACT:
            yield (
                f"The ground O-Q is turned to {Amount(math.degrees(slope), 'deg'):.4g}, which serves better than one "
                "along +x. The crank's and the rocker's angles are still from +x."
            )
    bounds, lengths = bounds_of(design, task), np.abs(candidate.four_bar.links[0])
    if (lengths > 1.001 * bounds.longest).any() or (lengths < 0.999 * bounds.shortest).any():
        usual = f"{mm(bounds.shortest[1] * task.size):.4g} to {mm(bounds.longest[1] * task.size):.4g}"
        yield (
            f"An exact answer needs a link outside the usual {usual} for this task. "
            "limits.shortest_link and longest_link set your own range."
        )
