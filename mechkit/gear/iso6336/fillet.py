"""The root fillet that a rack cuts, on the virtual spur gear, by ISO 6336-3:2019, method B. Lengths are in modules."""

from math import cos, pi, sin, sqrt, tan
from typing import NamedTuple

from mechkit.gear.iso6336.duty import NotRatedError
from mechkit.gear.teeth import Gear

_MOST_ITERATIONS = 200


class Fillet(NamedTuple):
    """The root at its 30° tangents, or a ring's at its 60° tangents."""

    thickness: float
    radius: float
    height: float
    """From the gear's axis, or from a rack's reference line."""
    angle: float = 0.0
    """What the iteration finds: θ of an external gear, or ψ of a ring."""
    residual: float = 0.0


def tip_center_height(gear: Gear) -> float:
    """G = ρ − h + x: the height of the centre of the rack's tip radius over the gear's reference circle."""
    return gear.cutter.tip_radius - gear.cutter.dedendum + gear.x_cut


def _tangent_angle(zn: float, g: float, half_land: float) -> tuple[float, float]:
    """θ = (2G/zn) tan θ − H, with H = (2/zn)(π/2 − E) − π/3, by iteration; and the last change of θ."""
    h = 2 / zn * (pi / 2 - half_land) - pi / 3
    theta = pi / 6
    for _ in range(_MOST_ITERATIONS):
        change = 2 * g / zn * tan(theta) - h - theta
        theta += change
        if abs(change) < 1e-14:
            break
    return theta, change


def external_fillet(gear: Gear) -> Fillet:
    """sFn = zn sin(π/3 − θ) + √3 (G/cos θ − ρ), and ρF = ρ + 2G²/(cos θ (zn cos²θ − 2G))."""
    cutter = gear.cutter
    zn = cutter.virtual_teeth(gear.z)
    g = tip_center_height(gear)
    theta, residual = _tangent_angle(zn, g, cutter.half_land)
    if not (abs(residual) < 1e-9 and 0 < theta < pi / 2 and zn * cos(theta) ** 2 > 2 * g):
        raise NotRatedError(f"the {gear.name}'s root fillet has no 30° tangent")
    offset = g / cos(theta) - cutter.tip_radius
    return Fillet(
        thickness=zn * sin(pi / 3 - theta) + sqrt(3) * offset,
        radius=cutter.tip_radius + 2 * g**2 / (cos(theta) * (zn * cos(theta) ** 2 - 2 * g)),
        height=(zn * cos(pi / 3 - theta) + offset) / 2,
        angle=theta,
        residual=residual,
    )


def rack_fillet(rack: Gear) -> Fillet:
    """The limit of `external_fillet` for endless teeth."""
    cutter = rack.cutter
    return Fillet(
        thickness=pi - 2 * cutter.half_land - sqrt(3) * cutter.tip_radius,
        radius=cutter.tip_radius,
        height=rack.x_cut - cutter.dedendum + cutter.tip_radius / 2,
    )
