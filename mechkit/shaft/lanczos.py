"""The largest eigenvalues of an operator that is symmetric under a set of weights, by Lanczos iteration."""

import math
from collections.abc import Callable

import numpy as np

from mechkit.arrays import Array

_MOST_STEPS = 150
_EARLY_STEPS = 3  # these seldom suffice, so their eigenvalues are not looked at
_TOLERANCE = 1e-5  # of a residual; the eigenvalue is then good to about ten digits


def largest_eigenvalues(
    operator: Callable[[Array], Array], start: Array, weights: Array, *, least: float, widest_ratio: float, most: int
) -> list[tuple[float, float]]:
    """The largest and all others above `least`, in falling order, each with its relative residual.

    There are no more than `most`, and the largest is no more than `widest_ratio` times any of them.
    """
    basis = (start / math.sqrt(start.dot(weights * start)))[None]
    projected = np.empty((_MOST_STEPS, _MOST_STEPS))  # only the lower triangle is written and read
    greatest_diagonal = 0.0
    for steps in range(1, _MOST_STEPS + 1):
        is_early = steps <= _EARLY_STEPS
        image = operator(basis[-1])
        shares = basis.dot(weights * image)
        projected[steps - 1, :steps] = shares
        greatest_diagonal = max(greatest_diagonal, shares.item(-1))
        remainder = image - shares.dot(basis)
        if least < math.inf and not is_early:  # smaller eigenvalues need the digits that the first pass loses
            remainder -= basis.dot(weights * remainder).dot(basis)
        norm = math.sqrt(remainder.dot(weights * remainder))

        if not is_early or norm <= _TOLERANCE * greatest_diagonal:
            ascending, vectors = np.linalg.eigh(projected[:steps, :steps], "L")
            values = ascending.tolist()[::-1]
            residuals = [abs(norm * share) for share in reversed(vectors[-1].tolist())]
            floor = max(least, values[0] / widest_ratio)
            wanted = [value for value in values[:most] if value >= floor]
            # The first value below the floor must settle too, or one above could still be on its way.
            scales = [*wanted, floor] if wanted else [abs(values[0])]
            if all(residual <= _TOLERANCE * scale for residual, scale in zip(residuals, scales)):
                break
        basis = np.concatenate([basis, remainder[None] / norm])
    return [(value, residual / (value or 1.0)) for value, residual in zip(wanted or values[:1], residuals)]
