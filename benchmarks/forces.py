"""The forces of a four-bar at speed, in mechkit and in kinepy. It first checks that the torques agree."""

import io
import math
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from typing import Any

import numpy as np

import mechkit
from benchmarks.timing import Ratio, by_turns

POSES = 100_000
_SPEED = 240  # rpm
_GROUND = 100  # mm
_LOAD = 12  # N·m on the rocker
_LINKS = {"crank": (40, 0.5, 1e-4), "coupler": (100, 1.2, 1e-3), "rocker": (80, 0.9, 5e-4)}
"""Length in mm, mass in kg, and inertia in kg·m² about the middle."""


def four_bar_forces() -> Ratio:
    design = {
        "kind": "linkage",
        "points": {"O": [0, 0], "A": [40, 0], "B": [100, 80], "Q": [_GROUND, 0]},
        "ground": ["O", "Q"],
        "links": {"crank": ["O", "A"], "coupler": ["A", "B"], "rocker": ["Q", "B"]},
        "drive": {"link": "crank", "from": 0, "to": 360, "speed": _SPEED},
        "masses": [{"link": link, "mass": mass, "inertia": inertia} for link, (_, mass, inertia) in _LINKS.items()],
        "loads": [{"link": "rocker", "torque": _LOAD}],
        "steps": POSES - 1,
    }
    ours, theirs = partial(mechkit.solve, design), _kinepy_torque()
    torque = ours().table("forces")["drive_torque_nm"]
    # kinepy takes accelerations from differences, so it has none at the ends, and rounding shows between them.
    np.testing.assert_allclose(theirs()[1:-1], torque[1:-1], atol=1e-3 * np.abs(torque).max())
    slow, fast = by_turns(7, theirs, ours)
    return Ratio("four-bar forces: kinepy / mechkit", slow, fast)


def _kinepy_torque() -> Callable[[], Any]:
    """The model is built and compiled ahead of the timing."""
    from kinepy import System

    system = System()
    crank, coupler, rocker = (
        system.add_solid(link, mass, inertia, (length / 2, 0)) for link, (length, mass, inertia) in _LINKS.items()
    )
    motor = system.add_revolute(system.ground, crank)
    system.add_revolute(crank, coupler, (_LINKS["crank"][0], 0))
    system.add_revolute(coupler, rocker, (_LINKS["coupler"][0], 0), (_LINKS["rocker"][0], 0))
    system.add_revolute(system.ground, rocker, (_GROUND, 0))
    rocker.add_torque(_LOAD)
    with redirect_stdout(io.StringIO()):
        system.pilot(motor)
        system.compile()
        system.change_signs(-1)  # the coupler above the ground
    angles = np.linspace(0, math.tau, POSES)
    time_step = 60 / _SPEED / (POSES - 1)

    def torque() -> Any:
        system.solve_dynamics(angles, time_step * POSES)
        return -motor.torque  # kinepy gives that on the ground

    return torque
