"""The summary and the checks that follow from the cam's shape alone."""

import math

from mechkit.cam.bore import hole_of
from mechkit.cam.checks.curvature import judge_curvature, largest_cutter, sharpest_place
from mechkit.cam.checks.findings import Findings, Place
from mechkit.cam.envelope import INNER, OUTER
from mechkit.cam.extremes import Peaks, Turning
from mechkit.cam.model import Bore
from mechkit.messages import mm
from mechkit.numerics.peaks import Peak
from mechkit.result import at_least, at_most


def judge_shape(turning: Turning, peaks: Peaks, findings: Findings) -> None:
    design = turning.cam.design
    rise = _in_degrees(max(peaks["rise_forward"], peaks["rise_backward"]))
    fall = _in_degrees(max(peaks["fall_forward"], peaks["fall_backward"]))
    sharpest = sharpest_place(turning, peaks)
    findings.summary |= {
        "max_radius_mm": peaks["radius"].value,
        "max_rise_pressure_angle_deg": rise.value,
        "max_return_pressure_angle_deg": fall.value,
        "min_curvature_radius_mm": sharpest.radius,
        "face_width_mm": peaks["face_end"].value + peaks["face_start"].value if design.is_flat else None,
        "max_cutter_radius_mm": largest_cutter(turning, peaks),
    }
    if design.has_groove:
        findings.summary["max_outer_radius_mm"] = peaks["outer_radius"].value
    _judge_pressure_angle(turning, rise, fall, findings)
    judge_curvature(turning, peaks, findings)
    if design.bore:
        _judge_bore(design.bore, peaks["minus_wall"], findings)
    if design.swings:
        _judge_pivot(turning, peaks, findings)


def _in_degrees(peak: Peak) -> Peak:
    return peak._replace(value=math.degrees(peak.value))


def _judge_pressure_angle(turning: Turning, rise: Peak, fall: Peak, findings: Findings) -> None:
    design = turning.cam.design
    limits = design.limits
    if rise.value / limits.pressure_angle >= fall.value / limits.return_pressure_angle:
        stroke, peak, limit = "rise", rise, limits.pressure_angle
    else:
        stroke, peak, limit = "fall", fall, limits.return_pressure_angle
    if design.is_flat:
        remedy = "reduce the face's offset, or move the pivot further out"
    elif design.swings:
        remedy = "try base_radius: auto, change the arm or the pivot, or spread the motion over more angle"
    else:
        remedy = "enlarge the base radius (base_radius: auto finds the least), or spread the motion over more angle"
    subject = f"The greatest pressure angle in a {stroke}, at {peak.at:.2f}°,"
    check = at_most("pressure_angle", peak.value, limit, "deg", subject, remedy)
    # The default limit of a fall is lenient because a spring drives it. A groove drives a fall as it does a rise.
    if check.status == "pass" and design.has_groove and not limits.given("return_pressure_angle"):
        subject = f"The greatest pressure angle in a fall, at {fall.at:.2f}°,"
        remedy = "a groove drives the fall as it does the rise, so set limits.return_pressure_angle to suit"
        driven = at_most("pressure_angle", fall.value, limits.pressure_angle, "deg", subject, remedy, "warn")
        if driven.status == "warn":
            check, peak = driven, fall
    findings.add(check, Place(peak.at))


def _judge_bore(bore: Bore, thinnest: Peak, findings: Findings) -> None:
    hole = hole_of(bore)
    wall = -thinnest.value
    findings.summary["min_bore_wall_mm"] = wall
    subject = "The thinnest wall round the bore" if hole.keyway is None else "The thinnest wall round bore and keyway"
    remedy = "enlarge the base radius (base_radius: auto finds the least), or use a smaller bore"
    if hole.keyway:
        remedy += ", or turn the keyway toward the lobe"
    must_hold = wall <= 0 or bore.wall is not None
    check = at_least("bore_wall", wall, hole.least_wall, "mm", subject, remedy, "fail" if must_hold else "warn")
    findings.add(check, Place(thinnest.at))
    if hole.keyway and bore.keyway_width is None:
        size = f"{mm(hole.keyway.width):.4g} wide and {mm(hole.keyway.depth):.4g} deep"
        findings.notes.append(f"The keyway is that of DIN 6885-1, {size}; the key's strength is not checked.")


def _judge_pivot(turning: Turning, peaks: Peaks, findings: Findings) -> None:
    """Only a clash is reported. It is a warning, since a pivot can be carried beside the cam."""
    design = turning.cam.design
    wall, outermost = (OUTER, peaks["outer_radius"]) if design.has_groove else (INNER, peaks["radius"])
    pin_radius = (design.follower.pivot_diameter or 0.0) / 2
    gap = (design.follower.pivot_distance or 0.0) - pin_radius - outermost.value
    if gap < 0:
        subject = "The gap between the turning cam and the follower's pivot"
        remedy = "move the pivot further out, or carry it beside the cam"
        findings.add(at_least("pivot_clearance", gap, 0.0, "mm", subject, remedy, "warn"), Place(outermost.at, wall))
