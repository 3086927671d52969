"""The involute function. Angles are in radians."""

from math import atan, cos, pi, tan

LEAST_INVOLUTE = 1e-9
"""A value of the involute function below this counts as no angle at all."""


def inv(angle: float) -> float:
    """inv α = tan α − α."""
    return tan(angle) - angle


def inverse_inv(value: float) -> float:
    """The angle whose involute function is `value` > 0, by Newton's method from above, where it cannot overshoot."""
    angle = min((3 * value) ** (1 / 3), atan(value + pi / 2))
    for _ in range(50):
        step = (inv(angle) - value) / tan(angle) ** 2
        angle -= step
        if abs(step) < 1e-15:
            break
    return float(angle)


def transverse_angle(normal: float, helix: float) -> float:
    """tan αt = tan αn / cos β."""
    return atan(tan(normal) / cos(helix))
