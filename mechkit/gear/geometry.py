"""A pair in mesh. Angles are in radians and lengths in mm; the symbols are those of docs/gear.md."""

from dataclasses import dataclass
from functools import cached_property
from math import acos, atan, cos, inf, pi, sin, tan

from mechkit.errors import InputError, NoSolutionError, fault
from mechkit.gear.cutting import cutter_of, gear_of, shift_as_cut
from mechkit.gear.forces import ToothForces, tooth_forces
from mechkit.gear.involute import inv, inverse_inv
from mechkit.gear.model import LARGEST_SHIFT, GearPair
from mechkit.gear.teeth import Cutter, Gear
from mechkit.messages import mm

_SHIFT_ROUNDING = 0.005


@dataclass(frozen=True)
class Pair:
    design: GearPair
    cutter: Cutter
    pinion: Gear
    wheel: Gear
    a: float
    """The centre distance as mounted; for a rack, from the pinion's axis to the rack's reference line."""
    aw: float
    """The transverse working pressure angle, as mounted."""
    tight_a: float
    """These two are those of the mesh without backlash at the nominal shifts."""
    tight_aw: float

    @property
    def gears(self) -> tuple[Gear, Gear]:
        return self.pinion, self.wheel

    def mate(self, gear: Gear) -> Gear:
        return self.wheel if gear is self.pinion else self.pinion

    @property
    def smaller(self) -> Gear:
        """The gear that a standard calls the pinion."""
        return self.pinion if self.pinion.z <= self.wheel.z else self.wheel

    @property
    def ratio(self) -> float:
        return self.wheel.z / self.pinion.z

    @property
    def face_width(self) -> float:
        return self.design.face_width or 0.0

    def working_diameter(self, gear: Gear) -> float:
        return gear.db / cos(self.aw)

    @property
    def working_helix_angle(self) -> float:
        """tan βw = tan β dw/d."""
        return atan(tan(self.cutter.beta) * self.working_diameter(self.pinion) / self.pinion.d)

    @property
    def working_normal_angle(self) -> float:
        """tan αwn = tan αw cos βw."""
        return atan(tan(self.aw) * cos(self.working_helix_angle))

    def working_forces(self, torque: float, gear: Gear) -> ToothForces:
        """The force along the true line of action, at the working pitch circles, from one gear's torque in N·m."""
        return tooth_forces(torque, self.working_diameter(gear), self.working_normal_angle, self.working_helix_angle)

    def pitch_roll(self, gear: Gear) -> float:
        """The length along the line of action from the gear's base circle to the pitch point."""
        return gear.db / 2 * tan(self.aw)

    def tip_reach(self, gear: Gear) -> float:
        """The length along the line of action from the pitch point to the gear's tip."""
        if gear.is_rack:
            return (self.cutter.addendum * self.cutter.mn - self.a + self.pinion.d / 2) / sin(self.aw)
        return gear.side * (gear.tip_roll - self.pitch_roll(gear))

    def lowest_roll(self, gear: Gear) -> float:
        """The length from the gear's base circle to where the mate's tip meets the line of action."""
        return self.pitch_roll(gear) - gear.side * self.tip_reach(self.mate(gear))

    @cached_property
    def path_ends(self) -> tuple[float, float]:
        """How far contact runs from the pitch point toward the pinion's tip, and toward the wheel's."""
        return self._path_end(self.pinion), self._path_end(self.wheel)

    def path_end(self, gear: Gear) -> float:
        return self.path_ends[gear is self.wheel]

    def _path_end(self, gear: Gear) -> float:
        """Contact ends at the tip, or sooner where the tooth comes to a point or the mate is undercut."""
        reach, mate = self.tip_reach(gear), self.mate(gear)
        if gear.is_external and gear.tip_thickness < 0:
            reach = gear.point_roll - self.pitch_roll(gear)
        # A ring whose tips pass the pinion's base circle jams, and is given the nominal ratio that handbooks print.
        jams = gear.internal and self.lowest_roll(mate) < 0
        if mate.is_undercut and not jams:
            reach = min(reach, self.pitch_roll(mate) - mate.undercut_roll)
        return reach

    @property
    def base_pitch(self) -> float:
        return pi * self.pinion.db / self.pinion.z

    @cached_property
    def contact_ratio(self) -> float:
        """εα: the path of contact over the transverse base pitch."""
        return max(sum(self.path_ends), 0.0) / self.base_pitch

    @cached_property
    def overlap_ratio(self) -> float:
        """εβ = b sin β/(π mn)."""
        return self.face_width * sin(self.cutter.beta) / (pi * self.cutter.mn)

    @property
    def tip_shortening(self) -> float:
        return _tip_shortening(self.design, self.cutter, self.pinion.x + self.wheel.x, self.tight_a)

    @property
    def residual(self) -> float:
        """The play left when both nominal tooth thicknesses are laid along the pitch circle of the tight mesh."""
        if self.wheel.is_rack:
            return 0.0
        pinion, wheel = ((gear.half_angle(gear.x) - inv(self.tight_aw)) * gear.z / pi for gear in self.gears)
        play = wheel - pinion if self.wheel.internal else 1 - pinion - wheel
        return abs(play) * self.base_pitch / cos(self.tight_aw)

    @property
    def cut_backlash(self) -> float:
        """jn = 2 mn sin αn Σ (x − x as cut). Shifting a ring outward thins its teeth, so its sign is the other."""
        thinning = sum(gear.side * (gear.x - gear.x_cut) for gear in self.gears)
        return 2 * self.cutter.mn * sin(self.cutter.an) * thinning

    @property
    def mounting_backlash(self) -> float:
        """jn = cos βb (db1 + db2)(inv αw′ − inv αw), with a ring's db negative; for a rack, 2 Δa sin αn."""
        if self.wheel.is_rack:
            return 2 * (self.a - self.tight_a) * sin(self.cutter.an)
        base_sum = self.pinion.db + self.wheel.side * self.wheel.db
        return cos(self.cutter.base_helix) * base_sum * (inv(self.aw) - inv(self.tight_aw))

    @property
    def backlash(self) -> float:
        """The play between the flanks, along their normal."""
        return self.cut_backlash + self.mounting_backlash


def pair_of(design: GearPair) -> Pair:
    cutter = cutter_of(design)
    pinion_shift = design.pinion.shift or 0.0
    if design.wheel.rack:
        return _pinion_on_rack(design, cutter, pinion_shift)
    side = -1 if design.wheel.internal else 1
    teeth = (design.wheel.teeth or 0) + side * design.pinion.teeth
    unshifted = teeth * cutter.mt / 2
    wheel_shift, tight = _shift_and_distance(design, cutter, teeth, side * pinion_shift)
    shortening = _tip_shortening(design, cutter, pinion_shift + wheel_shift, tight)
    pinion = gear_of("pinion", design, cutter, pinion_shift, shortening)
    wheel = gear_of("wheel", design, cutter, wheel_shift, shortening)
    closest = unshifted * cos(cutter.at)
    mounted = design.mounting.center_distance or tight
    if mounted <= closest:
        message = f"these gears cannot be mounted at {mm(mounted):.6g}; they mesh tightly at {mm(tight):.3f}"
        raise NoSolutionError(message)
    return _in_mesh(Pair(design, cutter, pinion, wheel, mounted, acos(closest / mounted), tight, acos(closest / tight)))


def _tip_shortening(design: GearPair, cutter: Cutter, shifts: float, distance: float) -> float:
    """k = x1 + x2 − (a − (d1 + d2)/2)/mn, which keeps the rack's clearance. An internal pair needs none."""
    if design.wheel.internal:
        return 0.0
    unshifted = (design.pinion.teeth + (design.wheel.teeth or 0)) * cutter.mt / 2
    return shifts - (distance - unshifted) / cutter.mn


def _pinion_on_rack(design: GearPair, cutter: Cutter, shift: float) -> Pair:
    pinion = gear_of("pinion", design, cutter, shift, shortening=0.0)
    as_cut = shift_as_cut(design, design.wheel, cutter, 0.0, side=1)
    rack = Gear("wheel", design.wheel, cutter, inf, 0.0, as_cut, False, inf, inf, inf, inf)
    tight = pinion.d / 2 + shift * cutter.mn
    mounted = design.mounting.center_distance or tight
    return _in_mesh(Pair(design, cutter, pinion, rack, mounted, cutter.at, tight, cutter.at))


def _in_mesh(pair: Pair) -> Pair:
    if pair.a != pair.tight_a and sum(map(pair.tip_reach, pair.gears)) <= 0:
        raise NoSolutionError(
            f"mounted at {mm(pair.a):.6g}, the teeth do not touch; they mesh tightly at {mm(pair.tight_a):.3f}"
        )
    return pair


def shift_sum(cutter: Cutter, teeth: int, distance: float) -> float:
    """x1 + x2 = (inv αw − inv αt)(z1 + z2)/(2 tan αn), for a tight mesh at a centre distance. `teeth` is z1 + z2."""
    working_angle = acos(teeth * cutter.mt * cos(cutter.at) / (2 * distance))
    return (inv(working_angle) - inv(cutter.at)) * teeth / (2 * tan(cutter.an))


def _shift_and_distance(design: GearPair, cutter: Cutter, teeth: int, pinion_shift: float) -> tuple[float, float]:
    """The wheel's shift and the tight centre distance. In an internal pair the pinion's z and x count as negative."""
    unshifted = teeth * cutter.mt / 2
    closest = unshifted * cos(cutter.at)
    distance, given = design.center_distance, design.wheel.shift
    if distance is None:
        per_shift = 2 * tan(cutter.an) / teeth
        involute = inv(cutter.at) + per_shift * (pinion_shift + (given or 0.0))
        if involute < 1e-9:
            least = -inv(cutter.at) / per_shift - pinion_shift
            raise NoSolutionError(f"the teeth are too thin to mesh; wheel.shift must be more than {least:.4f}")
        return given or 0.0, closest / cos(inverse_inv(involute))
    asked = f"a center_distance of {mm(distance):.6g}"
    if distance <= closest:
        raise NoSolutionError(f"no shift gives {asked}; it must be more than {mm(closest):.2f}")
    needed = shift_sum(cutter, teeth, distance) - pinion_shift
    if abs(needed) > LARGEST_SHIFT:
        raise NoSolutionError(f"{asked} needs a wheel shift of {needed:.4g}; these teeth suit {mm(unshifted):.2f}")
    if given is not None and abs(given - needed) > _SHIFT_ROUNDING:
        message = (
            f"{mm(distance):.6g} needs a wheel shift of {needed:.4f}, but it is {given:g}; leave one of the two out, "
            "or give mounting.center_distance to mount the same gears there"
        )
        raise InputError(fault("center_distance", message))
    return needed if given is None else given, distance
