"""Seeded synthesis tasks, sampled from random four-bars so that an exact answer is known to exist."""

import cmath
import math
from itertools import accumulate
from typing import NamedTuple

from helpers import Free

from generators.pieces import some

NEVER_MISSING = r"(ground|crank|coupler|rocker|[OQAB]_[xy])_mm|(min_transmission_angle|input)_deg|error_(mm|deg)"
FREE = Free("synthesis-function", "function.output.1", 74, 76, "rocker_mm")


class FourBar(NamedTuple):
    """Its own few lines of kinematics, apart from the product's."""

    O: complex  # noqa: E741
    Q: complex
    crank: float
    coupler: float
    rocker: float
    side: int
    point: complex
    """P from A, in units of A-B."""

    def pose(self, angle):
        """A, B, P and the acute transmission angle in degrees; None where the loop does not close."""
        a = self.O + cmath.rect(self.crank, angle)
        diagonal = abs(self.Q - a)
        cosine = (self.coupler**2 + diagonal**2 - self.rocker**2) / (2 * self.coupler * diagonal)
        if abs(cosine) >= 1:
            return None
        b = a + cmath.rect(self.coupler, cmath.phase(self.Q - a) + self.side * math.acos(cosine))
        between = abs(math.degrees(cmath.phase((b - a) / (b - self.Q))))
        return a, b, a + self.point * (b - a), min(between, 180 - between)

    def least_transmission(self, start, end):
        poses = [self.pose(start + (end - start) * step / 180) for step in range(181)]
        return min(pose[3] for pose in poses) if all(poses) else 0.0


def moving_four_bar(rng, count, full_turn=False, transmission=32):
    """A four-bar of any size, place and direction, and crank angles in order through which it moves well."""
    while True:
        size = 10 ** rng.uniform(0, 3)
        pivot = size * complex(rng.uniform(-5, 5), rng.uniform(-5, 5))
        ground = cmath.rect(size, rng.uniform(0, math.tau))
        lengths = [size * rng.uniform(low, 1.5) for low in (0.2, 0.4, 0.4)]
        point = complex(rng.uniform(-0.5, 1.5), rng.uniform(-1, 1))
        bar = FourBar(pivot, pivot + ground, *lengths, rng.choice([-1, 1]), point)
        shares = list(accumulate((rng.uniform(0.5, 1.5) for _ in range(count - 1)), initial=0))
        start, travel = rng.uniform(-math.pi, math.pi), math.radians(rng.uniform(60, 320)) * rng.choice([-1, 1])
        if bar.least_transmission(start, start + (math.tau if full_turn else travel)) > transmission:
            return bar, [start + travel * share / shares[-1] for share in shares]


def sampled_task(rng, purpose, count, pivots=None, timed=(), full_turn=False, boxed=False):
    """`pivots` is the key to give, and `timed` are the indices of a path's points that get a crank angle."""
    bar, angles = moving_four_bar(rng, count, full_turn)
    poses = [bar.pose(angle) for angle in angles]
    offset = rng.uniform(-180, 180)
    if purpose == "positions":
        targets = [{"at": _xy(p), "angle": _direction(b - a) + offset} for a, b, p, _ in poses]
    elif purpose == "path":
        targets = [{"at": _xy(p)} for _, _, p, _ in poses]
        for index in timed:
            targets[index]["crank"] = math.degrees(angles[index]) + offset
    else:
        outputs = [_direction(b - bar.Q) for _, b, _, _ in poses]
        targets = [{"input": math.degrees(angle), "output": output} for angle, output in zip(angles, outputs)]
    task = {"kind": "synthesis", purpose: targets, "limits": {"full_turn": full_turn}}
    if pivots:
        task[pivots] = [_xy(pivot) for pivot in ((bar.O, bar.Q) if pivots == "fixed_pivots" else poses[0][:2])]
    if boxed:
        ground = abs(bar.Q - bar.O)
        longest = max(ground, bar.crank, bar.coupler, bar.rocker, abs(bar.point) * bar.coupler)
        task["limits"] |= {"longest_link": 1.2 * longest, "pivots_within": _box(bar.O, bar.Q, 0.3 * ground)}
    return task


def _xy(point):
    return [point.real, point.imag]


def _direction(vector):
    return math.degrees(cmath.phase(vector))


def _box(one, other, margin):
    xs, ys = sorted([one.real, other.real]), sorted([one.imag, other.imag])
    return [[xs[0] - margin, ys[0] - margin], [xs[1] + margin, ys[1] + margin]]


def sensible(rng):
    """Few targets, so that each is quick."""
    form = rng.choice(["positions"] * 4 + ["function", "function", "formula", "rocker", "rocker", "path"])
    pivots = rng.choice([None, "fixed_pivots", "moving_pivots"])
    if form == "rocker":
        task = {"rocker": {"swing": rng.uniform(5, 100)} | some(rng, time_ratio=rng.uniform(1, 1.4)), "limits": {}}
        task |= {pivots: [[0, 0], [rng.uniform(10, 200), rng.uniform(-50, 50)]]} if pivots else {}
    elif form == "formula":
        function = {"formula": rng.choice(["log(x)", "x^2", "sqrt(x)"]), "x": [1, 2], "input": [90, 150]}
        task = {"function": function | {"output": [30, rng.uniform(70, 100)], "points": 3}, "limits": {}}
    else:
        count = 3 if form != "positions" else rng.randint(2, 3 if pivots else 5)
        timed = range(count) if rng.random() < 0.5 else ()
        task = sampled_task(rng, form, count, pivots, timed, full_turn=rng.random() < 0.2, boxed=rng.random() < 0.3)
    task["limits"] |= some(rng, transmission_angle=rng.uniform(5, 30), error=rng.uniform(0.01, 1))
    if rng.random() < 0.2:
        task["limits"] |= {"shortest_link": 0.1, "moving_pivots_within": [[-1e4, -1e4], [1e4, 1e4]]}
    if form == "positions":
        task["limits"] |= some(rng, angle_error=0.5)
    return task | some(rng, seed=rng.randrange(1000))
