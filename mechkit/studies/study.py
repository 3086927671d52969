"""A design with some of its inputs set free."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

from mechkit.api import solve_design
from mechkit.conversion import in_system
from mechkit.errors import InputError, Keys
from mechkit.inputs.base import Design, Model
from mechkit.inputs.document import Document, Unreadable
from mechkit.inputs.fields import Quantity
from mechkit.inputs.numerals import split_number
from mechkit.inputs.paths import quantity_at, spelt, value_at
from mechkit.inputs.spelling import canonical, offer
from mechkit.quantities import System, name_in
from mechkit.result import Result, Value
from mechkit.studies.rows import Row, attempt


class Variable(NamedTuple):
    """An input, by the path that the user wrote. `quantity` is None for a word.

    Its numbers are in the units of the results, which --units may set apart from those of the file.
    """

    path: str
    keys: Keys
    quantity: Quantity | None
    nominal: Any
    file_system: System = "metric"
    result_system: System = "metric"

    @property
    def unit(self) -> str:
        return self.quantity.bare_unit(self.result_system).symbol if self.quantity else ""

    def from_metric(self, number: float) -> float:
        return _rescaled(number, 1 / self.quantity.bare_unit(self.result_system).size) if self.quantity else number

    def as_written(self, value: Value) -> Value:
        """The value as the file would hold it."""
        if self.file_system == self.result_system or not self.quantity or isinstance(value, str | Unreadable | None):
            return value
        sizes = [self.quantity.bare_unit(system).size for system in (self.result_system, self.file_system)]
        return _rescaled(value, sizes[0] / sizes[1], 13)

    @property
    def is_whole(self) -> bool:
        return bool(self.quantity and self.quantity.whole)

    def number(self, text: str) -> float:
        """A number in this input's unit, whatever its range: a design outside that is a row of its own."""
        try:
            if not self.quantity:
                raise ValueError("takes words, not numbers; list its choices, as PATH=A,B,C")
            number = self.from_metric(self.quantity.convert(text, self.file_system))
            if not abs(number) < 1e100:
                raise ValueError(f"{text.strip()} is too large")
        except ValueError as error:
            raise InputError(f"{self.path}: {error}").worded(self.result_system) from None
        return int(number) if self.is_whole and number == int(number) and abs(number) < 1e15 else number

    def bounds(self, low: str, high: str) -> tuple[float, float]:
        """The ends of a range. In `1:2 in` it is not clear whether the 1 is in inches too."""
        ends = self.number(low), self.number(high)
        (bare, unit), (far, far_unit) = split_number(low), split_number(high)
        if bare and not unit and far_unit and ends[1] != self.number(repr(far)):
            raise InputError(f"{self.path}: write the unit on both ends, as in {low.strip()}{far_unit}:{high.strip()}")
        return ends

    def value(self, text: str) -> Value:
        if not self.quantity:
            return text.strip()
        return "auto" if self.quantity.auto and canonical(text) == "auto" else self.number(text)

    def values(self, text: str) -> list[Value]:
        """A list. Semicolons part the values where commas are decimal marks."""
        return [self.value(part) for part in text.split(";" if ";" in text else ",")]


def _rescaled(number: float, factor: float, digits: int = 15) -> float:
    """Rounded, so that 1.5 in is still 1.5 after its way through mm."""
    return number if factor == 1 else float(f"{number * factor:.{digits}g}")


def variable(document: Document, design: Design, path: str) -> Variable:
    keys = document.resolve(path)
    if keys == ("units",):
        raise InputError(f"{path}: cannot be varied, since it gives every bare number its size; use --units")
    if (block := document.shape.at(keys).model) and block.shorthand:  # as `material=C45,42CrMo4`
        keys += (block.shorthand,)
    nominal, shape = value_at(design, keys), document.shape.at(keys)
    if isinstance(nominal, tuple | Model) or shape.is_container:
        part = shape.keys[0] if shape.keys else next(iter(nominal), "NAME") if isinstance(nominal, dict) else 0
        raise InputError(f"{path}: holds several values; vary one of them, such as {path}.{part}")
    found = Variable(path.strip(), keys, quantity_at(design, keys), nominal, document.system, document.result_system)
    return found._replace(nominal=found.from_metric(nominal)) if isinstance(nominal, float) else found


def read_vary(document: Document, design: Design, options: Iterable[str], form: str) -> list[tuple[Variable, str]]:
    """Each --vary as its input and the text after the equals sign."""
    found = []
    for option in options:
        path, _, text = option.partition("=")
        if not text.strip():
            raise InputError(f"--vary {option}: expected {form}")
        found.append((variable(document, design, path), text.strip()))
    return found


class Study:
    """Solves the design for one value of each variable. A value of None leaves the file's own."""

    def __init__(self, document: Document, design: Design, variables: Sequence[Variable]) -> None:
        self.document, self.design, self.variables = document, design, variables
        self.system = document.result_system
        self.paths = [one.path for one in variables]
        self.input_units = {one.path: one.unit for one in variables}
        for index, one in enumerate(variables):
            if any(one.keys == other.keys for other in variables[:index]):
                raise InputError(f"{one.path}: is varied twice; keep one")
        # A word, such as a follower's motion, can change how another block is read. A number cannot.
        blocks = [name for name in design.model_fields_set if isinstance(getattr(design, name), Model)]
        kept = set(blocks) - {one.keys[0] for one in variables} if all(one.quantity for one in variables) else ()
        self._unchanged = {spelt(document.data, name): getattr(design, name) for name in kept}

    def document_at(self, values: Sequence[Value]) -> Document:
        changes = {one.keys: one.as_written(value) for one, value in zip(self.variables, values) if value is not None}
        return self.document.with_values(changes)

    def solve(self, values: Sequence[Value], tables: bool = False) -> Result:
        document = self.document_at(values)
        try:
            return solve_design(document.design(self._unchanged), tables)
        except InputError as error:
            # A row's reason needs the key, but not the file that every row shares.
            problems = document.located(error.problems).problems
            raise InputError(*(one._replace(file=None, line=None) for one in problems)) from None

    def row(self, values: Sequence[Value]) -> Row:
        inputs: Row = {}
        for variable, value in zip(self.variables, values):
            inputs[variable.path] = variable.nominal if value is None else value
        outcome, _ = attempt(partial(self.solve, values), self.system)
        return inputs | outcome

    def first_solved(self, candidates: Iterable[Sequence[Value]] = ()) -> Result | None:
        """The file's own design, or else the first of these that solves, in the units of the results."""
        for values in ((), *candidates):
            if result := attempt(partial(self.solve, values), self.system)[1]:
                return in_system(result, self.system)
        return None


def result_name(asked: str, sample: Result | None) -> str:
    """A number's name as the summary spells it. In inch results, its metric name will do too."""
    name = asked.strip().removeprefix("summary.")
    if sample is None:
        return name
    summary = sample.summary
    spellings = {canonical(known): known for known in summary}
    wanted = name_in(name, sample.system or "metric")
    name = wanted if wanted in summary else spellings.get(canonical(wanted), wanted)
    if name not in summary:
        raise InputError(f"there is no result '{asked}' in the summary; {offer(name, summary)}")
    if isinstance(summary[name], str | bool):
        raise InputError(f"the result '{name}' is not a number")
    return name
