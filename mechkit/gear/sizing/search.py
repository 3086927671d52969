"""Ranked pairs for a duty: each round centre distance in turn, each module at it, and the least width that serves."""

from bisect import bisect_left
from math import inf

from mechkit.errors import NoSolutionError
from mechkit.gear.sizing import series
from mechkit.gear.sizing.duty import Proposal, StageDuty
from mechkit.gear.sizing.layouts import RatioWanted, layouts
from mechkit.gear.sizing.options import SizingOptions
from mechkit.gear.sizing.trials import Bench, Trial
from mechkit.messages import mm
from mechkit.quantities import System
from mechkit.result import Result

_LAYOUTS_TRIED = 2
_MOST_REFUSALS = 60


def propose(duty: StageDuty, options: SizingOptions, system: System = "metric", count: int = 10) -> list[Proposal]:
    """Up to `count` pairs, by rising centre distance and then by width. Raises NoSolutionError with the nearest miss.

    The power, torque and speed of `options` are not read. A smaller count is quicker.
    """
    return _Search(duty, options, system).run(count)


class _Search:
    def __init__(self, duty: StageDuty, options: SizingOptions, system: System) -> None:
        self.duty = duty
        self.system = system
        self.bench = Bench(duty, options, system)
        self.cutters = {pitch: self.bench.cutter(pitch) for pitch in series.pitches(system)}
        self.wanted = RatioWanted(duty.ratio, options.ratio_tolerance)
        self.coprime = self.wanted.can_be_met(coprime=True)
        self.nearest: Trial | None = None
        self.refusals = 0

    def run(self, count: int) -> list[Proposal]:
        distances = self._distances()
        found: list[Proposal] = []
        index = 0
        while index < len(distances) and len(found) < count and self.refusals < _MOST_REFUSALS:
            proposals, flank_overload = self._at_distance(distances[index])
            found += sorted(proposals, key=lambda one: (one.pair.face_width, -one.contact_safety))
            # The flanks carry a load that grows nearly as the size cubed. The leap stays well short of that.
            too_small = 0.95 * distances[index] * flank_overload**0.28 if flank_overload < inf else 0.0
            leap = min(bisect_left(distances, too_small), len(distances) - 1)
            index = max(index + 1, leap)
        if not found and self.nearest is None and self.coprime:  # no such teeth fit a distance that is given
            self.coprime = False
            return self.run(count)
        if not found:
            raise NoSolutionError(self._nearest_miss())
        return found[:count]

    def _distances(self) -> list[float]:
        duty = self.duty
        if duty.center_distance:
            return [duty.center_distance]
        least_ratio = duty.ratio / (1 + self.wanted.tolerance / 100)
        least = max(duty.least_center_distance, duty.least_root_diameter * (1 + least_ratio) / 2)
        return [distance for distance in series.center_distances(self.system) if distance >= least]

    def _at_distance(self, distance: float) -> tuple[list[Proposal], float]:
        """One pair of each module, or all at a distance that is given, and the least overload of any flank."""
        proposals, flank_overload = [], inf
        is_given = self.duty.center_distance is not None
        for pitch, cutter in self.cutters.items():
            fitting = layouts(cutter, distance, self.wanted, self.coprime)
            for layout in fitting if is_given else fitting[:_LAYOUTS_TRIED]:
                trial = self.bench.strongest(pitch, distance, layout)
                if trial is None:
                    continue
                flank_overload = min(flank_overload, trial.flank_overload)
                if proposal := self._proposal(trial):
                    proposals.append(proposal)
                    if not is_given:
                        break
        return proposals, flank_overload

    def _proposal(self, trial: Trial) -> Proposal | None:
        """A pair that is strong enough is made as narrow as it may be, and the ordinary solver judges it."""
        if trial.overload <= 1:
            trial = self.bench.narrowest(trial)
            result = trial.solved()
            if not _objection(result):
                contact, root = (float(result.summary[f"min_{name}_safety"] or 0) for name in ("contact", "root"))
                return Proposal(trial.keys, trial.pair, contact, root)
            self.refusals += 1
        if self.nearest is None or max(trial.overload, 1.0) < self.nearest.overload:
            self.nearest = trial  # the first that is strong enough, or else the strongest
        return None

    def _nearest_miss(self) -> str:
        duty, wanted = self.duty, self.wanted
        ratio = f"a ratio within {wanted.tolerance:g} % of {duty.ratio:g}"
        if not wanted.can_be_met(coprime=False):
            pinion, wheel = wanted.nearest_teeth()
            nearest = f"the nearest, {wheel}/{pinion}, miss by {wanted.error(pinion, wheel):.2g} %"
            return f"no teeth give {ratio}; {nearest}, so raise --ratio-tolerance"
        place = f" at a centre distance of {mm(duty.center_distance):.6g}" if duty.center_distance else ""
        if self.nearest is None:
            return f"no teeth of a preferred size give {ratio}{place}"
        pair = self.nearest.pair
        design = pair.design
        size = f"module {design.module:g}" if design.module else f"diametral pitch {design.diametral_pitch:g}"
        distance = "" if place else f", at a centre distance of {mm(pair.a):.6g}"
        finding = _objection(self.nearest.solved()).partition(": ")[0].rstrip(".")  # its remedy is for a file
        remedy = "a larger distance or a harder --material" if place else "a finer --accuracy or a harder --material"
        return (
            f"no pair meets this duty{place}. The nearest has {size}, {pair.pinion.z} and {pair.wheel.z} teeth and a "
            f"face of {mm(pair.face_width):.4g}{distance}. {finding}. Try {remedy}."
        )


def _objection(result: Result) -> str:
    """What the worst check says. No pair is proposed that would have to run through its resonance."""
    for status in ("fail", "warn"):
        for check in result.checks:
            if check.status == status:
                return check.message
    return next((check.message for check in result.checks if check.name == "resonance" and check.sense == "min"), "")
