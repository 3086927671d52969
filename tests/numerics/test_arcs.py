import math

import numpy as np
import pytest
from outlines import corner_angles, distances, traced

from mechkit.numerics.arcs import Piece, chain_of

CURVES = {
    "ellipse": (lambda t: 60 * np.cos(t) + 25j * np.sin(t), 0, math.tau),
    "wave": (lambda t: t + 3j * np.sin(t / 4), 0, 100),
    "involute from its base circle": (lambda t: 40 * (1 + 1j * t) * np.exp(-1j * t), 0, 0.8),
    "involute, run backward": (lambda t: 40 * (1 + 1j * t) * np.exp(-1j * t), 0.8, 0),
    "spiral": (lambda t: (2 + t) * np.exp(1j * t), 0, 20),
}


@pytest.mark.parametrize("tolerance", [0.05, 1e-3, 1e-5])
@pytest.mark.parametrize("name", CURVES)
def test_arcs_are_tangent_and_within_the_tolerance_both_ways(name, tolerance):
    curve, start, end = CURVES[name]
    chain = chain_of([Piece(curve, np.linspace(start, end, 33))], tolerance)
    exact, fitted = curve(np.linspace(start, end, 40_001)), traced(*chain, closed=False, sag=tolerance / 100)
    assert distances(exact[::7], fitted, closed=False).max() < tolerance
    assert distances(fitted[::7], exact, closed=False).max() < tolerance
    assert np.abs(corner_angles(*chain)[1:-1]).max(initial=0) < 1e-9
    assert chain.points[[0, -1]] == pytest.approx(exact[[0, -1]])


def test_arcs_are_far_fewer_than_lines():
    curve, start, end = CURVES["ellipse"]
    lines, arcs = (chain_of([Piece(curve, np.linspace(start, end, 9))], 1e-3, arcs) for arcs in (False, True))
    assert not lines.bulges.any()
    assert len(arcs.points) < len(lines.points) / 8


def test_true_arcs_lines_and_corners_are_kept():
    three_quarters = Piece(lambda t: 10 * np.exp(1j * t), np.linspace(0, 1.5 * math.pi, 5))
    to_center = Piece(lambda t: -1j * t, np.linspace(10, 0, 5))
    chain = chain_of([three_quarters, to_center], 1e-3, closed=True)
    assert chain.points == pytest.approx([10, -10j, 0])
    assert chain.bulges == pytest.approx([math.tan(1.5 * math.pi / 4), 0, 0], abs=1e-7)


def test_a_whole_circle_closes():
    chain = chain_of([Piece(lambda t: 5 * np.exp(-1j * t), np.linspace(0, math.tau, 5))], 1e-3, closed=True)
    assert len(chain.points) <= 6
    assert 4 * np.arctan(chain.bulges).sum() == pytest.approx(-math.tau)
    np.testing.assert_allclose(abs(traced(*chain)), 5, atol=1e-6)


def test_a_piece_of_no_length_is_passed_over():
    line, speck = Piece(lambda t: t + 0j, np.array([0.0, 1.0])), Piece(lambda t: t + 0j, np.array([1.0, 1.0]))
    assert chain_of([line, speck], 1e-3).points == pytest.approx([0, 1])
