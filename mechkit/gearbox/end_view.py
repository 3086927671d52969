"""The gearbox seen from +x, with y up and so z to the left."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from mechkit.drawing import Arrow, Label, Line, Mark, Shape, arc
from mechkit.gearbox.assembly import Assembly
from mechkit.gearbox.bodies import Body, envelope
from mechkit.messages import mm


class Round(NamedTuple):
    """A circle of the view, with its layer in the DXF."""

    layer: str
    center: complex
    radius: float


def on_page(place: complex) -> complex:
    """Where y + iz lies."""
    return 1j * place


def rounds(assembly: Assembly) -> list[Round]:
    """The tips and pitch circles of the gears, the pulleys, and the shafts at their thickest."""
    found = []
    for body in _wheels(assembly):
        center = on_page(body.center)
        found.append(Round("GEARS", center, body.ring.outer))
        if body.gear and body.gear.teeth.internal:
            found.append(Round("GEARS", center, body.ring.inner))
        for role in body.gear.roles if body.gear else ():
            found.append(Round("PITCH", center, role.working_diameter / 2))
    found += [Round("GEARS", on_page(body.center), body.ring.outer) for body in assembly.bodies if body.kind == "hub"]
    for shaft in assembly.design.shafts:
        found.append(Round("SHAFTS", on_page(assembly.train.axles[shaft.name].center), shaft.greatest_diameter / 2))
    return list(dict.fromkeys(found))


def _wheels(assembly: Assembly) -> list[Body]:
    """From the back to the front."""
    return sorted((body for body in assembly.bodies if body.kind in ("gear", "pulley")), key=lambda body: body.ring.at)


def lines_of_centers(assembly: Assembly) -> list[list[complex]]:
    axles = assembly.train.axles
    return [[on_page(axles[name].center) for name in (mesh.driver, mesh.driven)] for mesh in assembly.train.meshes]


def end_view(assembly: Assembly) -> Iterator[Mark]:
    """Nothing is hidden: the outlines are drawn over all the discs."""
    for body in _wheels(assembly):
        center, ring = on_page(body.center), body.ring
        outline = list(arc(center, ring.outer))
        if body.gear and body.gear.teeth.internal:
            outline += list(arc(center, ring.inner)[::-1])
        yield Shape(outline, "mate" if body.gear else "ghost")
    for layer, center, radius in rounds(assembly):
        if layer == "SHAFTS":
            yield Shape(arc(center, radius))
        else:
            yield Line(arc(center, radius), "construction" if layer == "PITCH" else "thin")
    for mesh, (start, end) in zip(assembly.train.meshes, lines_of_centers(assembly)):
        yield Line([start, end], "construction")
        yield Label((start + end) / 2, f"{mesh.name}, {mm(mesh.pair.a):.6g}", "mate")
    yield from _senses(assembly)
    yield from (Line(arc(on_page(body.center), body.ring.outer), "limit") for body in assembly.colliding)
    yield from _axes(assembly)


def _senses(assembly: Assembly) -> Iterator[Mark]:
    """From +x, a positive speed is counter-clockwise."""
    for shaft in assembly.design.shafts:
        axle = assembly.train.axles[shaft.name]
        center = on_page(axle.center)
        turn = arc(center, 0.32 * shaft.greatest_diameter, 0, math.copysign(4.7, axle.speed))
        yield Arrow(turn[::8])
        yield Label(center + 0.6 * shaft.greatest_diameter, shaft.name)


def _axes(assembly: Assembly) -> Iterator[Mark]:
    size = 0.08 * max(envelope(assembly.bodies)[1:])
    left = min(on_page(body.center).real - body.ring.outer for body in assembly.bodies)
    low = min(on_page(body.center).imag - body.ring.outer for body in assembly.bodies)
    corner = complex(left - size / 2, low)
    for name, direction in (("y", 1), ("z", 1j)):
        head = corner + size * on_page(direction)
        yield from (Arrow([corner, head], "ground"), Label(head, name, "ground"))
