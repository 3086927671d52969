"""Basic rating life by ISO 281."""

import numpy as np

from mechkit.errors import InputError, fault
from mechkit.shaft.bearings.model import Bearing

# Deep-groove ball bearings of normal clearance: e and Y against f0·Fa/C0.
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_E = (0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44)
_Y = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)


def equivalent_load(bearing: Bearing, index: int, radial: float, axial: float) -> float | None:
    """P = Fr up to Fa/Fr = e, then X Fr + Y Fa; None for a bearing with no rating."""
    if not bearing.dynamic_rating:
        return None
    if not axial:
        return radial
    if bearing.e and bearing.y and bearing.x is not None:
        e, x, y = bearing.e, bearing.x, bearing.y
    elif bearing.type == "ball" and bearing.f0 and bearing.static_rating:
        relative = bearing.f0 * axial / bearing.static_rating
        e, x, y = (
            float(np.interp(relative, _RELATIVE_THRUST, _E)),
            0.56,
            float(np.interp(relative, _RELATIVE_THRUST, _Y)),
        )
    else:
        needs = "static_rating and f0" if bearing.type == "ball" else "e, x and y from its catalogue"
        raise InputError(fault(f"bearings.{index}", f"takes a thrust of {axial:.6g} N, so its life needs {needs}"))
    return radial + (bearing.y1 or 0.0) * axial if axial <= e * radial else x * radial + y * axial


def life_exponent(bearing: Bearing) -> float:
    return 3.0 if "ball" in (bearing.type or "") else 10 / 3


def life(bearing: Bearing, load: float | None, speed: float | None) -> float | None:
    """L10h = (C/P)^p · 10⁶/(60 n) in hours; None without a load or a speed."""
    if not (bearing.dynamic_rating and speed and load and load > 1e-9 * bearing.dynamic_rating):
        return None
    return float((bearing.dynamic_rating / load) ** life_exponent(bearing) * 1e6 / (60 * abs(speed)))


def cautions(bearing: Bearing, name: str, load: float | None, axial: float) -> list[str]:
    """Where the formula is stretched."""
    if not (load and bearing.dynamic_rating):
        return []
    notes = []
    if load > min(bearing.dynamic_rating / 2, bearing.static_rating or np.inf):
        notes.append(f"Bearing {name} carries more than C/2 or C0, where ISO 281 no longer holds.")
    if bearing.f0 and bearing.static_rating and bearing.f0 * axial / bearing.static_rating > _RELATIVE_THRUST[-1]:
        notes.append(f"The thrust on bearing {name} is past the end of the table of e and Y; its last row is used.")
    if bearing.type in ("tapered_roller", "angular_contact_ball"):
        notes.append(f"The life of bearing {name} leaves out the thrust that a single row induces.")
    return notes
