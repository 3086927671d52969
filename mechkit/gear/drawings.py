"""A pair in mesh: the pinion at the origin, the pitch point on +x, and the pinion driving counter-clockwise."""

import cmath
import math
from functools import partial

import numpy as np

from mechkit.arrays import Array
from mechkit.drawing import (
    Cad,
    Circle,
    Dots,
    Drawings,
    Figure,
    Label,
    Line,
    Mark,
    Outline,
    Panel,
    Shape,
    arc,
    geometry,
)
from mechkit.errors import NoSolutionError
from mechkit.gear.geometry import Gear, Pair, pair_of
from mechkit.gear.involute import inv
from mechkit.gear.model import GearDesign
from mechkit.gear.outline import whole_outline


def draw(design: GearDesign) -> Drawings:
    pair = pair_of(design)
    try:
        pinion, wheel = meshed(pair, 2e-3 * pair.cutter.mn)
    except NoSolutionError:  # no tooth is left, as the checks say; the tip circles stand in
        pinion, wheel = (arc(center, gear.da / 2) for gear, center in zip(pair.gears, centers(pair)))
    if pair.wheel.internal:
        rim = arc(centers(pair)[1], pair.wheel.df / 2 + 3 * pair.cutter.mn)
        bodies = [Shape(rim, "mate"), Shape(wheel, "hole"), Shape(pinion)]
    else:
        bodies = [Shape(wheel, "mate"), Shape(pinion)]
    names = [Label(center, gear.name) for gear, center in zip(pair.gears, centers(pair))]
    whole = geometry("", [*bodies, Dots(centers(pair)), *names])
    return Drawings([Figure("Transverse section", [whole, mesh_panel(pair, bodies)])], partial(cad_lines, pair))


def centers(pair: Pair) -> list[complex]:
    return [0j, complex(-pair.a if pair.wheel.internal else pair.a)]


def _working_radius(pair: Pair, gear: Gear) -> float:
    return gear.db / 2 / math.cos(pair.aw)


def meshed(pair: Pair, tolerance: float) -> list[Array]:
    """Both outlines, turned so that a driving flank and its mate touch at the pitch point."""
    first, second = (gear.half_angle(gear.x_cut) - inv(pair.aw) for gear in pair.gears)
    turns = (-first, -second if pair.wheel.internal else math.pi - second)
    placed = zip(pair.gears, centers(pair), turns)
    return [center + whole_outline(gear, tolerance) * cmath.rect(1, turn) for gear, center, turn in placed]


def line_of_action(pair: Pair, rolls: list[float]) -> Array:
    """Points at these lengths from where the line touches the pinion's base circle."""
    return np.asarray((pair.pinion.db / 2 + 1j * np.array(rolls)) * cmath.rect(1, -pair.aw))


def mesh_panel(pair: Pair, bodies: list[Shape]) -> Panel:
    contact = line_of_action(pair, [pair.lowest_contact[0], pair.pinion.tip_roll])
    pitch_point = complex(_working_radius(pair, pair.pinion))
    half = max(4.5 * pair.cutter.mn, 1.3 * np.abs(contact - pitch_point).max()) * (1 + 1j)
    marks: list[Mark] = [*bodies]
    for gear, center in zip(pair.gears, centers(pair)):
        facing, first = 0 if center.real <= 0 else math.pi, gear is pair.pinion
        seen = (facing - min(6 * abs(half) / gear.db, math.pi), facing + min(6 * abs(half) / gear.db, math.pi))
        marks.append(Line(arc(center, _working_radius(pair, gear), *seen), "construction", "pitch circles" * first))
        marks.append(Line(arc(center, gear.db / 2, *seen), "ghost", "base circles" * first))
    whole_line = line_of_action(pair, [0.0, max(pair.a * math.sin(pair.aw), pair.pinion.tip_roll)])
    marks += [Line(whole_line, "series", "line of action"), Line(contact, "accent", "path of contact")]
    return geometry("", [*marks, Dots(contact, "accent")])._replace(window=(pitch_point - half, pitch_point + half))


def cad_lines(pair: Pair, cad: Cad) -> list[Outline | Circle]:
    lines: list[Outline | Circle] = [Outline("PROFILE", points, True) for points in meshed(pair, cad.tolerance)]
    for gear, center in zip(pair.gears, centers(pair)):
        lines += [Circle("PITCH", center, _working_radius(pair, gear)), Circle("BASE", center, gear.db / 2)]
    action = line_of_action(pair, [pair.lowest_contact[0], pair.pinion.tip_roll])
    return [*lines, Outline("CONSTRUCTION", centers(pair)), Outline("CONSTRUCTION", action)]
