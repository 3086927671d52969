"""Measures polylines with bulges, as a CAD program reads them."""

import numpy as np
from scipy.spatial import cKDTree


def traced(points, bulges, closed=True, sag=1e-5):
    """Points along the arcs, so close that no chord is further than `sag` from its arc."""
    pieces = []
    for start, end, bulge in list(zip(points, np.roll(points, -1), bulges))[: None if closed else -1]:
        sweep = 4 * np.arctan(bulge)
        count = 2 + int(2 * np.sqrt(abs(bulge * (end - start)) / 2 / sag))
        shares = np.arange(count) / count
        along = np.expm1(1j * sweep * shares) / np.expm1(1j * sweep) if sweep else shares
        pieces.append(start + (end - start) * along)
    return np.concatenate([*pieces, [] if closed else points[-1:]])


def corner_angles(points, bulges):
    """By how much the direction jumps at each point of a closed polyline, in radians."""
    chords, half_turn = np.roll(points, -1) - points, np.exp(2j * np.arctan(bulges))
    return np.angle(chords / half_turn * np.roll(chords * half_turn, 1).conjugate())


def distances(points, polyline, closed=True):
    """From each point to the nearest chord of a polyline."""
    starts = polyline if closed else polyline[:-1]
    chords = np.roll(polyline, -1)[: len(starts)] - starts
    middles = starts + chords / 2
    tree = cKDTree(np.c_[middles.real, middles.imag])
    near = tree.query(np.c_[points.real, points.imag], min(40, len(starts)))[1]
    offsets = points[:, None] - starts[near]
    return np.abs(offsets - (offsets / chords[near]).real.clip(0, 1) * chords[near]).min(axis=1)
