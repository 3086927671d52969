"""Everything in the gearbox as a ring about its shaft's axis, for the clearance, the envelope and the drawings."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from mechkit.gear.iso6336.rim import solid_ring_diameter
from mechkit.gearbox.blocks import Shaft
from mechkit.gearbox.gears import Gear, Role, diameter_at
from mechkit.gearbox.verdicts import Part
from mechkit.shaft.annulus import Annulus, bearing_rings, bosses
from mechkit.shaft.state import State


class Body(NamedTuple):
    kind: Literal["shaft", "gear", "hub", "pulley", "bearing"]
    title: str
    shaft: str
    center: complex
    ring: Annulus
    gear: Gear | None = None

    @property
    def is_ring_gear(self) -> bool:
        return self.gear is not None and self.gear.teeth.internal

    @property
    def roles(self) -> list[Role]:
        """None but a gear has any."""
        return self.gear.roles if self.gear else []

    @property
    def part(self) -> Part:
        return self.gear.part if self.gear else Part("shaft", self.shaft)


def gear_ring(gear: Gear) -> Annulus:
    """A ring with no outside_diameter gets the thinnest rim that is rated as a solid one."""
    teeth = gear.teeth
    if not teeth.internal:
        return Annulus(gear.at, gear.width, gear.seat_diameter / 2, teeth.da / 2)
    given = gear.roles[0].mesh.stage.wheel.outside_diameter
    outside = given or solid_ring_diameter(teeth)
    return Annulus(gear.at, gear.width, teeth.da / 2, outside / 2)


def bodies_on(shaft: Shaft, center: complex, gears: list[Gear], state: State) -> Iterator[Body]:
    """A bearing counts only where its sizes are known."""
    name = shaft.name
    for gear in gears:
        yield Body("gear", gear.title, name, center, gear_ring(gear), gear)
        for boss in bosses(gear.hub, gear.at, gear.width, gear.seat_diameter / 2):
            yield Body("hub", f"the hub of {gear.title}", name, center, boss)
    for pulley in state.design.pulleys:
        ring = Annulus(pulley.at, pulley.width or 0.0, diameter_at(shaft, pulley.at) / 2, pulley.diameter / 2)
        yield Body("pulley", f"the pulley of {name}.{pulley.name}", name, center, ring)
    for label, bearing_ring in zip(shaft.names("bearings"), bearing_rings(state)):
        if bearing_ring:
            yield Body("bearing", f"the bearing {name}.{label}", name, center, bearing_ring)
    start = shaft.start
    for section in shaft.sections:
        outer = max(section.diameter, section.last_diameter) / 2
        ring = Annulus(start + section.length / 2, section.length, section.bore / 2, outer)
        yield Body("shaft", f"the shaft {name}", name, center, ring)
        start += section.length


def envelope(bodies: list[Body]) -> tuple[float, float, float]:
    """The sides along x, y and z of the least box that holds them all."""
    along_x = [end for body in bodies for end in (body.ring.left, body.ring.right)]
    corners = [body.center + side * body.ring.outer * (1 + 1j) for body in bodies for side in (1, -1)]
    along_y = [corner.real for corner in corners]
    along_z = [corner.imag for corner in corners]
    return max(along_x) - min(along_x), max(along_y) - min(along_y), max(along_z) - min(along_z)
