"""The same job in mechkit and in an open peer. Each comparison first checks that the answers agree."""

import json
import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

import mechkit
from benchmarks.forces import four_bar_forces
from benchmarks.timing import CONFIGS, Ratio, by_turns, mechkit_command, python_program

POSES = 1_000_000
_SIZED_CAM = """
from mechanism import Cam
cam = Cam([("dwell", 90), ("rise", 25.4, 90), ("dwell", 90), ("fall", 25.4, 90)], degrees=True, omega=1)
print(cam.get_base_circle("cycloidal", "flat", desired_min_rho=6.35)["Rb"])
"""
_SECTIONS = [(40, 30), (100, 40), (120, 45), (120, 40), (80, 30)]
_BEARINGS = (20, 220, 400)
_LOADS = [(90, -4000, 11_000, 60), (310, 2500, -6800, -45), (450, -1200, 500, 0)]


def peers() -> Iterator[Ratio]:
    yield from (sized_cam(), six_bar(), stepped_shaft(), four_bar_forces())


def sized_cam() -> Ratio:
    ours, theirs = partial(mechkit_command, "run", CONFIGS / "cam-flat-sized.yaml"), partial(python_program, _SIZED_CAM)
    base = json.loads(ours("--format", "json"))["summary"]["base_radius_mm"]
    np.testing.assert_allclose(base, float(theirs()), rtol=1e-4)  # the peer takes its peak from samples
    slow, fast = by_turns(9, theirs, ours)
    return Ratio("sized cam: mechanism / mechkit", slow, fast)


def six_bar() -> Ratio:
    """A Stephenson six-bar: a crank-rocker whose coupler point drives a second dyad."""
    from pylinkage.actuators import Crank
    from pylinkage.components import Ground
    from pylinkage.dyads import FixedDyad, RRRDyad
    from pylinkage.simulation import Linkage

    design = {
        "kind": "linkage",
        "points": {
            "O": [0, 0],
            "Q": [100, 0],
            "R": [130, 90],
            "A": [40, 0],
            "B": [100, 80],
            "P": [35, 60],
            "C": [70, 160],
        },
        "ground": ["O", "Q", "R"],
        "links": {
            "crank": ["O", "A"],
            "coupler": ["A", "B", "P"],
            "rocker": ["Q", "B"],
            "rod": ["P", "C"],
            "arm": ["R", "C"],
        },
        "lengths": {"A-P": 60, "B-P": 70, "P-C": 110, "R-C": 90},
        "drive": {"link": "crank", "from": 0, "to": 360},
        "steps": POSES,
    }
    o, q, r = Ground(0, 0), Ground(100, 0), Ground(130, 90)
    crank = Crank(o, 40, math.tau / POSES)
    b = RRRDyad(crank.output, q, 100, 80, 100, 80)
    p = FixedDyad(crank.output, b, 60, math.acos((100**2 + 60**2 - 70**2) / (2 * 100 * 60)))
    peer = Linkage([o, q, r, crank, b, p, RRRDyad(p, r, 110, 90, 70, 160)])
    peer.set_input_velocity(crank, 1.0)
    ours, theirs = partial(mechkit.solve, design), partial(peer.step_fast_with_kinematics, POSES)
    table = ours().table()
    for name, values in zip(("C_x_mm", "C_vx_mm_s", "C_ax_mm_s2"), theirs()):
        np.testing.assert_allclose(table[name][1:], values[:, -1, 0], atol=1e-6)
    slow, fast = by_turns(7, theirs, ours)
    return Ratio("six-bar: pylinkage / mechkit", slow, fast)


def stepped_shaft() -> Ratio:
    design = {
        "kind": "shaft",
        "sections": [{"length": length, "diameter": diameter} for length, diameter in _SECTIONS],
        "bearings": [{"at": at} for at in _BEARINGS],
        "loads": [dict(zip(("at", "fy", "fz", "mz"), load)) for load in _LOADS],
    }
    planes = [
        _pycba_plane([(at, fy, mz) for at, fy, _, mz in _LOADS]),
        _pycba_plane([(at, fz, 0) for at, _, fz, _ in _LOADS]),
    ]

    def theirs() -> list[Any]:
        from pycba import BeamAnalysis

        beams = [BeamAnalysis(*plane) for plane in planes]
        return [(beam.analyze(), beam.beam_results.R)[1] for beam in beams]

    bearings = mechkit.solve(design).table("bearings")
    np.testing.assert_allclose([bearings["fy_n"], bearings["fz_n"]], theirs(), rtol=1e-8)
    slow, fast = by_turns(300, theirs, partial(mechkit.solve, design))
    return Ratio("stepped shaft: PyCBA / mechkit", slow, fast)


def _pycba_plane(loads: list[tuple[int, int, int]]) -> tuple[Any, ...]:
    """Spans, stiffnesses, restraints and loads, with no more spans than the steps and bearings need."""
    ends = np.cumsum([length for length, _ in _SECTIONS])
    nodes = sorted({0, *ends.tolist(), *_BEARINGS})
    diameters = [_SECTIONS[np.searchsorted(ends, end)][1] for end in nodes[1:]]
    matrix = []
    for at, force, couple in loads:
        span = int(np.searchsorted(nodes, at))
        along_span = at - nodes[span - 1]
        matrix.append([span, 2, -force, along_span])
        if couple:
            matrix.append([span, 4, 1000 * couple, along_span])
    restraints = [restraint for node in nodes for restraint in (-(node in _BEARINGS), 0)]
    return [b - a for a, b in pairwise(nodes)], [210_000 * math.pi * d**4 / 64 for d in diameters], restraints, matrix
