"""One row for each design of a study, and the table of them."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from mechkit.conversion import summary_in
from mechkit.errors import InputError, NoSolutionError
from mechkit.messages import printable, worded
from mechkit.quantities import System
from mechkit.result import Result, Table, Value, column, table_of

Row = dict[str, Value]
STATUSES = ("pass", "warn", "fail", "invalid", "unsolvable")
VERDICT = ("status", "failed_checks", "reason")
STOPPED = "Stopped early: only the designs that were finished are here."


def attempt(solve: Callable[[], Result], system: System) -> tuple[Row, Result | None]:
    """A design's status, failed checks, reason and summary in that system, and its Result as the solver left it.

    Whatever goes wrong with the design ends only this row.
    """
    try:
        result = solve()
    except InputError as error:
        return refused_row(error, system), None
    except NoSolutionError as error:
        return verdict_row("unsolvable", worded(str(error), system)), None
    except (ArithmeticError, ValueError, MemoryError) as error:
        return verdict_row("unsolvable", f"a fault in mechkit itself ({type(error).__name__}: {error})"), None
    return _solved_row(result, system), result


def _solved_row(result: Result, system: System) -> Row:
    status = result.status
    row = verdict_row(status, "")
    if status != "pass":
        worst = [check for check in result.checks if check.status == status]
        row["reason"] = worded(" ".join(f"{check.name}: {check.message}" for check in worst), system)
        if status == "fail":
            row["failed_checks"] = " ".join(check.name for check in worst)
    row.update(summary_in(result.summary, system))
    return row


def refused_row(error: InputError, system: System) -> Row:
    return verdict_row("invalid", printable("; ".join(worded(str(error), system).splitlines()[:5])))


def digest(result: Result, title: str) -> Result:
    """The summary and checks alone, which can be sent between processes."""
    return Result(result.kind, title, result.summary, result.checks, headline=result.headline, system=result.system)


def verdict_row(status: str, reason: str) -> Row:
    return {"status": status, "failed_checks": "", "reason": reason}


class Rows:
    """Gathers rows as arrays, which take a tenth of the memory."""

    def __init__(self) -> None:
        self._parts: list[Table] = []

    def extend(self, chunks: Iterable[Sequence[Row]]) -> None:
        for chunk in chunks:
            self._parts.append(table_of(chunk))

    def table(self, first: Iterable[str]) -> Table:
        """The columns named `first` are there even without a row."""
        names = dict.fromkeys([*first, *(name for part in self._parts for name in part)])
        lengths = [len(part["status"]) for part in self._parts]
        return {name: _joined([part.pop(name, None) for part in self._parts], lengths) for name in names}


def _joined(parts: list[Any], lengths: list[int]) -> Any:
    parts = [np.full(length, np.nan) if part is None else part for part, length in zip(parts, lengths)]
    if len({part.dtype for part in parts}) == 1:
        return np.concatenate(parts)
    return column(cell for part in parts for cell in part.tolist())


def counts(table: Table) -> Row:
    statuses = table["status"].tolist()
    return {"designs": len(statuses)} | {status: statuses.count(status) for status in STATUSES}


def numeric(table: Table, name: str) -> Any:
    """A column as floats, or None if it holds words."""
    values = table[name]
    if values.dtype == object and any(isinstance(cell, str | bool) for cell in values):
        return None
    return values.astype(float)


def varying(table: Table, names: Iterable[str]) -> list[str]:
    """Those results that are numbers and differ between designs by more than rounding."""
    found = []
    for name in names:
        if "residual" not in name and (values := numeric(table, name)) is not None:
            known = values[np.isfinite(values)]
            if len(known) and np.ptp(known) > 1e-12 + 1e-8 * np.abs(known).max():
                found.append(name)
    return found


def telling(table: Table, sample: Result | None, inputs: Sequence[str], count: int) -> list[str]:
    """The results to show unasked: two that the checks judge come first, and then the headline.

    One that does not vary, echoes an input, or is a multiple of one before it is passed over.
    """
    names = [name for name in table if name not in inputs and name not in VERDICT]
    judged = _judged(sample, table) if sample else []
    headline = sample.headline if sample else ()
    preferred = [*judged[:2], *headline, *judged]
    varied = [values for path in inputs if (values := numeric(table, path)) is not None]
    found: dict[str, Any] = {}
    for name in varying(table, dict.fromkeys([*(name for name in preferred if name in names), *names])):
        values = numeric(table, name)
        shape = np.nan_to_num(values) / values[np.nanargmax(np.abs(values))]
        is_echo = any(_echoes(values, one) for one in varied)
        if len(found) < count and not is_echo and not any(np.allclose(shape, one, 0, 1e-9) for one in found.values()):
            found[name] = shape
    return list(found) or varying(table, names)[:1]


def _judged(sample: Result, table: Table) -> list[str]:
    """The names of the checks' values that vary: those of checks that fail in the study, and then of the headline."""
    failing = {name for cell in set(table["failed_checks"].tolist()) for name in cell.split()}
    sizes = {name: abs(value) for name, value in sample.summary.items() if isinstance(value, float) and value}
    ranked = sorted(
        (check.name not in failing, name not in sample.headline, place, name)
        for place, check in enumerate(sample.checks)
        for name in sizes
        if name in table and math.isclose(sizes[name], abs(check.value or 0.0))
    )
    return varying(table, dict.fromkeys(name for *_, name in ranked))


def _echoes(result: Any, varied: Any) -> bool:
    """Whether the result is the input, or the input and a constant."""
    difference = (result - varied)[np.isfinite(result - varied)]
    return bool(len(difference) > 1 and np.ptp(difference) <= 1e-9 * np.nanmax(np.abs(result)))


def problems_table(table: Table, keys: Sequence[str]) -> Table:
    """The designs that failed or could not be solved."""
    bad = np.array([status not in ("pass", "warn") for status in table["status"]], bool)
    return {name: table[name][bad] for name in (*keys, "status", "reason")}
