"""One row for each design of a study, and the table of them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from mechkit.conversion import in_system
from mechkit.errors import InputError, NoSolutionError
from mechkit.messages import worded
from mechkit.result import Result, Table, Value, column, table_of

Row = dict[str, Value]
STATUSES = ("pass", "warn", "fail", "invalid", "unsolvable")
VERDICT = ("status", "failed_checks", "reason")
STOPPED = "Stopped early: only the designs that were finished are here."


def attempt(solve: Callable[[], Result]) -> tuple[Row, Result | None]:
    """A design's status, failed checks, reason and summary. Whatever goes wrong with it ends only this row."""
    try:
        result = solve()
    except InputError as error:
        return _verdict("invalid", "", "; ".join(str(error).splitlines()[:5])), None
    except NoSolutionError as error:
        return _verdict("unsolvable", "", str(error)), None
    except (ArithmeticError, ValueError, MemoryError) as error:
        return _verdict("unsolvable", "", f"a fault in mechkit itself ({type(error).__name__}: {error})"), None
    result = in_system(result, "metric")
    status = result.status
    worst = [check for check in result.checks if check.status == status != "pass"]
    failed = " ".join(check.name for check in worst if status == "fail")
    return _verdict(status, failed, "; ".join(f"{one.name}: {one.message}" for one in worst)) | result.summary, result


def _verdict(*cells: str) -> Row:
    return dict(zip(VERDICT, map(worded, cells)))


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
            found += [name] * bool(len(known) and np.ptp(known) > 1e-12 + 1e-8 * np.abs(known).max())
    return found


def telling(table: Table, names: Iterable[str], count: int) -> list[str]:
    """The first results that vary, passing over any that is a multiple of one before it."""
    found: dict[str, Any] = {}
    for name in varying(table, names):
        values = np.nan_to_num(numeric(table, name))
        values = values / values[np.abs(values).argmax()]
        if len(found) < count and not any(np.allclose(values, other, 0, 1e-9) for other in found.values()):
            found[name] = values
    return list(found)


def problems_table(table: Table, keys: Sequence[str]) -> Table:
    """The designs that failed or could not be solved."""
    bad = np.array([status not in ("pass", "warn") for status in table["status"]], bool)
    return {name: table[name][bad] for name in (*keys, "status", "reason")}
