"""The critical section of a tooth's root by ISO 6336-3:2019, method B. Lengths are in modules.

It is that of the virtual spur gear, loaded at the outer point of single contact. A ring's teeth, diameters and shift
are negative here, as in the standard.
"""

from math import acos, cos, pi, sin, sqrt, tan
from typing import NamedTuple

from mechkit.gear.geometry import Pair
from mechkit.gear.involute import inv
from mechkit.gear.iso6336.duty import Duty, NotRatedError
from mechkit.gear.iso6336.fillet import Fillet, external_fillet, rack_fillet
from mechkit.gear.teeth import Gear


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
        from mechkit.gear.iso6336.ring_fillet import ring_fillet

        section = RootSection(ring_fillet(duty.pair), load_point(duty, gear))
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
    cutter, side = gear.cutter, gear.side
    an = cutter.an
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


def rack_load_point(duty: Duty, rack: Gear) -> LoadPoint:
    """The limit of `load_point` for endless teeth."""
    pair = duty.pair
    an = rack.cutter.an
    unused_tip = (pair.tip_reach(rack) - pair.path_end(rack)) * sin(pair.aw) / rack.cutter.mn
    on_flank = rack.cutter.addendum - unused_tip - pi * cos(an) * sin(an) * (duty.virtual_ratio - 1)
    half_thickness = pi / 4 + (rack.x_cut - on_flank) * tan(an)
    return LoadPoint(on_flank - half_thickness * tan(an), an)
