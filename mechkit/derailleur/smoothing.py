"""The polynomial through readings. A linkage's travel is smooth and gentle, so the lowest degree that fits is used."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import Legendre

from mechkit.arrays import Array
from mechkit.derailleur.stalls import averaged, secants

_HIGHEST_DEGREE = 10
_SLIP = 8  # times the usual scatter


class RatioBounds(NamedTuple):
    """What the readings near each of some pulls show of the ratio."""

    pull: Array
    least: Array
    most: Array

    def broken_by(self, fit: Legendre) -> Array:
        """The pulls at which the fit's ratio is outside them."""
        ratio = fit.deriv()(self.pull)
        return np.asarray(self.pull[(ratio < self.least) | (ratio > self.most)])


def root_mean_square(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def robust_fit(pull: Array, travel: Array) -> tuple[Legendre, Array]:
    """The fit and the readings kept. One that misses by far more than the rest is taken for a slip."""
    kept = np.ones(len(pull), bool)
    fit = _simplest_fit(pull, travel)
    for _ in range(min(len(pull) // 10, 20)):
        worst = np.argmax(np.abs(travel - fit(pull)) * kept)
        others = kept.copy()
        others[worst] = False
        trial = _simplest_fit(pull[others], travel[others])
        misses = np.abs(travel - trial(pull))
        if misses[worst] < max(_SLIP * root_mean_square(misses[others]), 0.01 * np.ptp(travel[others])):
            break
        kept, fit = others, trial
    return fit, kept


def _simplest_fit(pull: Array, travel: Array) -> Legendre:
    """The cubic or higher with the best Bayesian information criterion.

    A gauge's errors come in runs, which that criterion takes for shape. So each term past the fourth must also cut
    the scatter by a tenth.
    """
    distinct = len(np.unique(pull.round(6)))
    highest = min(_HIGHEST_DEGREE, max(distinct // 3, 3))
    fits = [Legendre.fit(pull, travel, degree, full=True)[0] for degree in range(3, highest + 1)]

    def cost(fit: Legendre) -> float:
        variance = np.mean((travel - fit(pull)) ** 2)
        for_terms = fit.degree() * np.log(len(pull)) / len(pull)
        for_runs = 0.21 * max(fit.degree() - 4, 0)
        return float(np.log(variance + 1e-18) + for_terms + for_runs)

    return min(fits, key=cost)


def ratio_bounds(pull: Array, travel: Array, may_reverse: bool) -> RatioBounds:
    """The range of the nearby secants, widened by a tenth of the mean ratio, since a tangent lies a little outside."""
    x, y = averaged(pull, travel)
    ratios, width = secants(x, y)
    pulls = np.linspace(pull[0], pull[-1], 129)
    nearest = np.searchsorted((x[width:] + x[:-width]) / 2, pulls)
    reach = max(3, len(x) // 20)
    near = ratios[np.clip(nearest[:, None] + np.arange(-reach, reach), 0, len(ratios) - 1)]
    mean = (y[-1] - y[0]) / (x[-1] - x[0])
    least = near.min(axis=1) - 0.1 * abs(mean)
    most = near.max(axis=1) + 0.1 * abs(mean)
    if not may_reverse:
        forward = (0.01 * mean, np.inf) if mean > 0 else (-np.inf, 0.01 * mean)
        least, most = np.clip([least, most], *forward)
    return RatioBounds(pulls, least, most)


def bounded_fit(fit: Legendre, pull: Array, travel: Array, bounds: RatioBounds) -> Legendre:
    """The least-squares polynomial of the same degree whose ratio keeps within the bounds.

    The ratios are further unknowns, bounded, to which heavy equations tie the polynomial's own.
    """
    from scipy.optimize import lsq_linear

    basis = [Legendre.basis(degree, fit.domain) for degree in range(fit.degree() + 1)]
    orthogonal, triangle = np.linalg.qr(np.column_stack([term(pull) for term in basis]))
    slopes = np.column_stack([term.deriv()(bounds.pull) for term in basis])
    weight = 10 * np.ptp(pull) * np.sqrt(len(pull))
    count = len(bounds.pull)
    matrix = np.block([[triangle, np.zeros((len(triangle), count))], [weight * slopes, -weight * np.eye(count)]])
    wanted = np.concatenate([orthogonal.T @ travel, np.zeros(count)])
    free = np.full(len(basis), np.inf)
    limits = np.concatenate([-free, bounds.least - 1e-9]), np.concatenate([free, bounds.most + 1e-9])
    solution = lsq_linear(matrix, wanted, limits, method="bvls", max_iter=2000).x
    return Legendre(solution[: len(basis)], fit.domain)
