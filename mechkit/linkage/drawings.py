"""A linkage with its points' paths, and its motion curves."""

from collections.abc import Iterator

import numpy as np

from mechkit.drawing import (
    Drawings,
    Figure,
    Line,
    Mark,
    Panel,
    Shape,
    axis_of,
    box,
    chart,
    geometry,
    there_and_back,
    xy,
)
from mechkit.linkage.assembly import follow
from mechkit.linkage.mechanism import Mechanism, mechanism_of
from mechkit.linkage.model import LinkageDesign
from mechkit.linkage.sketch import Places, cad_lines, places_at, pose_marks, supports
from mechkit.linkage.table import input_name, motion_table
from mechkit.result import Table

_MOST_CURVES = 6


def draw(design: LinkageDesign) -> Drawings:
    mechanism, drive = mechanism_of(design), design.drive
    to_q, unit = drive.to_q, "°" if drive.link else " mm"
    span = (drive.start * to_q, drive.end * to_q)
    motion, links = follow(mechanism, *span), list(design.links.values())
    table = motion_table(mechanism, motion, drive, min(max(2 * int(abs(drive.end - drive.start)), 720), 7200))
    paths = [Line(xy(table[f"{name}_x_mm"], table[f"{name}_y_mm"])) for name in mechanism.moving]
    slides = _slide_ranges(mechanism, places_at(motion, np.linspace(*span, 181)))

    def pose(value: float) -> Panel:
        (places,) = places_at(motion, np.array([value * to_q]))
        fixed = [*paths, *supports(motion, mechanism.size), *_slides(mechanism, places, slides)]
        return geometry(f"At an input of {value:z.1f}{unit}", [*fixed, *pose_marks(places, links)])

    def frames() -> list[Panel]:
        if drive.link and drive.start != drive.end and (drive.end - drive.start) % 360 == 0:
            count = min(round(abs(drive.end - drive.start) / 7.5), 192)
            return list(map(pose, np.linspace(drive.start, drive.end, count, endpoint=False)))
        return there_and_back(list(map(pose, np.linspace(drive.start, drive.end, 31))))

    return Drawings(
        [Figure("Mechanism and paths", [pose(drive.start)]), Figure("Motion", list(_curves(design, mechanism, table)))],
        lambda cad: cad_lines(motion, span, links, mechanism.moving, mechanism.size, cad.tolerance),
        frames,
    )


def _slide_ranges(mechanism: Mechanism, poses: list[Places]) -> list[tuple[float, float]]:
    """How far each slider goes along its guide, where the guide's two points are at 0 and 1."""
    ranges = []
    for point, (first, second, _) in mechanism.sliders:
        shares = [((at[point] - at[first]) / (at[second] - at[first])).real for at in poses]
        ranges.append((min(0, *shares), max(1, *shares)))
    return ranges


def _slides(mechanism: Mechanism, places: Places, ranges: list[tuple[float, float]]) -> Iterator[Mark]:
    for (point, (first, second, _)), shares in zip(mechanism.sliders, ranges):
        along = places[second] - places[first]
        block = np.array(box(-0.06 - 0.035j, 0.06 + 0.035j)) * mechanism.size * along / abs(along)
        yield Line(places[first] + along * np.array(shares), "construction")
        yield Shape(places[point] + block, "mate")
    if mechanism.cylinder:
        yield Line([places[name] for name in mechanism.cylinder], "mate")


def _curves(design: LinkageDesign, mechanism: Mechanism, table: Table) -> Iterator[Panel]:
    x, point = input_name(design.drive), mechanism.moving[-1]
    links = [link for link in design.links if link != design.drive.link][-_MOST_CURVES:] or list(design.links)
    rows = (("", "mm", "angle_deg"), ("v", "mm_s", "omega_rad_s"), ("a", "mm_s2", "alpha_rad_s2"))
    for (prefix, unit, turning), word in zip(rows, ("position", "velocity", "acceleration")):
        parts = {f"{point}_{prefix}{axis}_{unit}": f"{point} {axis}" for axis in "xy"}
        yield chart(table, x, axis_of(f"{word}_{unit}"), parts)
        yield chart(table, x, axis_of(turning), {f"{link}_{turning}": link for link in links})
