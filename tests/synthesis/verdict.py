"""Judges a candidate from its saved file alone, with the tests' own kinematics."""

import cmath
import math

import numpy as np
import pytest
from generators.synthesis import FourBar


def four_bar_of(file):
    o, q, a, b = (complex(*file["points"][name]) for name in "OQAB")
    p = complex(*file["points"].get("P", file["points"]["A"]))
    side = 1 if ((b - a) / (q - a)).imag > 0 else -1
    return FourBar(o, q, abs(a - o), abs(b - a), abs(b - q), side, (p - a) / (b - a))


def assert_sound(task, result):
    """It meets the targets in order, on one branch and inside every limit, with the misses that it reports.

    The task and the result are metric. Gives the greatest miss, as a share of the crank or in radians.
    """
    file, limits = result.design_file().data, task.get("limits", {})
    bar, inputs = four_bar_of(file), np.radians(result.tables["targets"]["input_deg"])
    steps = np.diff(inputs)
    assert (steps > 0).all() or (steps < 0).all()
    assert abs(steps.sum()) <= math.tau + 1e-9
    assert bar.pose(inputs[0])[0] == pytest.approx(complex(*file["points"]["A"]), abs=1e-9 * bar.crank)
    start, end = np.radians([file["drive"]["from"], file["drive"]["to"]])
    assert min(start, end) - 1e-9 <= inputs.min() and inputs.max() <= max(start, end) + 1e-9
    assert not limits.get("full_turn") or abs(end - start) == pytest.approx(math.tau)
    transmission = bar.least_transmission(start, end)
    assert transmission >= limits.get("transmission_angle", 30) - 1e-6
    # The samples lie up to 1° of the crank from the true least.
    assert -1e-6 <= transmission - result.summary["min_transmission_angle_deg"] < 0.2
    _assert_within_limits(task, file["points"], bar)
    distances, angles = _misses(task, bar, inputs)
    if distances:
        assert result.summary["max_error_mm"] == pytest.approx(max(distances), abs=1e-8 * bar.crank)
        squared = sum(distance**2 for distance in distances)
        assert result.summary["squared_error_mm2"] == pytest.approx(squared, abs=1e-12 * bar.crank**2)
    if angles:
        assert result.summary["max_error_deg"] == pytest.approx(math.degrees(max(angles)), abs=1e-7)
    return max([*(distance / bar.crank for distance in distances), *angles], default=0.0)


def _assert_within_limits(task, points, bar):
    limits = task.get("limits", {})
    bars = [abs(bar.Q - bar.O), bar.crank, bar.coupler, bar.rocker]
    assert max(*bars, abs(bar.point) * bar.coupler) <= limits.get("longest_link", math.inf) * (1 + 1e-9)
    assert min(bars) >= limits.get("shortest_link", 0) * (1 - 1e-9)
    for names, given, box in (("OQ", "fixed_pivots", "pivots_within"), ("AB", "moving_pivots", "moving_pivots_within")):
        pivots = np.array([points[name] for name in names])
        assert given not in task or (pivots == task[given]).all()
        if box in limits:
            assert (np.min(limits[box], axis=0) - 1e-7 <= pivots).all()
            assert (pivots <= np.max(limits[box], axis=0) + 1e-7).all()


def _apart(one, other):
    return abs(math.remainder(one - other, math.tau))


def _misses(task, bar, inputs):
    poses = [bar.pose(angle) for angle in inputs]
    targets = task.get("positions") or task.get("path") or []
    distances = [abs(pose[2] - complex(*target["at"])) for pose, target in zip(poses, targets)]
    offsets = [angle - math.radians(target["crank"]) for angle, target in zip(inputs, targets) if "crank" in target]
    assert all(_apart(offset, offsets[0]) < 1e-9 for offset in offsets)
    if "positions" in task:
        offsets = [cmath.phase(b - a) - math.radians(one["angle"]) for (a, b, *_), one in zip(poses, targets)]
        return distances, [_apart(offset, offsets[0]) for offset in offsets]
    pairs = task["function"] if isinstance(task.get("function"), list) else []
    assert all(_apart(angle, math.radians(pair["input"])) < 1e-9 for angle, pair in zip(inputs, pairs))
    rocker = [cmath.phase(pose[1] - bar.Q) for pose in poses]
    return distances, [_apart(angle, math.radians(pair["output"])) for angle, pair in zip(rocker, pairs)]
