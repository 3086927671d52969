"""What a permissible stress needs of the file."""

from collections.abc import Sequence

from mechkit.gear.iso6336.duty import Duty, NotRatedError
from mechkit.gear.iso6336.materials import Steel, Treatment, treatments
from mechkit.gear.teeth import Gear
from mechkit.inputs.spelling import offer, quoted


def rated_treatment(duty: Duty, gears: Sequence[Gear], limit: str, roughness: str, *load_keys: str) -> Treatment:
    """The treatment of the first gear, which is the one rated. Raises NotRatedError with all that is missing."""
    rated = duty.steel(gears[0])
    name = rated.material.treatment
    if name and rated.treatment is None:
        raise NotRatedError(
            f"{rated.path}.treatment is {quoted(name)}, which has no figures; {offer(name, treatments())}"
        )
    missing = [] if rated.treatment else [f"{rated.path}.treatment"]
    for gear in gears:
        missing += _missing_keys(duty.steel(gear), limit, roughness)
    missing += [f"load.{key}" for key in load_keys if getattr(duty.load, key) is None]
    if missing or rated.treatment is None:
        raise NotRatedError(f"it needs {', '.join(dict.fromkeys(missing))}")
    return rated.treatment


def _missing_keys(steel: Steel, limit: str, roughness: str) -> list[str]:
    if not any(getattr(steel.material, key) for key in ("treatment", limit, roughness)):
        return [f"{steel.path}.treatment", f"{steel.path}.{roughness} (or a steel's name as the {steel.path})"]
    missing = []
    if getattr(steel, limit) is None:
        missing.append(f"{steel.path}.hardness or {limit}" if steel.treatment else f"{steel.path}.{limit}")
    if getattr(steel.material, roughness) is None:
        missing.append(f"{steel.path}.{roughness}")
    return missing
