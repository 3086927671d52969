"""What to change when a safety is too low."""

from math import ceil, log
from typing import Any

from mechkit.errors import MechkitError
from mechkit.gear.geometry import pair_of
from mechkit.gear.iso6336.rating import StepRating, least_safety, rate
from mechkit.inputs.base import Model
from mechkit.messages import mm

_UNEVEN_FACE_LOAD = 1.5
_MOST_TRIALS = 8
_MOST_GROWTH = 400  # %


def remedy_for(failure: str, safety: float, limit: float, step: StepRating) -> str:
    """`failure` is pitting or bending."""
    factors, pair = step.factors, step.duty.pair
    if "k_h_beta" not in factors.calculated:
        overload = (limit / safety) ** (2 if failure == "pitting" else 1)
        other = "larger diameters" if failure == "pitting" else "a larger module"
        return f"use a face width of about {mm(pair.face_width * overload):.4g}, {other} or a stronger material"
    if growth := _growth_that_serves(failure, safety, limit, step):
        sizes = "the module, the centre distance" if pair.design.center_distance else "the module"
        remedy = f"make {sizes} and the face width at least {growth} % larger, or use a stronger material"
    else:
        remedy = "larger gears alone will not do, so use a stronger material or a finer accuracy"
    if factors.k_h_beta < _UNEVEN_FACE_LOAD:
        return remedy
    means = ["crowning"] if pair.design.helix_modification == "none" else []
    means += ["stiffer shafts"] if step.duty.misalignment else []
    means += ["a finer accuracy"]
    return f"{remedy}. KHβ is {factors.k_h_beta:.2f}, which falls with {', '.join(means)} or a narrower face"


def _growth_that_serves(failure: str, safety: float, limit: float, step: StepRating) -> int | None:
    """In whole %. The larger pair is rated, since its lighter load on the width raises the load factors."""
    power = 1.5 if failure == "pitting" else 3.0  # of the size, that the safety grows with
    scale, found = 1.0, safety
    for _ in range(_MOST_TRIALS):
        growth: int = ceil(100 * (scale * (limit / found) ** (1 / power) - 1))
        if growth > _MOST_GROWTH:
            return None
        scale = 1 + growth / 100
        found = _safety_at(scale, failure, step)
        if found >= limit:
            return growth
        if found <= safety:
            return None
        power = max(log(found / safety) / log(scale), 0.1)
    return None


def _safety_at(scale: float, failure: str, step: StepRating) -> float:
    design = step.duty.pair.design
    changes: dict[str, Any] = {
        "diametral_pitch": design.diametral_pitch and design.diametral_pitch / scale,
        "pinion": _scaled(design.pinion, scale, "tip_diameter", "bore"),
        "wheel": _scaled(design.wheel, scale, "tip_diameter", "bore", "outside_diameter"),
        "mounting": _scaled(design.mounting, scale, "center_distance"),
    }
    larger = _scaled(design, scale, "module", "face_width", "center_distance").model_copy(update=changes)
    try:
        rating = rate(pair_of(larger), step.duty.load)
    except MechkitError:
        return 0.0
    return least_safety(rating.flank if failure == "pitting" else rating.root) or 0.0


def _scaled(block: Model, scale: float, *names: str) -> Any:
    return block.model_copy(update={name: scale * getattr(block, name) for name in block.given(*names)})
