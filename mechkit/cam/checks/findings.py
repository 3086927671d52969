"""What the parts of a cam's solver add to its Result."""

from dataclasses import dataclass, field
from typing import NamedTuple

from mechkit.cam.envelope import INNER
from mechkit.result import Check, Value


class Place(NamedTuple):
    """Where a check is decided: the cam angle in degrees, and the wall."""

    angle: float
    wall: float = INNER


@dataclass
class Findings:
    summary: dict[str, Value] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    places: dict[str, Place] = field(default_factory=dict)
    """For the working of each check that has a number."""

    def add(self, check: Check, place: Place | None = None) -> None:
        self.checks.append(check)
        if place is not None and check.value is not None:
            self.places[check.name] = place


def in_doubt(check: Check, doubt: str) -> Check:
    """A pass that rests on something left out becomes a warning, which says what."""
    status = "warn" if check.status == "pass" else check.status
    return check._replace(status=status, message=f"{check.message} {doubt}")
