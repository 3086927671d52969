"""The loads that the checks judge: each step of the duty, in each sense of rotation."""

from typing import NamedTuple

from mechkit.errors import InputError, fault
from mechkit.shaft.state import State

MOST_PIECES = 100_000
"""Of the mesh, summed over the steps of a duty. A shaft has a piece for each section and part, and 16 at least."""


class LoadCase(NamedTuple):
    state: State
    share: float
    """Of the time, from 0 to 1."""
    when: str
    """Words that name the case at the end of a phrase; empty for a shaft with one case."""


Cycle = list[LoadCase]


def duty_cycles(state: State) -> list[Cycle]:
    """The duty as the design gives it, and for a reversing shaft the same in the other sense."""
    senses = (False, True) if state.design.reversing else (False,)
    pieces = len(state.mesh.x) * len(state.design.duty) * len(senses)
    if pieces > MOST_PIECES:
        found = f"its steps times the shaft's sections and parts come to {pieces:,}"
        raise InputError(fault("duty", f"{found}, and the limit is {MOST_PIECES:,}; merge some steps"))
    return [_cycle(state, reverse) for reverse in senses]


def _cycle(state: State, reverse: bool) -> Cycle:
    duty = state.design.duty
    sense = " in reverse" if reverse else ""
    if not duty:
        return [LoadCase(state.under(state.torque_factor, reverse=True) if reverse else state, 1.0, sense)]
    total = sum(step.share for step in duty)
    return [
        LoadCase(
            state.under(state.torque_factor * step.torque_factor, step.speed, reverse),
            step.share / total,
            f" in duty step {number}{sense}",
        )
        for number, step in enumerate(duty, 1)
    ]
