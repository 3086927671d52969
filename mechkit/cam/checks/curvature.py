"""Whether the walls can be cut, and whether the follower can follow them."""

import math
from typing import NamedTuple

import numpy as np

from mechkit.cam.checks.findings import Findings, Place
from mechkit.cam.envelope import INNER, OUTER
from mechkit.cam.extremes import Peaks, Turning, listed
from mechkit.cam.measures import ROLLER_TO_CURVATURE, ROLLER_TO_PRIME
from mechkit.messages import mm
from mechkit.numerics.peaks import Peak
from mechkit.result import Check, at_least, at_most, warning

_LARGER = "enlarge the base radius (base_radius: auto finds the least), or spread the motion over more angle"
_EDGE = 0.01  # of the base radius: a nose sharper than this is as good as an edge
_SAMPLES_ROUND = 720


class Sharpest(NamedTuple):
    """The most convex place of one wall."""

    place: Place
    bulge: float
    """The contact's sharpness, or for the outer wall minus that. It is infinite at a corner."""
    radius: float


def _sharpest_of_walls(turning: Turning, peaks: Peaks) -> list[Sharpest]:
    cam = turning.cam
    jumps = turning.plan.jumps

    def sharpest(wall: float, peak: Peak, corners: list[float]) -> Sharpest:
        bulge, angle = (math.inf, math.degrees(corners[0])) if corners else peak
        return Sharpest(Place(angle, wall), bulge, float(cam.profile_radius(wall * bulge, wall)))

    walls = [sharpest(INNER, peaks["sharpness"], jumps.convex_corners.tolist())]
    if cam.design.has_groove:
        outer = sharpest(OUTER, peaks["hollowness"], jumps.hollow_corners.tolist())
        if outer.bulge > 0:
            walls.append(outer)
    return walls


def sharpest_place(turning: Turning, peaks: Peaks) -> Sharpest:
    return min(_sharpest_of_walls(turning, peaks), key=lambda wall: wall.radius)


def largest_cutter(turning: Turning, peaks: Peaks) -> float | None:
    """The radius of the tightest hollow, or half a groove's width. None where there is no hollow."""
    design = turning.cam.design
    if design.has_groove:
        return design.roller + design.clearance / 2
    hollowness = math.inf if len(turning.plan.jumps.hollow_corners) else peaks["hollowness"].value
    if design.is_flat or hollowness <= 1e-12:
        return None
    return 1 / hollowness + design.roller


def cuts_through_at(turning: Turning) -> float | None:
    """A cam angle, in degrees, at which the roller cuts away a part of a wall that it needs elsewhere in the turn."""
    cam = turning.cam
    if not cam.design.roller:
        return None
    # Two parts of a wall can face each other only if one of them faces the axis.
    scan = cam.contact(turning.plan.scan)
    if (scan.point.conjugate() * scan.normal).real.min() > 0:
        return None
    angles = np.linspace(0, math.tau, _SAMPLES_ROUND, endpoint=False)
    contact = cam.contact(turning.plan.at(angles))
    centers = cam.in_cam(contact.pitch, angles)
    walls = [contact.point, cam.outer_point(contact)] if cam.design.has_groove else [contact.point]
    points = np.concatenate([cam.in_cam(wall, angles) for wall in walls])
    gaps = np.abs(points - centers[:, None]).min(axis=1)
    return math.degrees(angles[gaps.argmin()]) if gaps.min() < cam.design.roller * (1 - 1e-6) else None


def judge_curvature(turning: Turning, peaks: Peaks, findings: Findings) -> None:
    cam = turning.cam
    sharpest = sharpest_place(turning, peaks)
    undercut = _undercut(turning, sharpest)
    findings.add(undercut, sharpest.place)
    if cam.design.roller:
        tightest = max(_sharpest_of_walls(turning, peaks), key=lambda wall: wall.bulge)
        findings.add(_roller_size(turning, tightest), tightest.place)
    is_edge = sharpest.radius < _EDGE * cam.base and not cam.design.limits.curvature_radius
    if cam.design.is_flat and is_edge and undercut.status == "pass":
        found = f"At {sharpest.place.angle:.2f}° the profile comes to an edge, which would soon wear away"
        findings.add(warning("sharp_edge", f"{found}: give limits.curvature_radius or limits.contact_stress."))


def _undercut(turning: Turning, sharpest: Sharpest) -> Check:
    cam = turning.cam
    design = cam.design
    limit = design.limits.curvature_radius
    angle, wall = sharpest.place
    name = wall_name(design.has_groove, wall)
    subject = f"The {name}'s least convex radius, at {angle:.2f}°,"
    remedy = f"use a smaller roller, {_LARGER}" if design.roller else _LARGER
    if math.isinf(sharpest.bulge):
        jumps = turning.plan.jumps
        corners = jumps.convex_corners if wall == INNER else jumps.hollow_corners
        subject = f"The {name}'s radius at {listed(corners)}, where the velocity jumps,"
        remedy = "join those segments with a blend, or use a law that starts and ends at rest"
    elif sharpest.radius < limit:
        least = 0.0 if sharpest.radius < 0 else limit
        from_pitch_curve = design.roller if wall == INNER else cam.to_outer_wall
        bound = -least if design.is_flat else 1 / (least + from_pitch_curve)
        where = turning.stretches(lambda _, contact: wall * contact.sharpness > bound, angle)
        remedy = f"it is {'undercut' if sharpest.radius < 0 else 'too sharp'} {where}, so {remedy}"
    check = at_least("undercut", sharpest.radius, limit, "mm", subject, remedy)
    if check.status == "pass" and (through := cuts_through_at(turning)) is not None:
        message = f"At {through:.1f}° the roller cuts through the lobe to its other flank: {remedy}."
        return Check("undercut", "fail", None, limit, message, "mm", "min")
    return check


def wall_name(has_groove: bool, wall: float) -> str:
    if not has_groove:
        return "profile"
    return "inner wall" if wall == INNER else "outer wall"


def _roller_size(turning: Turning, tightest: Sharpest) -> Check:
    by_curvature = ROLLER_TO_CURVATURE / tightest.bulge
    by_prime_radius = ROLLER_TO_PRIME * turning.cam.prime
    if by_curvature < by_prime_radius:
        rule = f"{ROLLER_TO_CURVATURE} of the pitch curve's least radius, at {tightest.place.angle:.2f}°"
    else:
        rule = f"{ROLLER_TO_PRIME} of the prime radius of {mm(turning.cam.prime):.4g}"
    remedy = f"that is {rule}, so use a smaller roller or a larger cam"
    largest = min(by_curvature, by_prime_radius)
    return at_most("roller_size", turning.cam.design.roller, largest, "mm", "The roller's radius", remedy, "warn")
