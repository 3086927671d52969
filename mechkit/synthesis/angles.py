"""Angles as a task gives them, in degrees."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise


def same_direction(one: float, other: float) -> bool:
    return abs(math.remainder(one - other, 360)) < 1e-6


def crank_sequence(angles: Sequence[float]) -> list[float] | None:
    """The angles as those of a crank that goes one way, by less than a turn; None if they are not.

    They count as written where they can. Otherwise each step is taken the short way, as in 350, 10, 30.
    """
    written = [after - before for before, after in pairwise(angles)]
    shortest = [math.remainder(step, 360) for step in written]
    for steps in (written, shortest):
        goes_one_way = all(step > 0 for step in steps) or all(step < 0 for step in steps)
        if goes_one_way and abs(sum(steps)) < 360:
            return list(accumulate(steps, initial=angles[0])) if angles else []
    return None
