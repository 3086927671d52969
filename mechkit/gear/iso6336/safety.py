"""What a rating finds for one gear."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from mechkit.gear.iso6336.life import StressLife

EDITION = "ISO 6336:2019, method B"


class Rating(NamedTuple):
    """One gear against one kind of failure. What could not be found is None, and `obstacle` says why."""

    nominal: float | None = None
    stress: float | None = None
    factors: Mapping[str, float] = MappingProxyType({})
    line: StressLife | None = None
    cycles: float = 0.0
    permissible: float | None = None
    obstacle: str = ""
    estimate: float | None = None
    """In place of the stress, for a tooth outside the formulas' range. It can fail a pair, but not pass one."""

    @property
    def safety(self) -> float | None:
        return self.permissible / self.stress if self.permissible and self.stress else None


def least_safety(ratings: Sequence[Rating]) -> float | None:
    """None unless both gears are rated."""
    pinion, wheel = (rating.safety for rating in ratings)
    return min(pinion, wheel) if pinion and wheel else None
