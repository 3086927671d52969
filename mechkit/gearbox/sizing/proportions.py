"""A drawing office's rules of thumb for shoulders, fillets, shaft ends and keys. Sizes are in mm, torques in N·m."""

import math
from functools import cache
from pathlib import Path
from typing import Any

from mechkit.data_tables import read_table
from mechkit.shaft.keys import ALLOWED_SHARE, LONGEST_CARRYING, flank_pressure
from mechkit.standard_keys import KEY_LENGTHS, LARGEST_KEYED, standard_key

USUAL_SHEAR = 45.0  # MPa; low enough to leave room for a coupling's or a pulley's bending
STRONG_KEY = 800.0  # MPa, the yield strength of a key of quenched and tempered alloy steel
_USUAL_KEY = 490.0  # MPa, C45
_KEY_USAGE = 0.6
_FILLETS = ((17, 0.3), (25, 0.6), (85, 1.0), (100, 1.5), (math.inf, 2.0))
_LEAST_FILLET_SHARE = 0.1  # of the step's height


def diameter_for(torque: float) -> float:
    """d = (16 T/(π τ))^(1/3)."""
    return math.cbrt(16_000 * torque / (math.pi * USUAL_SHEAR))


def shoulder_over(diameter: float) -> float:
    """The diameter that a bearing's inner ring or a hub can bear against, beyond its chamfer."""
    return math.ceil(diameter + 2 + 0.11 * diameter)


def round_diameter(least: float) -> float:
    """The next size that a reamer or a plug gauge is likely to have."""
    steps = (1,) if least <= 20 else (2, 5) if least <= 60 else (5,)
    return min(step * math.ceil(least / step) for step in steps)


def fillet_radius(small: float, large: float) -> float:
    """No more than the corner radius of a light bearing of that bore, unless the step is too high for a bearing."""
    usual = next(radius for greatest, radius in _FILLETS if small <= greatest)
    return max(usual, math.floor(_LEAST_FILLET_SHARE * (large - small)) / 2)


@cache
def _shaft_ends() -> list[tuple[float, float]]:
    rows = read_table(Path(__file__).with_name("shaft_ends.csv"))
    return [(float(row["diameter"]), float(row["length"])) for row in rows]


def shaft_end(bore: float) -> tuple[float, float]:
    """The diameter and length of the largest end over which a bearing of that bore slides freely."""
    return max(end for end in _shaft_ends() if end[0] <= 0.97 * bore)


def seal_length(bore: float) -> float:
    """From the bearings' outer face to the shaft's end: the cover, its seal, and a gap to the coupling."""
    return math.ceil(12 + 0.3 * bore)


def hub_key(diameter: float, torque: float, weakest_yield: float, least_length: float) -> dict[str, Any]:
    """The shortest key that is well within its pressure; two, where one of any length is not."""
    size = standard_key(min(diameter, LARGEST_KEYED))
    assert size
    lengths = [length for length in KEY_LENGTHS if length >= max(least_length, 2 * size.width)] or [KEY_LENGTHS[-1]]
    longest = next((one for one in lengths if one >= LONGEST_CARRYING * diameter + size.width), lengths[-1])
    for length in lengths[: lengths.index(longest) + 1]:
        if _key_usage(diameter, torque, length, 1, min(weakest_yield, _USUAL_KEY)) <= _KEY_USAGE:
            return {"length": length}
    return _key_of_length(diameter, torque, weakest_yield, longest)


def end_key(diameter: float, end_length: float, torque: float, weakest_yield: float) -> dict[str, Any]:
    length = max(length for length in KEY_LENGTHS if length <= end_length - 4)
    return _key_of_length(diameter, torque, weakest_yield, length)


def _key_of_length(diameter: float, torque: float, weakest_yield: float, length: float) -> dict[str, Any]:
    usual_yield = min(weakest_yield, _USUAL_KEY)
    if _key_usage(diameter, torque, length, 1, usual_yield) <= 0.9:
        return {"length": length}
    if _key_usage(diameter, torque, length, 1.5, usual_yield) <= 0.9 or weakest_yield <= _USUAL_KEY:
        return {"length": length, "count": 2}
    return {"length": length, "count": 2, "yield_strength": STRONG_KEY}


def _key_usage(diameter: float, torque: float, length: float, keys: float, yield_strength: float) -> float:
    size = standard_key(min(diameter, LARGEST_KEYED))
    assert size
    carrying = min(length - size.width, LONGEST_CARRYING * diameter)
    pressure = flank_pressure(torque, diameter, size.height - size.shaft_depth, carrying, keys)
    return pressure / (ALLOWED_SHARE * yield_strength)
