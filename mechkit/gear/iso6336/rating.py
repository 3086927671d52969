"""Rates both gears against pitting and root breakage, as far as the formulas and the inputs reach."""

from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

from mechkit.gear.geometry import Pair
from mechkit.gear.interference import interferes
from mechkit.gear.iso6336 import bending, pitting
from mechkit.gear.iso6336.duty import CONTACT_RATIOS, Duty, Factors, NotRatedError, clamp, duties_of
from mechkit.gear.iso6336.life import LONGEST_LIFE, LoadBlock, StressLife, miner_safety
from mechkit.gear.iso6336.load_factors import KFactors, load_factors_of
from mechkit.gear.iso6336.root_section import root_section
from mechkit.gear.iso6336.safety import Rating
from mechkit.gear.model import Load
from mechkit.gear.teeth import Gear


class StepRating(NamedTuple):
    """The pair under one steady load. `flank` and `root` hold the pinion's rating and the wheel's."""

    duty: Duty
    factors: KFactors
    flank: list[Rating]
    root: list[Rating]


class PairRating(NamedTuple):
    steps: list[StepRating]
    heaviest: StepRating
    flank: list[Rating]
    """These two have the stresses of the heaviest step, and what the whole duty permits that step."""
    root: list[Rating]

    @property
    def has_safety(self) -> bool:
        """Whether any flank or root could be rated."""
        return any(rating.safety for rating in (*self.flank, *self.root))


def rate(pair: Pair, load: Load) -> PairRating:
    steps = [rate_step(duty) for duty in duties_of(pair, load)]
    heaviest = max(steps, key=lambda step: step.duty.torque * step.factors.on_flank)
    if len(steps) == 1:
        return PairRating(steps, heaviest, heaviest.flank, heaviest.root)
    flank = [_over_duty(heaviest.flank[index], [step.flank[index] for step in steps]) for index in (0, 1)]
    root = [_over_duty(heaviest.root[index], [step.root[index] for step in steps]) for index in (0, 1)]
    return PairRating(steps, heaviest, flank, root)


def load_blocks(steps: Sequence[Rating]) -> list[LoadBlock]:
    return [LoadBlock(step.stress, step.cycles, step.line) for step in steps if step.stress and step.line]


def _over_duty(heaviest: Rating, steps: Sequence[Rating]) -> Rating:
    """The cycles become those at which the heaviest step alone would have the safety of the whole duty."""
    if not (heaviest.stress and heaviest.line):
        return heaviest
    permissible = heaviest.stress * miner_safety(load_blocks(steps))
    most_cycles = max(heaviest.cycles, LONGEST_LIFE)
    cycles = clamp(heaviest.line.cycles_at(permissible), heaviest.cycles, most_cycles)
    return heaviest._replace(permissible=permissible, cycles=cycles)


def rate_step(duty: Duty) -> StepRating:
    pair = duty.pair
    factors = load_factors_of(duty)
    if interferes(pair) or pair.pinion.tip_thickness < 0 or pair.wheel.tip_thickness < 0:
        unrated = [Rating(obstacle="the teeth interfere or come to a point")] * 2
        return StepRating(duty, factors, unrated, unrated)
    obstacle = ""
    if pair.contact_ratio != duty.contact_ratio:
        least, most = CONTACT_RATIOS
        obstacle = f"the contact ratio of {pair.contact_ratio:.3f} is outside {least:g} to {most:g}"
    flank = _rate_flanks(duty, factors, obstacle)
    root = [_rate_root(duty, gear, factors, obstacle) for gear in pair.gears]
    return StepRating(duty, factors, flank, root)


def _rate_flanks(duty: Duty, load_factors: KFactors, obstacle: str) -> list[Rating]:
    """σH = ZB σH0 √(KA Kv KHβ KHα), with ZD in place of ZB for the wheel."""
    nominal, factors = pitting.nominal_stress(duty)
    at_pitch_point = nominal * sqrt(load_factors.on_flank)
    if obstacle:
        return [Rating(obstacle=obstacle, estimate=at_pitch_point)] * 2
    ratings = []
    for gear in duty.pair.gears:
        single_contact = pitting.single_contact_factor(duty, gear)
        stressed = Rating(nominal, single_contact * at_pitch_point, factors | {"ZB_ZD": single_contact})
        try:
            ratings.append(_with_strength(stressed, duty.cycles(gear), *pitting.flank_strength(duty, gear)))
        except NotRatedError as error:
            ratings.append(stressed._replace(obstacle=str(error)))
    return ratings


def _rate_root(duty: Duty, gear: Gear, load_factors: KFactors, obstacle: str) -> Rating:
    """σF = σF0 KA Kv KFβ KFα."""
    rating = Rating()
    try:
        section = root_section(duty, gear)
        nominal, factors = bending.nominal_stress(duty, gear, section)
        stress = nominal * load_factors.on_root
        obstacle = obstacle or _notch_obstacle(gear, section.notch)
        if obstacle:
            return Rating(obstacle=obstacle, estimate=stress)
        rating = Rating(nominal, stress, factors)
        return _with_strength(rating, duty.cycles(gear), *bending.root_strength(duty, gear, section))
    except NotRatedError as error:
        return rating._replace(obstacle=obstacle or str(error))


def _notch_obstacle(gear: Gear, notch: float) -> str:
    least, most = bending.NOTCH_PARAMETERS
    if least <= notch <= most:
        return ""
    radius = "wheel.cutter.tip_radius" if gear.internal else "rack.root_radius"
    return f"the {gear.name}'s notch parameter qs is {notch:.3g}, outside {least:g} to {most:g}; change {radius}"


def _with_strength(rating: Rating, cycles: float, line: StressLife, factors: Factors) -> Rating:
    return Rating(rating.nominal, rating.stress, {**rating.factors, **factors}, line, cycles, line.permissible(cycles))
