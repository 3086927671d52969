"""From a file's keys to the cutting rack and the gears that it cuts."""

from math import cos, inf, pi, radians, sin, tan

from mechkit.errors import InputError, NoSolutionError, fault
from mechkit.gear.model import GearPair, Pinion
from mechkit.gear.teeth import Cutter, Gear
from mechkit.messages import mm
from mechkit.quantities import INCH


def cutter_of(design: GearPair) -> Cutter:
    an, rack = radians(design.pressure_angle), design.rack
    roundest = (pi / 4 - rack.dedendum * tan(an)) * cos(an) / (1 - sin(an))
    if roundest <= 0:
        raise InputError(fault("rack.dedendum", f"the rack comes to a point; keep it below {pi / 4 / tan(an):.3f}"))
    if rack.given("root_radius") and rack.root_radius > roundest + 0.005:
        raise InputError(fault("rack.root_radius", f"does not fit on the rack's tip; at most {roundest:.3f} does"))
    module = design.module or INCH / (design.diametral_pitch or 1.0)
    tip_radius = min(rack.root_radius, roundest)
    return Cutter(module, an, radians(design.helix_angle), rack.addendum, rack.dedendum, tip_radius)


def shift_as_cut(design: GearPair, given: Pinion, cutter: Cutter, shift: float, side: int) -> float:
    if given.generating_shift is not None:
        return given.generating_shift
    return shift - side * (design.backlash or 0.0) / (4 * cutter.mn * sin(cutter.an))


def gear_of(name: str, design: GearPair, cutter: Cutter, shift: float, shortening: float) -> Gear:
    given: Pinion = getattr(design, name)
    internal = name == "wheel" and design.wheel.internal
    side = -1 if internal else 1
    d = given.teeth * cutter.mt
    db = d * cos(cutter.at)
    df = d + 2 * cutter.mn * (shift - side * cutter.dedendum)
    da = given.tip_diameter or d + 2 * cutter.mn * (shift + side * cutter.addendum - shortening)
    if min(da, df) <= 0 or side * (da - df) <= 0 or max(da, df) <= db:
        sizes = f"tip {mm(da):.2f}, root {mm(df):.2f} and base diameter {mm(db):.2f}"
        if given.tip_diameter:
            raise InputError(fault(f"{name}.tip_diameter", f"leaves no tooth, with {sizes}"))
        remedy = f"change its shift of {shift:.3g} or the centre distance"
        raise NoSolutionError(f"the {name} has no tooth, with {sizes}; {remedy}")
    if given.bore >= df:
        raise InputError(fault(f"{name}.bore", f"must be less than the root diameter of {mm(df):.2f}"))
    if internal and (design.wheel.outside_diameter or inf) <= df:
        raise InputError(fault("wheel.outside_diameter", f"must be more than the root diameter of {mm(df):.2f}"))
    as_cut = shift_as_cut(design, given, cutter, shift, side)
    return Gear(name, given, cutter, given.teeth, shift, as_cut, internal, d, db, da, df)
