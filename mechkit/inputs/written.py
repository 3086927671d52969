"""Each number of a validated design, beside the unit that the file wrote for it."""

from collections.abc import Iterator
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


def written_numbers(model: Model, name: str, raw: Any, keys: Keys = ()) -> Iterator[Written]:
    """The numbers that have a unit under one key of a model. `raw` is what the file holds at that key."""
    attribute, quantity = _fields(type(model))[name]
    return _walk(getattr(model, attribute), raw, (*keys, name), name, quantity)


def _walk(value: Any, raw: Any, keys: Keys, name: str, quantity: Quantity | None) -> Iterator[Written]:
    if raw is None:
        return
    if isinstance(value, float):
        if quantity and quantity.unit:
            yield from _number(value, raw, keys, name, quantity)
    elif isinstance(value, Model):
        for child in _fields(type(value)):
            if _fields(type(value))[child][0] in value.model_fields_set:
                yield from written_numbers(value, child, raw_child(raw, child), keys)
    elif isinstance(value, dict):
        for child, item in value.items():
            yield from _walk(item, raw_child(raw, child), (*keys, child), name, quantity)
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from _walk(item, _raw_item(raw, index), (*keys, index), name, quantity)


def _number(value: float, raw: Any, keys: Keys, name: str, quantity: Quantity) -> Iterator[Written]:
    try:
        unit = split_number(raw)[1] if isinstance(raw, str) else ""
    except ValueError:  # a word that stands for a number
        return
    yield Written(keys, name, quantity, value, unit)


def _raw_item(raw: Any, index: int) -> Any:
    """A point may be written as {x: 1, y: 2}."""
    return raw_child(raw, "xyz"[index] if isinstance(raw, dict) and index < 3 else index)


@cache
def _fields(model: type[Model]) -> dict[str, tuple[str, Quantity | None]]:
    """For each key: its attribute, and the quantity of its number or of those in its lists."""
    shape = Shape.of(model)
    return {name: (attribute, shape.at((name,)).inner_quantity) for name, attribute in attributes(model).items()}
