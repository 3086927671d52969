"""A cam with its follower, and its curves over a turn."""

import math
from collections.abc import Iterator

import numpy as np

from mechkit.cam.extremes import Turning
from mechkit.cam.model import CamDesign
from mechkit.cam.outline import cad_lines, closed_curve
from mechkit.cam.solve import turning_of
from mechkit.cam.table import motion_names, profile_table
from mechkit.drawing import (
    Arrow,
    Axis,
    Dots,
    Drawings,
    Figure,
    Level,
    Line,
    Mark,
    Panel,
    Shape,
    arc,
    axis_of,
    chart,
    geometry,
    support,
)
from mechkit.result import Table


def draw(design: CamDesign) -> Drawings:
    turning, _ = turning_of(design)
    table, view = profile_table(turning, 1440), View(turning)
    curves = [chart(table, "angle_deg", axis_of(name), {name: ""}) for name in motion_names(design)]
    figures = [
        Figure("Cam and follower", [view.at(0.0, with_legend=True)]),
        Figure("Over one turn", [*curves, *_limited(turning, table)]),
    ]
    return Drawings(figures, lambda cad: cad_lines(turning), lambda: [view.at(angle) for angle in range(0, 360, 8)])


class View:
    def __init__(self, turning: Turning) -> None:
        self.turning, self.cam = turning, turning.cam
        self.scan = turning.cam.contact(turning.plan.scan)
        self.size = float(np.abs(self.scan.point).max())
        self.profile, self.pitch = (closed_curve(turning, which, 2e-4 * self.size) for which in ("point", "pitch"))
        radius = self.cam.profile_radius(self.scan.sharpness)
        is_undercut = (radius < 0) & ((self.scan.sharpness > 0) | self.cam.is_flat)
        self.undercut = self.cam.in_cam(self.scan.point, turning.plan.scan.angle)[is_undercut]

    def at(self, degrees: float, with_legend: bool = False) -> Panel:
        cam, angle = self.cam, math.radians(degrees)
        turn = np.exp(1j * cam.design.sense * angle)
        curves: list[Line | Shape | Dots] = [
            Shape(self.profile * turn, "part", "cut profile"),
            Line(arc(0j, cam.base), "construction", "base circle"),
            *[Line(np.append(self.pitch, self.pitch[0]) * turn, "series", "pitch curve")] * bool(cam.design.roller),
            *[Dots(self.undercut * turn, "limit", "undercut")] * bool(len(self.undercut)),
        ]
        sense = Arrow(arc(0j, 0.45 * cam.base, -0.5 * math.pi, (0.7 * cam.design.sense - 0.5) * math.pi)[::8])
        marks = [curve if with_legend else curve._replace(label="") for curve in curves]
        return geometry(f"At a cam angle of {degrees:g}°", [*marks, sense, Dots([0j]), *self._follower(angle)])

    def _follower(self, angle: float) -> Iterator[Mark]:
        design, size = self.cam.design, self.size
        contact = self.cam.contact(self.turning.plan.at(np.array([angle])))
        tip, touch, normal = complex(contact.pitch[0]), complex(contact.point[0]), complex(contact.normal[0])
        pivot, back = design.follower.pivot_distance, 1j
        if self.cam.is_flat:
            origin = tip if pivot is None else pivot - self.cam.offset * normal
            along = np.array(
                [min(self.scan.along_face.min(), 0) - 0.05 * size, self.scan.along_face.max() + 0.05 * size]
            )
            ends = origin + along * (1 if pivot is None else 1j * normal)
            yield Shape([*ends, *(ends[::-1] + 0.05 * size * normal)], "mate")
            tip = origin
        elif design.roller:
            yield Shape(arc(tip, design.roller), "mate")
        else:
            back = 1j if pivot is None else 1j * (pivot - tip) / abs(pivot - tip)
            yield Shape(tip + 0.12 * size * back * np.array([0, 1 + 0.35j, 1 - 0.35j]), "mate")
            tip += 0.12 * size * back
        if pivot is None:
            yield Line([tip, tip + 1j * (0.45 * size + design.roller)], "mate")
        else:
            yield from (support(complex(pivot), 0.1 * size), Line([tip, pivot], "mate"), Dots([pivot]))
        yield from (Dots([tip] * bool(design.roller)), Dots([touch], "accent"))


def _limited(turning: Turning, table: Table) -> Iterator[Panel]:
    design, limits = turning.cam.design, turning.cam.design.limits
    direction = turning.plan.at(np.radians(table["angle_deg"])).direction
    limit = np.where(
        direction > 0, limits.pressure_angle, np.where(direction < 0, limits.return_pressure_angle, np.nan)
    )
    limit[1:][direction[1:] != direction[:-1]] = np.nan
    bounds = [Line(table["angle_deg"] + 1j * sign * limit, "limit", "limit" * (sign > 0)) for sign in (1, -1)]
    yield chart(table, "angle_deg", Axis("pressure angle", "deg"), {"pressure_angle_deg": ""}, *bounds)
    radius = table["curvature_radius_mm"].copy()
    radius[~(np.abs(radius) < 4 * table["radius_mm"].max())] = np.nan  # it passes through infinity at an inflection
    least = Level(limits.curvature_radius, "limit where convex")
    yield chart(table | {"shown": radius}, "angle_deg", Axis("curvature radius", "mm"), {"shown": ""}, least)
    if design.load:
        yield chart(table, "angle_deg", Axis("contact force", "N"), {"contact_force_n": ""}, Level(0.0, "lift-off"))
        yield chart(table, "angle_deg", Axis("torque", "N·m"), {"torque_nm": ""})
