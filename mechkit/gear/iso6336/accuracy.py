"""The tolerances of an accuracy class (ISO 1328-1:2013), and what running-in takes off them (ISO 6336-1)."""

from math import cos, floor, inf, sqrt
from typing import NamedTuple

from mechkit.gear.geometry import Pair
from mechkit.gear.iso6336.duty import Duty
from mechkit.gear.iso6336.materials import Steel
from mechkit.gear.teeth import Gear


class Tolerances(NamedTuple):
    accuracy: int
    pitch: float
    profile_form: float
    helix_slope: float


class Deviations(NamedTuple):
    """Those of the pair, each the larger gear's value: fpb, ffα and fHβ."""

    gears: tuple[Tolerances, Tolerances]
    base_pitch: float
    profile_form: float
    helix_slope: float


class RunningIn(NamedTuple):
    """The allowance is `hard_share` of a deviation up to `hard_most`, or `soft_stress`/σHlim of it."""

    hard_share: float
    hard_most: float
    soft_stress: float


PROFILE_RUNNING_IN = RunningIn(0.075, 3.0, 160.0)
HELIX_RUNNING_IN = RunningIn(0.15, 6.0, 320.0)


def rounded_tolerance(value: float) -> float:
    """Above 10 µm to 1 µm, from 5 to 10 to 0.5, and below 5 to 0.1."""
    per_micrometre = 1 if value > 10 else 2 if value >= 5 else 10
    return floor(value * per_micrometre + 0.5) / per_micrometre


def tolerances(accuracy: int, diameter: float, module: float, width: float) -> Tolerances:
    """Class 5 has fpt = 0.001 d + 0.4 mn + 5, ffα = 0.55 mn + 5 and fHβ = 0.05 √d + 0.35 √b + 4; each class is √2 more.

    For classes 1 to 11, d from 5 to 15,000, mn from 0.5 to 70 and b from 4 to 1200.
    """
    scale = 2 ** ((accuracy - 5) / 2)
    pitch = 0.001 * diameter + 0.4 * module + 5
    profile_form = 0.55 * module + 5
    helix_slope = 0.05 * sqrt(diameter) + 0.35 * sqrt(width) + 4
    return Tolerances(accuracy, *(rounded_tolerance(scale * value) for value in (pitch, profile_form, helix_slope)))


def toleranced_diameter(pair: Pair, gear: Gear) -> float:
    """A rack takes the tolerances of its pinion's diameter."""
    return pair.pinion.d if gear.is_rack else gear.d


def deviations_of(pair: Pair) -> Deviations | None:
    """None without a class."""
    found = []
    for gear in pair.gears:
        accuracy = gear.given.accuracy or pair.design.accuracy
        if accuracy is None:
            return None
        found.append(tolerances(accuracy, toleranced_diameter(pair, gear), pair.cutter.mn, pair.face_width))
    pinion, wheel = found
    return Deviations(
        (pinion, wheel),
        base_pitch=max(pinion.pitch, wheel.pitch) * cos(pair.cutter.at),
        profile_form=max(pinion.profile_form, wheel.profile_form),
        helix_slope=max(pinion.helix_slope, wheel.helix_slope),
    )


def soft_limit(steel: Steel) -> float | None:
    """σHlim of a steel that runs in as a soft one. A steel that is not known counts as hard, which runs in least."""
    return steel.contact_limit if steel.treatment and steel.treatment.soft else None


def most_run_in(velocity: float) -> float:
    """The largest deviation that counts for a soft steel; the velocity is in m/s."""
    return 40.0 if velocity > 10 else 80.0 if velocity > 5 else inf


def running_in_allowance(kind: RunningIn, deviation: float, duty: Duty) -> float:
    """yα or yβ, the mean of the two gears'. It is never more than the deviation."""
    total = 0.0
    for steel in duty.steels:
        if limit := soft_limit(steel):
            total += min(kind.soft_stress * min(deviation, most_run_in(duty.velocity)) / limit, deviation)
        else:
            total += min(kind.hard_share * deviation, kind.hard_most)
    return total / 2
