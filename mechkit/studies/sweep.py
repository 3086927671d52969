"""Every combination of some inputs' values."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice, product
from pathlib import Path
from typing import NamedTuple

from mechkit.errors import InputError
from mechkit.inputs.base import Design
from mechkit.inputs.document import Document
from mechkit.messages import worded
from mechkit.result import Check, Result, Value
from mechkit.studies.design_sheet import read_designs
from mechkit.studies.drawings import draw_sweep
from mechkit.studies.rows import STOPPED, VERDICT, Row, Rows, counts, problems_table, telling
from mechkit.studies.runner import Runner, within_limit
from mechkit.studies.study import Study, Variable, read_vary, result_name

FORM = "PATH=LO:HI:COUNT or PATH=A,B,C"
METHOD = ("Each row is one whole design, solved and checked as a single run would be.",)


class Sweep(NamedTuple):
    """Each axis lists the values of one input, or the rows of a spreadsheet. The last axis changes fastest."""

    study: Study
    axes: list[list[tuple[Value, ...]]]
    notes: Sequence[str] = ()
    checks: Sequence[Check] = ()
    """What reading the spreadsheet passed over, or found doubtful."""

    @property
    def size(self) -> int:
        return math.prod(map(len, self.axes))

    def designs(self) -> Iterator[tuple[Value, ...]]:
        return (tuple(chain(*parts)) for parts in product(*self.axes))


def plan_sweep(document: Document, design: Design, options: Sequence[str], sheet: Path | None) -> Sweep:
    if not options and not sheet:
        raise InputError(f"nothing to vary; give --vary {FORM}, or --designs FILE.csv")
    read = read_designs(sheet, document, design) if sheet else None
    variables = list(read.variables) if read else []
    axes: list[list[tuple[Value, ...]]] = [list(read.designs) if read else [()]]
    for one, text in read_vary(document, design, options, FORM):
        variables.append(one)
        values = _range(one, text, math.prod(map(len, axes))) if ":" in text and one.quantity else one.values(text)
        axes.append([(value,) for value in values])
    within_limit(math.prod(map(len, axes)))
    return Sweep(Study(document, design, variables), axes, read.notes if read else (), read.checks if read else ())


def _range(one: Variable, text: str, others: int) -> list[Value]:
    parts = [part.strip() for part in text.split(":")]
    if len(parts) != 3 or not parts[2].isdecimal() or len(parts[2]) > 20 or not int(parts[2]):
        raise InputError(f"--vary {one.path}={text}: expected LO:HI:COUNT, with a whole COUNT of 1 or more")
    (low, high), count = one.bounds(*parts[:2]), int(parts[2])
    within_limit(count * others)
    # Rounded, so that a row can be found by the value that a person expects: 0.3, not 0.30000000000000004.
    digits = 13 - math.floor(math.log10(max(abs(low), abs(high)) or 1))
    values = [round(low + (high - low) * index / max(count - 1, 1), digits) + 0.0 for index in range(count)]
    if not one.is_whole:
        return list(values)
    if broken := [value for value in values if value != int(value)]:
        whole = int(abs(high - low)) + 1
        raise InputError(
            f"{one.path}: is a whole number, but {text} gives {broken[0]:g}; a COUNT of {whole} gives each"
        )
    return [int(value) for value in values]


def sweep(plan: Sweep, shown: Sequence[str], runner: Runner[Row]) -> Result:
    study, rows = plan.study, Rows()
    sample = study.first_solved(islice(plan.designs(), 0, None, plan.size // 20 + 1))
    shown = [result_name(name, sample) for name in shown]
    with runner:
        rows.extend(runner.chunks(plan.designs(), plan.size))
    table = rows.table([*study.paths, *VERDICT])
    shown = [name for name in shown if name in table] or telling(table, sample, study.paths, 3)
    notes = tuple(worded(note, study.system) for note in plan.notes)
    return Result(
        study.design.kind,
        study.design.name,
        counts(table),
        tuple(check._replace(message=worded(check.message, study.system)) for check in plan.checks),
        {"designs": table, "problems": problems_table(table, study.paths)},
        notes=(STOPPED, *notes) if runner.interrupted else notes,
        view={"designs": [*study.paths, "status", *shown, "failed_checks"]},
        method=METHOD,
        drawings=partial(draw_sweep, table, study.variables, shown, study.system),
        unused=sample.unused if sample else (),
        system=study.system,
        input_units=study.input_units,
    )
