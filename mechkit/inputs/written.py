"""Each number of a validated design, beside the unit that the file wrote for it."""

from functools import cache
from typing import Any, NamedTuple

from mechkit.errors import Keys
from mechkit.inputs.base import Model, attributes
from mechkit.inputs.fields import Quantity
from mechkit.inputs.numerals import split_number
from mechkit.inputs.paths import raw_child
from mechkit.inputs.shapes import Shape


class Written(NamedTuple):
    keys: Keys
    name: str
    """The last key that is the model's own, and no index or user's name."""
    quantity: Quantity
    value: float
    """Metric."""
    unit: str
    """As written; empty for a bare number."""


def written_numbers(model: Model, name: str, raw: Any) -> list[Written]:
    """The numbers that have a unit under one key of a model. `raw` is what the file holds at that key."""
    attribute, quantity = _fields(type(model))[name]
    found: list[Written] = []
    _gather(found, getattr(model, attribute), raw, (name,), name, quantity)
    return found


def _gather(found: list[Written], value: Any, raw: Any, keys: Keys, name: str, quantity: Quantity | None) -> None:
    if raw is None:
        return
    if isinstance(value, float):
        if quantity and quantity.unit and (unit := _unit_written(raw)) is not None:
            found.append(Written(keys, name, quantity, value, unit))
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            _gather(found, item, _raw_item(raw, index), (*keys, index), name, quantity)
    elif isinstance(value, dict):
        for child, item in value.items():
            _gather(found, item, raw_child(raw, child), (*keys, child), name, quantity)
    elif isinstance(value, Model):
        given = value.model_fields_set
        for child, (attribute, inner) in _fields(type(value)).items():
            if attribute in given:
                _gather(found, getattr(value, attribute), raw_child(raw, child), (*keys, child), child, inner)


def _unit_written(raw: Any) -> str | None:
    """None for a word that stands for a number."""
    try:
        return split_number(raw)[1] if isinstance(raw, str) else ""
    except ValueError:
        return None


def _raw_item(raw: Any, index: int) -> Any:
    """A point may be written as {x: 1, y: 2}."""
    return raw_child(raw, "xyz"[index] if isinstance(raw, dict) and index < 3 else index)


@cache
def _fields(model: type[Model]) -> dict[str, tuple[str, Quantity | None]]:
    """For each key: its attribute, and the quantity of its number or of those in its lists."""
    shape = Shape.of(model)
    return {name: (attribute, shape.at((name,)).inner_quantity) for name, attribute in attributes(model).items()}
