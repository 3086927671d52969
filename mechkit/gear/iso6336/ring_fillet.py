"""The root fillet that a pinion cutter leaves in a ring, by ISO 6336-3:2019, method B. Lengths are in modules.

The ring's teeth and radii are negative here, as in the standard.
"""

from math import acos, cos, pi, sin
from typing import NamedTuple

from mechkit.gear.geometry import Pair
from mechkit.gear.iso6336.duty import NotRatedError
from mechkit.gear.iso6336.fillet import Fillet
from mechkit.gear.ring_cutter import RingCutter, ring_cutter_of
from mechkit.gear.teeth import Gear
from mechkit.numerics.roots import root

_NORMAL_ANGLES = (0.3, 1.5)  # rad, between which ψ is sought
_POINTED_TIP_ANGLE = -1e-3  # rad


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
    zn = -ring.cutter.virtual_teeth(ring.z)
    z0 = tool.virtual_teeth
    angle = tool.cutting_angle(ring)
    if angle is None:
        raise NotRatedError(f"a cutter of {tool.teeth} teeth cannot reach the ring's shift; give wheel.cutter fewer")
    stretch = cos(an) / cos(angle)
    return Shaping(zn, z0, angle, zn / 2 * stretch, z0 / 2 * stretch, tool.tip_center, tool.tip_angle)


def ring_fillet(pair: Pair) -> Fillet:
    """At the 60° tangents, where ψ − θ = 60°."""
    tool = ring_cutter_of(pair)
    if tool.tip_angle < _POINTED_TIP_ANGLE:
        raise NotRatedError("the teeth of the ring's cutter come to a point; give wheel.cutter more teeth")
    shaping = shaping_of(pair.wheel, tool)

    def past_tangent(psi: float) -> float:
        theta, _ = shaping.at(psi)
        return psi - theta - pi / 3

    low, high = _NORMAL_ANGLES
    if not past_tangent(low) < 0 < past_tangent(high):
        raise NotRatedError("the ring's root fillet has no 60° tangent")
    psi = root(past_tangent, low, high)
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
