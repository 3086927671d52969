"""What an optimisation asks for, and how good one design is by it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from mechkit.errors import InputError
from mechkit.inputs.fields import Quantity
from mechkit.inputs.units import UNITS
from mechkit.quantities import split_name
from mechkit.result import Check, Value
from mechkit.studies.rows import attempt
from mechkit.studies.study import Study

HIT = 1e-6
"""A target counts as met within this share of itself."""
UNSOLVED = 1e6


class Trial(NamedTuple):
    """Trials sort best first: by how far their checks fail, then by `cost`."""

    violation: float
    cost: float
    values: tuple[float, ...]
    results: tuple[float, ...]
    reason: str


class Goal(NamedTuple):
    """Either `targets`, one for each name, or the `sense` (1 or -1) in which the one name is made small."""

    study: Study
    names: tuple[str, ...]
    targets: tuple[float, ...] = ()
    sense: float = 1.0

    def misses(self, results: Sequence[float]) -> list[float]:
        return [(found - target) / (abs(target) or 1.0) for found, target in zip(results, self.targets)]

    def trial(self, values: tuple[float, ...]) -> Trial:
        row, result = attempt(lambda: self.study.solve(values))
        found = [row.get(name) for name in self.names]
        results = tuple(float(value) for value in found if isinstance(value, int | float))
        if not result or len(results) < len(found):
            reason = f"it gives no value for {' or '.join(self.names)}" if result else str(row["reason"])
            return Trial(UNSOLVED, math.inf, values, (), reason)
        violation = sum(_violation(check) for check in result.checks if check.status == "fail")
        cost = math.hypot(*self.misses(results)) if self.targets else self.sense * results[0]
        return Trial(violation, cost, values, results, str(row["reason"]) if violation else "")


def _violation(check: Check) -> float:
    """Positive, below 1, and shrinking as the check comes nearer to passing, so that a search can follow it."""
    if check.value is None or check.limit is None:
        return 1.0
    miss = abs(check.value - check.limit) / (abs(check.limit) or 1.0)
    return 1e-12 + miss / (1 + miss)


def goal_of(
    study: Study, targets: Sequence[str], minimize: str | None, maximize: str | None, probes: Sequence[Sequence[Value]]
) -> Goal:
    if sum(map(bool, (targets, minimize, maximize))) != 1:
        raise InputError("give one of --target NAME=VALUE, --minimize NAME and --maximize NAME")
    if not targets:
        return Goal(
            study, tuple(study.result_names([minimize or maximize or ""], probes)), (), 1.0 if minimize else -1.0
        )
    if malformed := [target for target in targets if not target.partition("=")[2].strip()]:
        raise InputError(f"--target {malformed[0]}: expected NAME=VALUE")
    names, _, texts = zip(*(target.partition("=") for target in targets))
    known = study.result_names(names, probes)
    return Goal(study, tuple(known), tuple(map(_target, known, texts)))


def _target(name: str, text: str) -> float:
    unit = split_name(name)[1]
    try:
        return float(Quantity(unit if unit in UNITS else "", -1e100, 1e100).parse(text))
    except ValueError as error:
        raise InputError(f"--target {name}: {error}") from None
