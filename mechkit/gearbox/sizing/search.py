"""Rounds of sizing: draw a plan up, let the ordinary solver judge it, and revise the plan by what that finds."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from mechkit.errors import NoSolutionError
from mechkit.gearbox.assembly import Assembly
from mechkit.gearbox.model import GearboxDesign
from mechkit.gearbox.sizing.bearings import lighter_loaded, listed_pairs, smallest_pair
from mechkit.gearbox.sizing.layout import Layout
from mechkit.gearbox.sizing.options import ReducerOptions, ratio_splits
from mechkit.gearbox.sizing.plan import Plan, ShaftPlan, first_plan
from mechkit.gearbox.sizing.stages import MOST_TO_SPARE, StageSizer
from mechkit.gearbox.verdicts import limit_share
from mechkit.messages import mm
from mechkit.progress import tell_progress
from mechkit.quantities import System
from mechkit.shaft.analysis import Analysis

_FREE_ROUNDS = 3
"""In these a plan may also ask for less than the one before. After them it only grows, so that it settles."""
_MOST_ROUNDS = 14
_SLOPE_STEP = 1.3
_GROWTH = 1.06
_SEAT_PER_DISTANCE = 0.25
_BODY_PER_PINION = 0.55
_BORE_PER_SEAT = 0.7


class Draft(NamedTuple):
    """A layout as the solver found it."""

    layout: Layout
    data: dict[str, Any]
    assembly: Assembly
    to_spare: dict[str, float]
    """By stage, its governing safety over its limit."""

    @property
    def passes(self) -> bool:
        return all(check.status == "pass" for check in self.assembly.checks)

    @property
    def rank(self) -> tuple[int, float]:
        return sum(share > MOST_TO_SPARE for share in self.to_spare.values()), self.assembly.mass


def lightest_reducer(options: ReducerOptions, system: System) -> Draft:
    sizer, splits = StageSizer(options, system), ratio_splits(options)
    found, refusals = [], []
    for number, ratios in enumerate(splits, 1):
        tell_progress(f"sizing split {number} of {len(splits)} of the ratio")
        try:
            found.append(_settled(first_plan(options, ratios), sizer))
        except NoSolutionError as error:
            refusals.append(error)
    if not found:
        raise NoSolutionError(f"no reducer within the tables meets this duty; {refusals[0]}")
    return min(found, key=lambda draft: draft.rank)


def _settled(plan: Plan, sizer: StageSizer) -> Draft:
    passing: list[Draft] = []
    tried = set()
    for number in range(_MOST_ROUNDS):
        tried.add(plan)
        try:
            draft = _drafted(plan, sizer)
        except NoSolutionError:
            if passing:
                break
            raise
        if draft.passes:
            passing.append(draft)
        is_free = number < _FREE_ROUNDS
        revised = _revised(draft, may_shrink=is_free)
        if revised in tried and not passing:
            revised = _revised(draft, may_shrink=False)
        if revised == plan or (passing and (revised in tried or not is_free)):
            break
        plan = revised
    if not passing:
        raise NoSolutionError(_objection(draft))
    return min(passing, key=lambda one: one.rank)


def _drafted(plan: Plan, sizer: StageSizer) -> Draft:
    layout = Layout(sizer.options, plan, sizer.stages(plan))
    data = layout.data()
    assembly = Assembly(GearboxDesign.model_validate(data))
    to_spare = {}
    for name, stage in assembly.stages.items():
        contact, root = (float(stage.result.summary[f"min_{part}_safety"] or 0) for part in ("contact", "root"))
        to_spare[name] = sizer.to_spare(contact, root)
    return Draft(layout, data, assembly, to_spare)


def _objection(draft: Draft) -> str:
    worst = min((check for check in draft.assembly.checks if check.status != "pass"), key=lambda one: one.status)
    largest = listed_pairs()[-1].bore
    is_at_the_end = any(shaft.bearings.bore == largest for shaft in draft.layout.plan.shafts)
    limit = f"the listed bearings end at a bore of {mm(largest):g}, and " if is_at_the_end else ""
    return f"{limit}the nearest layout misses the check {worst.name}. {worst.message}"


def _revised(draft: Draft, may_shrink: bool) -> Plan:
    layout, assembly = draft.layout, draft.assembly
    plan = layout.plan
    shafts = []
    for index, (shaft, solved) in enumerate(zip(plan.shafts, assembly.shafts.values())):
        shaft = _strengthened(shaft, solved, layout.bodies[index])
        shaft = _suited_to_its_gears(shaft, layout, index, may_shrink)
        shafts.append(_with_bearings(shaft, solved, layout.options.life, may_shrink))
    growths = [max(shaft.body / body, 1.0) for shaft, body in zip(shafts, layout.bodies)]
    slopes = [
        # Teeth sized for the tilt of shafts that are about to thicken would grow without end.
        _rounded_up(stage.misalignment.nominal / stage.mesh.pair.face_width / min(both) ** 4)
        for stage, both in zip(assembly.stages.values(), pairwise(growths))
    ]
    return Plan(plan.ratios, tuple(shafts), tuple(slopes if may_shrink else map(max, slopes, plan.slopes)))


def _rounded_up(slope: float) -> float:
    """To one of a few steps, so that a round which changes little changes nothing."""
    return math.pow(_SLOPE_STEP, math.ceil(math.log(max(slope, 0.01), _SLOPE_STEP)))


def _suited_to_its_gears(shaft: ShaftPlan, layout: Layout, index: int, may_shrink: bool) -> ShaftPlan:
    pairs = [stage.pair for stage in layout.stages]
    under_wheel = _SEAT_PER_DISTANCE * pairs[index - 1].a if index else 0.0
    under_pinion = _BODY_PER_PINION * pairs[index].pinion.d if index < len(pairs) else 0.0
    stiff = math.floor(max(under_wheel, under_pinion))
    tip = math.ceil(pairs[index].pinion.da) if 1 <= index < len(pairs) else 0
    if not may_shrink:  # growing with the gears would make them grow again
        return shaft._replace(pinion_tip=max(tip, shaft.pinion_tip))
    return shaft._replace(stiff_diameter=stiff, pinion_tip=tip)


def _with_bearings(shaft: ShaftPlan, solved: Analysis, life: float, may_shrink: bool) -> ShaftPlan:
    pairs = listed_pairs()
    bore = min(_BORE_PER_SEAT * shaft.stiff_diameter, pairs[-1].bore)
    least = max(shaft.least_bearings, next(pair for pair in pairs if pair.bore >= bore))
    if not may_shrink:
        least = max(least, shaft.bearings)
    bearings = smallest_pair(solved, least, life)
    return shaft._replace(bearings=bearings, locating=0 if bearings.is_tapered else lighter_loaded(solved))


def _strengthened(shaft: ShaftPlan, solved: Analysis, body: float) -> ShaftPlan:
    """Thicker wherever a check of the shaft is missed."""
    missed = {check.name: check for check in solved.checks if check.status != "pass"}
    for name in missed.keys() & {"slope", "critical_speed", "buckling"}:
        growth = max(math.pow(limit_share(missed[name]), 0.25), _GROWTH)
        shaft = shaft._replace(least_body=max(shaft.least_body, growth * body))
    for diameter in _overworked_diameters(solved, list(missed)):
        if diameter <= shaft.bearings.bore:
            larger = [pair for pair in listed_pairs() if pair.bore > shaft.bearings.bore]
            shaft = shaft._replace(least_bearings=larger[0]) if larger else shaft
        elif shaft.least_seat:
            shaft = shaft._replace(least_seat=max(shaft.least_seat, _GROWTH * diameter))
        else:
            shaft = shaft._replace(least_body=max(shaft.least_body, _GROWTH * body))
    return shaft


def _overworked_diameters(solved: Analysis, missed: Sequence[str]) -> list[float]:
    assert solved.keys and solved.strength
    keyed = [loaded.key.diameter for loaded in solved.keys.loaded if loaded.usage > 1]
    criteria = [name for name in ("fatigue", "yield") if name in missed]
    return keyed + [solved.strength.assessment.weakest(name).site.small for name in criteria]
