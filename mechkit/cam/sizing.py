"""The smallest cam that meets every limit."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.cam.bore import hole_of
from mechkit.cam.envelope import Cam, Contact
from mechkit.cam.extremes import Turning, listed
from mechkit.cam.forces import forces
from mechkit.cam.measures import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME, shape_measures
from mechkit.cam.model import CamDesign
from mechkit.cam.motion.plan import Lift, Plan
from mechkit.cam.stress import contact_stress
from mechkit.errors import NoSolutionError
from mechkit.inputs.fields import LONGEST
from mechkit.messages import mm
from mechkit.numerics.peaks import maxima
from mechkit.numerics.roots import root

_TRIAL_SIZES = 49
_MOST_SAMPLES = 2000


class Size(NamedTuple):
    base: float
    decided_by: str


def reachable_bases(design: CamDesign, plan: Plan, offset: float) -> tuple[float, float]:
    """The base radii between which the follower touches the cam all the way round."""
    pivot = design.follower.pivot_distance
    arm = design.follower.arm_length
    if pivot is None:
        least = 0.0 if design.is_flat else abs(offset) - design.roller
        greatest = LONGEST
    elif arm is None:
        _refuse_overtaking_face(design, plan)
        least = -pivot - offset
        greatest = pivot * math.cos(min(plan.stroke, math.pi)) - offset
    else:
        least = abs(pivot - arm) - design.roller
        greatest = abs(pivot + arm * np.exp(1j * min(plan.stroke, math.pi))) - design.roller
    return max(least, 0.0), greatest


def _refuse_overtaking_face(design: CamDesign, plan: Plan) -> None:
    (overtaking,) = maxima(lambda angle: -design.sense * plan.at(angle).v[None], plan.grid)
    if overtaking.value >= 1 - 1e-9:
        raise NoSolutionError(
            f"at {math.degrees(overtaking.at):.2f}° the face would swing as fast as the cam turns, in the same sense, "
            f"so no profile can touch it; spread that segment over more than {overtaking.value:.2f} times its angle"
        )


def smallest(design: CamDesign, plan: Plan, offset: float) -> Size:
    _refuse_corners(design, plan)
    bases = _trial_bases(design, plan, offset)

    def margin(base: float) -> float:
        return min(true_margins(Cam(design, base, offset), plan).values())

    def tightest_limit(base: float) -> str:
        margins = true_margins(Cam(design, base, offset), plan)
        return min(margins, key=margins.__getitem__)

    sampled = sampled_margin(Cam(design, bases[:, None], offset), plan)
    works = next((float(base) for base in bases[sampled >= 0] if margin(base) >= 0), None)
    if works is None:
        # The sizes that work may all lie between two samples.
        below, above = bases[np.clip(sampled.argmax() + np.array([-1, 1]), 0, len(bases) - 1)]
        (best,) = maxima(lambda some: np.array([[margin(base) for base in some]]), np.linspace(below, above, 7)[None])
        if not best.value >= 0:
            raise _no_size(bases, best.at, tightest_limit(best.at))
        works = best.at
    smaller = bases[bases < works]
    fails = next((float(base) for base in smaller[::-1] if margin(base) < 0), None)
    if fails is None:
        raise NoSolutionError("no limit bounds this cam from below; give limits.curvature_radius, or a base_radius")
    base = root(margin, fails, works)
    return Size(base, tightest_limit(base))


def _refuse_corners(design: CamDesign, plan: Plan) -> None:
    if design.follower.type == "knife" and not design.limits.curvature_radius:
        return
    jumps = plan.jumps
    corners = jumps.angle[jumps.velocity != 0] if design.has_groove else jumps.convex_corners
    if len(corners):
        raise NoSolutionError(
            f"the cam cannot be sized: the velocity jumps at {listed(corners)}, which leaves a corner at any size; "
            "join those segments with a blend, or use a law that starts and ends at rest"
        )


def _trial_bases(design: CamDesign, plan: Plan, offset: float) -> Array:
    least, greatest = reachable_bases(design, plan, offset)
    if greatest <= least:
        raise NoSolutionError("the cam cannot be sized: at no base radius can the follower make its whole swing")
    if design.swings:
        return np.asarray(least + (greatest - least) * np.linspace(1e-6, 1 - 1e-6, _TRIAL_SIZES))
    scale = max(plan.stroke, design.roller, least)
    return np.asarray(least + scale * np.geomspace(1e-4, 1e4, _TRIAL_SIZES))


def _no_size(bases: Array, nearest: float, limit: str) -> NoSolutionError:
    remedy = "spread the motion over more angle, or change the follower's dimensions"
    if limit == "contact_stress":
        remedy = "widen the contact, lessen the load, or use a larger roller"
    return NoSolutionError(
        f"the cam cannot be sized: no base radius from {mm(bases[0]):.2f} to {mm(bases[-1]):.2f} meets every limit. "
        f"The nearest, {mm(nearest):.2f}, still misses {limit}; ease that limit, {remedy}"
    )


def true_margins(cam: Cam, plan: Plan) -> dict[str, float]:
    """How far each limit is met; negative where it is not."""
    peaks = Turning(cam, plan).peaks(_limited_measures)
    margins = _margins(cam, {name: peak.value for name, peak in peaks.items()})
    return {name: -1.0 if math.isnan(margin) else float(margin) for name, margin in margins.items()}


def sampled_margin(cam: Cam, plan: Plan) -> Array:
    """The least margin of many cams at once, from samples, so never below the true one."""
    stride = max(2, len(plan.scan.angle) // _MOST_SAMPLES)
    lift = Lift(*(values[::stride] for values in plan.scan))
    measures = _limited_measures(cam, lift, cam.contact(lift))
    margins = _margins(cam, {name: values.max(axis=-1) for name, values in measures.items()})
    return np.asarray(np.nan_to_num(list(margins.values()), nan=-1.0).min(axis=0))


def _limited_measures(cam: Cam, lift: Lift, contact: Contact) -> dict[str, Array]:
    measures = shape_measures(cam, lift, contact)
    if not cam.design.has_groove:
        del measures["hollowness"]
    if cam.design.limits.contact_stress:
        measures["stress"] = np.fmax(contact_stress(cam, contact, forces(cam, lift, contact)), 0.0)
    return measures


def _margins(cam: Cam, peaks: Mapping[str, Any]) -> dict[str, Any]:
    """By the names that `sized_by` gives."""
    design = cam.design
    limits = design.limits
    prime = np.squeeze(cam.prime)
    in_rise = np.degrees(np.maximum(peaks["rise_forward"], peaks["rise_backward"]))
    in_fall = np.degrees(np.maximum(peaks["fall_forward"], peaks["fall_backward"]))
    margins = {
        "pressure_angle": 1 - in_rise / limits.pressure_angle,
        "return_pressure_angle": 1 - in_fall / design.sized_return_angle,
        "curvature_radius": (cam.profile_radius(peaks["sharpness"]) - limits.curvature_radius) / prime,
        "roller_to_curvature": 1 - design.roller * peaks["sharpness"] / ROLLER_TO_CURVATURE,
        "roller_to_prime_radius": 1 - design.roller / (ROLLER_TO_PRIME * prime),
    }
    if design.has_groove:  # the outer wall is convex where the pitch curve is hollow
        outer_margins = {
            "curvature_radius": 1 - (limits.curvature_radius + cam.to_outer_wall) * peaks["hollowness"],
            "roller_to_curvature": 1 - design.roller * peaks["hollowness"] / ROLLER_TO_CURVATURE,
        }
        margins |= {name: np.minimum(margins[name], margin) for name, margin in outer_margins.items()}
    if limits.contact_stress:
        margins["contact_stress"] = np.minimum(np.divide(limits.contact_stress, peaks["stress"]) - 1, 1.0)
    if design.bore:
        margins["bore_wall"] = (-peaks["minus_wall"] - hole_of(design.bore).least_wall) / design.bore.diameter
    return margins
