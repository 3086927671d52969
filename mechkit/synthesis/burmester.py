"""Dyads that guide a body through its positions, and the four-bars that pairs of them make.

Position j carries a point A of the first pose to r·A + t. A dyad from the fixed pivot O keeps its length if

    Re(t̄·r·A) − Re(Ō·t) − Re(Ō·A·(r − 1)) + |t|²/2 = 0.

That is linear in A where O is given, and in O where A is. Three positions leave either free. With four they lie on
Burmester's two cubic curves, and with five at his points, of which there are at most four.
"""

import math
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.synthesis.bounds import Bounds
from mechkit.synthesis.four_bars import FourBars
from mechkit.synthesis.task import Task

_SAMPLES = 600
_MOST_DYADS = 80


class Displacements(NamedTuple):
    """r and t of each position after the first."""

    rotation: Array
    shift: Array

    @classmethod
    def of(cls, task: Task) -> "Displacements":
        rotation = np.exp(1j * task.angles[1:])
        return cls(rotation, task.places[1:] - rotation * task.places[0])

    @property
    def inverse(self) -> "Displacements":
        """The ground as the body sees it, in which fixed and moving pivots change roles."""
        return Displacements(self.rotation.conj(), -self.shift * self.rotation.conj())

    def bisectors(self, pins: Array) -> Array:
        """For each pin and position, a, b and c of the line a·x + b·y = c that is as far from it as from the first."""
        moved = self.rotation * pins[..., None] + self.shift
        chord = moved - pins[..., None]
        middle = (moved + pins[..., None]) / 2
        return np.stack([chord.real, chord.imag, (chord.conj() * middle).real], axis=-1)


def centres(motion: Displacements, pins: Array, guesses: Array) -> Array:
    """The centre of the circle through each pin's places, by least squares. Of many, it is the nearest to the guess."""
    lines = motion.bisectors(pins)
    normals = lines[..., :2]
    gaps = lines[..., 2] - normals[..., 0] * guesses.real[:, None] - normals[..., 1] * guesses.imag[:, None]
    move = (np.linalg.pinv(normals, rcond=1e-10) @ gaps[..., None])[..., 0]
    return np.asarray(guesses + move[:, 0] + 1j * move[:, 1])


def circle_points(motion: Displacements, through: Array, directions: Array) -> Array:
    """Where lines cut the circle-point curve of four positions, on which the three bisectors meet in one point."""
    nodes = np.array([-1.5, -0.5, 0.5, 1.5])
    determinants = np.linalg.det(motion.bisectors(through[:, None] + directions[:, None] * nodes))
    cubics = determinants @ np.linalg.inv(np.vander(nodes)).T
    companions = np.tile(np.eye(3, k=-1), (len(cubics), 1, 1))
    companions[:, 0] = np.nan_to_num(-cubics[:, 1:] / cubics[:, :1], posinf=0.0, neginf=0.0)
    roots = np.linalg.eigvals(companions)
    return np.asarray((through[:, None] + directions[:, None] * roots.real)[roots.imag == 0])


def burmester_points(motion: Displacements) -> Array:
    """The moving pivots for five positions; for more, those of the four conditions that weigh most.

    The conditions are linear in A, O and W = Ō·A, and leave a plane of these. On it W = Ō·A is a pair of conics.
    """
    rotation, shift = motion
    factors = np.stack([shift * rotation.conj(), -shift, -(rotation - 1).conj()], axis=1)
    left, strengths, right = np.linalg.svd(factors.view(float))
    if strengths[3] < 1e-12 * strengths[0]:
        return np.empty(0, complex)
    particular = right[:4].T @ (left[:, :4].T @ (-(np.abs(shift) ** 2) / 2) / strengths[:4])
    # Each of these is linear in (1, u, v), the coordinates on that plane.
    pin, pivot, product = np.array([particular, *right[4:]]).view(complex).T
    form = np.outer(pivot.conj(), pin) - np.outer([1, 0, 0], product)
    u, v = _conics_meet(form.real + form.real.T, form.imag + form.imag.T)
    return np.asarray(pin[0] + pin[1] * u + pin[2] * v)


def _conics_meet(first: Array, second: Array) -> tuple[Array, Array]:
    """(u, v) on two conics, given as symmetric forms in (1, u, v), by their resultant in v.

    A complex pair gives its real part, which is where the conics come near each other.
    """

    def in_powers_of_v(form: Array) -> tuple[float, Array, Array]:
        return form[2, 2], 2 * form[2, 1::-1], np.array([form[1, 1], 2 * form[0, 1], form[0, 0]])

    a1, b1, c1 = in_powers_of_v(first)
    a2, b2, c2 = in_powers_of_v(second)
    ac, ab = a1 * c2 - a2 * c1, a1 * b2 - a2 * b1
    bc = np.convolve(b1, c2) - np.convolve(b2, c1)
    u = np.unique(np.roots(np.convolve(ac, ac) - np.convolve(ab, bc)).real)
    return u, -np.polyval(ac, u) / np.polyval(ab, u)


def guiding_four_bars(task: Task, bounds: Bounds, rng: np.random.Generator) -> FourBars:
    """Pairs of dyads, with the crank's turns read off. Their branch, order and limits are yet to be judged."""
    motion = Displacements.of(task)
    if task.has_pivots:
        cranks, rockers = (_dyads_at(task, motion, bounds, side, rng) for side in (0, 1))
    else:
        cranks = rockers = _free_dyads(task, motion, bounds, rng)
    crank, rocker = (index.ravel() for index in np.indices((len(cranks), len(rockers))))
    tracer = np.full(len(crank), task.places[0])
    points = np.stack([cranks[crank, 0], rockers[rocker, 0], cranks[crank, 1], rockers[rocker, 1], tracer], axis=1)
    is_loop = points[:, 2] != points[:, 3]
    ways = [FourBars(points, turns[crank]).take(is_loop & is_fit[crank]) for turns, is_fit in _ways(motion, cranks)]
    return FourBars(*(np.concatenate(part) for part in zip(*ways)))


def keeps_its_lengths(task: Task, bars: FourBars) -> Array:
    """Whether the crank and the rocker fit the body in every position, on whichever branch."""
    rotation, shift = Displacements.of(task)
    pivots, pins = bars.points[:, :2, None], bars.points[:, 2:4, None]
    stretch = np.abs(rotation * pins + shift - pivots) - np.abs(pins - pivots)
    return np.asarray((np.abs(stretch) < 1e-6).all(axis=(1, 2)) & (np.abs(bars.links) < 1e4).all(axis=1))


def _ways(motion: Displacements, cranks: Array) -> list[tuple[Array, Array]]:
    """The crank's turns each way round, and whether that way is the one with the fewest steps back."""
    pivot, pin = cranks.T[..., None]
    turns = np.angle((motion.rotation * pin + motion.shift - pivot) * (pin - pivot).conj())
    both = [np.pad(sense * (sense * turns % math.tau), ((0, 0), (1, 0))) for sense in (1, -1)]
    steps_back = [(np.diff(np.abs(way)) < 0).sum(axis=1) for way in both]
    return [(way, count <= np.minimum(*steps_back)) for way, count in zip(both, steps_back)]


def _dyads_at(task: Task, motion: Displacements, bounds: Bounds, side: int, rng: np.random.Generator) -> Array:
    """Rows of fixed and moving pivot, of which one is given."""
    is_fixed = task.fixed_pivots is not None
    pivots = task.fixed_pivots if is_fixed else task.moving_pivots
    assert pivots is not None
    given = np.full(_MOST_DYADS, pivots[side])
    guesses = _scattered(bounds, not is_fixed, _MOST_DYADS, rng)
    found = centres(motion.inverse if is_fixed else motion, given, guesses)
    if np.abs(found - found[0]).max() < 1e-7:
        given, found = given[:1], centres(motion.inverse if is_fixed else motion, given[:1], given[:1])
    return np.stack([given, found] if is_fixed else [found, given], axis=1)


def _free_dyads(task: Task, motion: Displacements, bounds: Bounds, rng: np.random.Generator) -> Array:
    """Rows of fixed and moving pivot. Half are found from each end, so that a small box for either is filled."""
    pins, pivots = _from_pins(motion, bounds, False, rng)
    more_pivots, more_pins = _from_pins(motion.inverse, bounds, True, rng)
    dyads = np.stack([np.concatenate([pivots, more_pivots]), np.concatenate([pins, more_pins])], axis=1)
    dyads = rng.permutation(dyads)
    lengths = np.abs(dyads[:, 1] - dyads[:, 0])
    coordinates, columns = dyads.view(float), [0, 1, 4, 5]
    outside = np.maximum(coordinates - bounds.highest[columns], bounds.lowest[columns] - coordinates).max(axis=1)
    excess = np.max([outside, lengths - bounds.longest[1], bounds.shortest[1] - lengths], axis=0).clip(min=0.0)
    dyads = dyads[np.argsort(excess, kind="stable")[:_MOST_DYADS]]
    if task.target_count < 5:
        return dyads
    pins = burmester_points(motion)
    pins = pins[np.abs(pins) < 1e6]
    exact = np.stack([centres(motion, pins, pins), pins], axis=1)
    return exact if task.target_count == 5 and len(exact) else np.concatenate([exact, dyads[: _MOST_DYADS // 2]])


def _from_pins(motion: Displacements, bounds: Bounds, is_fixed: bool, rng: np.random.Generator) -> tuple[Array, Array]:
    """Points of the moving plane that stay on a circle, or near one, and their centres."""
    count = _SAMPLES // 2 if len(motion.shift) <= 3 else _MOST_DYADS // 2
    pins = _scattered(bounds, is_fixed, count, rng)
    if len(motion.shift) == 3:
        on_curve = circle_points(motion, pins, np.exp(1j * rng.uniform(0, math.pi, count)))
        pins = on_curve[np.abs(on_curve) < 1e3]
    pivots = centres(motion, pins, _scattered(bounds, not is_fixed, len(pins), rng))
    for _ in range(3 if len(motion.shift) > 3 else 0):
        pins = centres(motion.inverse, pivots, pins)
        pivots = centres(motion, pins, pivots)
    return pins, pivots


def _scattered(bounds: Bounds, is_fixed: bool, count: int, rng: np.random.Generator) -> Array:
    """Random places for a fixed or a moving pivot: in its box, or else round the task."""
    axes = slice(0, 2) if is_fixed else slice(4, 6)
    if np.isfinite(bounds.lowest[axes]).all():
        return np.asarray(rng.uniform(bounds.lowest[axes], bounds.highest[axes], (count, 2)) @ [1, 1j])
    reach = min(bounds.longest[1], 10.0) * rng.uniform(0.2, 1.0, count)
    return np.asarray(reach * rng.random(count) * np.exp(1j * rng.uniform(0, math.tau, count)))
