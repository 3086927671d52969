"""The critical section of a tooth's root by ISO 6336-3:2019, method B. Lengths are in modules.

It is that of the virtual spur gear, loaded at the outer point of single contact. A ring's teeth, diameters and shift
are negative here, as in the standard.
"""

from math import acos, cos, pi, sin, sqrt, tan
from typing import NamedTuple

from mechkit.gear.geometry import Pair
from mechkit.gear.involute import inv
from mechkit.gear.iso6336.duty import Duty, NotRatedError
from mechkit.gear.ring_cutter import RingCutter, ring_cutter_of
from mechkit.gear.teeth import Gear
from mechkit.numerics.roots import root


class Fillet(NamedTuple):
    """The root at its 30° tangents, or a ring's at its 60° tangents."""

    thickness: float
    radius: float
    height: float
    """From the gear's axis, or from a rack's reference line."""
    angle: float = 0.0
    """What the iteration finds: θ of an external gear, or ψ of a ring."""
    residual: float = 0.0


class LoadPoint(NamedTuple):
    height: float
    """Where the load's line crosses the middle of the tooth, measured as the fillet's height is."""
    load_angle: float
    diameter: float = 0.0
    pressure_angle: float = 0.0


class RootSection(NamedTuple):
    fillet: Fillet
    load: LoadPoint

    @property
    def arm(self) -> float:
        """hFe."""
        return self.load.height - self.fillet.height

    @property
    def notch(self) -> float:
        """qs = sFn/(2 ρF)."""
        return self.fillet.thickness / (2 * max(self.fillet.radius, 1e-9))


def root_section(duty: Duty, gear: Gear) -> RootSection:
    if gear.is_rack:
        section = RootSection(rack_fillet(gear), rack_load_point(duty, gear))
    elif gear.internal:
        section = RootSection(ring_fillet(gear, ring_cutter_of(duty.pair)), load_point(duty, gear))
    else:
        section = RootSection(external_fillet(gear), load_point(duty, gear))
    if section.arm <= 0 or section.fillet.thickness <= 0 or abs(section.load.load_angle) >= pi / 2:
        raise NotRatedError(f"the {gear.name}'s tooth is not a beam that its load bends")
    return section


def active_tip_diameter(pair: Pair, gear: Gear) -> float:
    """dNa in mm: the tip diameter, or less where the mate's undercut ends the contact."""
    return gear.diameter_at(pair.pitch_roll(gear) + gear.side * pair.path_end(gear))


def load_point(duty: Duty, gear: Gear) -> LoadPoint:
    """den = 2 √((±√(dan² − dbn²)/2 − π cos αn (εαn − 1))² + dbn²/4), and αFen = αen − γe."""
    cutter, side, an = gear.cutter, gear.side, gear.cutter.an
    zn = side * cutter.virtual_teeth(gear.z)
    dbn = zn * cos(an)
    dan = zn + side * (active_tip_diameter(duty.pair, gear) - gear.d) / cutter.mn
    roll = side * sqrt(max(dan**2 - dbn**2, 0.0)) / 2 - pi * cos(an) * (duty.virtual_ratio - 1)
    den = side * 2 * sqrt(roll**2 + dbn**2 / 4)
    pressure_angle = acos(min(dbn / den, 1.0))
    half_angle = (pi / 2 + 2 * side * gear.x_cut * tan(an)) / zn + inv(an) - inv(pressure_angle)
    load_angle = pressure_angle - half_angle
    height = (cos(half_angle) - sin(half_angle) * tan(load_angle)) * den / 2
    return LoadPoint(height, load_angle, den, pressure_angle)


def external_fillet(gear: Gear) -> Fillet:
    """θ = (2G/zn) tan θ − H, with G = ρ − h + x and H = (2/zn)(π/2 − E) − π/3."""
    cutter = gear.cutter
    zn = cutter.virtual_teeth(gear.z)
    g = cutter.tip_radius - cutter.dedendum + gear.x_cut
    h = 2 / zn * (pi / 2 - cutter.half_land) - pi / 3
    theta, change = pi / 6, 1.0
    for _ in range(200):
        change = 2 * g / zn * tan(theta) - h - theta
        theta += change
        if abs(change) < 1e-14:
            break
    if not (abs(change) < 1e-9 and 0 < theta < pi / 2 and zn * cos(theta) ** 2 > 2 * g):
        raise NotRatedError(f"the {gear.name}'s root fillet has no 30° tangent")
    offset = g / cos(theta) - cutter.tip_radius
    return Fillet(
        thickness=zn * sin(pi / 3 - theta) + sqrt(3) * offset,
        radius=cutter.tip_radius + 2 * g**2 / (cos(theta) * (zn * cos(theta) ** 2 - 2 * g)),
        height=(zn * cos(pi / 3 - theta) + offset) / 2,
        angle=theta,
        residual=change,
    )


def rack_fillet(rack: Gear) -> Fillet:
    """The limit of `external_fillet` for endless teeth."""
    cutter = rack.cutter
    thickness = pi - 2 * cutter.half_land - sqrt(3) * cutter.tip_radius
    return Fillet(thickness, cutter.tip_radius, rack.x_cut - cutter.dedendum + cutter.tip_radius / 2)


def rack_load_point(duty: Duty, rack: Gear) -> LoadPoint:
    """The limit of `load_point` for endless teeth."""
    pair, an = duty.pair, rack.cutter.an
    unused_tip = (pair.tip_reach(rack) - pair.path_end(rack)) * sin(pair.aw) / rack.cutter.mn
    on_flank = rack.cutter.addendum - unused_tip - pi * cos(an) * sin(an) * (duty.virtual_ratio - 1)
    half_thickness = pi / 4 + (rack.x_cut - on_flank) * tan(an)
    return LoadPoint(on_flank - half_thickness * tan(an), an)


class Shaping(NamedTuple):
    """A ring's virtual spur gear in mesh with its cutter."""

    zn: float
    z0: float
    pressure_angle: float
    ring_radius: float
    """R, and next R0: the radii that roll on each other."""
    cutter_radius: float
    tip_center: float
    """rM: the radius to the centre of the cutter's tip radius."""
    tip_angle: float
    """Δ: the angle from that centre to the middle of the cutter's tooth."""

    def at(self, psi: float) -> tuple[float, float]:
        """θ and K, when the cutting normal leaves the pitch point at ψ. K is its length to the tip radius's centre."""
        delta = acos(min(self.cutter_radius * cos(psi) / self.tip_center, 1.0))
        theta = (pi + self.z0 * (delta - psi - self.tip_angle)) / self.zn
        return theta, self.tip_center * sin(delta) - self.cutter_radius * sin(psi)


def shaping_of(ring: Gear, tool: RingCutter) -> Shaping:
    an = ring.cutter.an
    zn, z0 = -ring.cutter.virtual_teeth(ring.z), tool.virtual_teeth
    if (angle := tool.cutting_angle(ring)) is None:
        raise NotRatedError(f"a cutter of {tool.teeth} teeth cannot reach the ring's shift; give wheel.cutter fewer")
    stretch = cos(an) / cos(angle)
    return Shaping(zn, z0, angle, zn / 2 * stretch, z0 / 2 * stretch, tool.tip_center, tool.tip_angle)


def ring_fillet(ring: Gear, tool: RingCutter) -> Fillet:
    """The fillet that a pinion cutter leaves, where ψ − θ = 60°."""
    if tool.tip_angle < -1e-3:
        raise NotRatedError("the teeth of the ring's cutter come to a point; give wheel.cutter more teeth")
    shaping = shaping_of(ring, tool)

    def past_tangent(psi: float) -> float:
        return psi - shaping.at(psi)[0] - pi / 3

    if not past_tangent(0.3) < 0 < past_tangent(1.5):
        raise NotRatedError("the ring's root fillet has no 60° tangent")
    psi = root(past_tangent, 0.3, 1.5)
    theta, k = shaping.at(psi)
    ring_radius, cutter_radius = shaping.ring_radius, shaping.cutter_radius
    relative_radius = ring_radius * cutter_radius / (ring_radius + cutter_radius)
    return Fillet(
        thickness=2 * (ring_radius * sin(theta) - (k + tool.tip_radius) * cos(pi / 3)),
        radius=tool.tip_radius + k**2 / (k + relative_radius * sin(psi)),
        height=ring_radius * cos(theta) - (k + tool.tip_radius) * sin(pi / 3),
        angle=psi,
        residual=past_tangent(psi),
    )
