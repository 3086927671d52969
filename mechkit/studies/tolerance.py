"""What the tolerances of some inputs do to every result: a linear worst case, and a Monte Carlo sample."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from mechkit.api import solve_located
from mechkit.arrays import Array
from mechkit.errors import InputError
from mechkit.inputs.base import Design, leaves
from mechkit.inputs.document import Document
from mechkit.inputs.fields import Quantity
from mechkit.result import Check, Result, Table, table_of, warning
from mechkit.studies.drawings import draw_tolerance
from mechkit.studies.rows import STOPPED, VERDICT, Row, Rows, attempt, counts, numeric, telling, varying
from mechkit.studies.runner import Runner, within_limit
from mechkit.studies.study import Study, Variable, read_vary, result_name

METHOD = (
    "The worst case is the linear half-width Σ |slope|·T, with the slopes found at the nominal design.",
    "Inputs are independent, and sampled by a Latin hypercube: normal with σ = T/3, or uniform over ±T.",
    "Statistics are over the samples that solve. The yield counts every sample, and a warning does not fail one.",
)
PERCENTILES = (1, 5, 50, 95, 99)
_STEP = 1e-3  # of the tolerance


class Tolerances(NamedTuple):
    study: Study
    nominal: Array
    widths: Array


def plan_tolerance(document: Document, design: Design, options: Sequence[str]) -> Tolerances:
    if not options:
        raise InputError("nothing to vary; give --vary PATH=T for each input that is made to ±T")
    variables, texts = zip(*read_vary(document, design, options, "PATH=T"))
    widths = [_width(one, text.removeprefix("±").removeprefix("+-")) for one, text in zip(variables, texts)]
    return Tolerances(
        Study(document, design, variables), np.array([one.nominal for one in variables]), np.array(widths)
    )


def _width(one: Variable, text: str) -> float:
    if not isinstance(one.nominal, float):
        found = "is not in the file" if one.nominal is None else f"is {one.nominal}, which cannot be a little off"
        raise InputError(f"{one.path}: {found}; a tolerance needs a measure such as a length. --set can give one")
    if text.endswith("%") and one.unit != "%":
        width = abs(one.nominal) * one._replace(quantity=Quantity("%")).number(text) / 100
    else:
        width = one.number(text)
    if not width >= 0:
        raise InputError(f"{one.path}: a tolerance is a half-width, and cannot be negative; found {text}")
    return width


def tolerance(
    plan: Tolerances, samples: int, seed: int, uniform: bool, shown: Sequence[str], runner: Runner[Row]
) -> Result:
    study, rows = plan.study, Rows()
    within_limit(samples)
    as_drawn = solve_located(study.document, study.design, tables=False)
    nominal = as_drawn.summary
    values = {
        name: float(value) for name, value in nominal.items() if value is not None and type(value) in (float, int)
    }
    shown = [result_name(name, as_drawn) for name in shown]
    slopes = _slopes(plan, values)
    inputs = plan.nominal + plan.widths * _deviations(samples, len(plan.widths), seed, uniform)
    with runner:
        rows.extend(runner.chunks((row.tolist() for row in inputs), samples))
    table = rows.table([*study.paths, *VERDICT, *nominal])
    changing = varying(table, values)
    spread = table_of([_spread(name, values[name], numeric(table, name), slopes[name], plan) for name in values])
    ranks = [row for name in changing or values for row in _contributions(name, slopes[name], plan)]
    shown = [name for name in shown if name in values] or telling(table, as_drawn, study.paths, 2)
    check, contributions = _yield(table), table_of(ranks)
    return Result(
        study.design.kind,
        study.design.name,
        {"yield_percent": check.value} | counts(table) | {"seed": seed},
        (check, *_worst_case_checks(plan, check), *_idle_checks(plan)),
        {"spread": spread, "contributions": contributions, "inputs": _inputs(plan), "samples": table},
        notes=(STOPPED,) * runner.interrupted + _notes(study.design) + as_drawn.notes,
        view={
            "inputs": ("name", "nominal", "tolerance", "unit"),
            "spread": ("name", "nominal", "worst_case", "std", "main_input"),
        },
        method=METHOD,
        drawings=partial(draw_tolerance, table, spread, contributions, shown, study.system),
        unused=as_drawn.unused,
        system=study.system,
        input_units=study.input_units,
    )


def _inputs(plan: Tolerances) -> Table:
    pairs = zip(plan.study.variables, plan.widths)
    return table_of([{"name": one.path, "nominal": one.nominal, "tolerance": t, "unit": one.unit} for one, t in pairs])


def _deviations(samples: int, inputs: int, seed: int, uniform: bool) -> Array:
    from scipy.special import ndtri
    from scipy.stats.qmc import LatinHypercube

    shares = LatinHypercube(inputs, rng=seed).random(samples)
    return np.asarray(2 * shares - 1 if uniform else ndtri(shares.clip(1e-12, 1 - 1e-12)) / 3)


def _slopes(plan: Tolerances, nominal: dict[str, float]) -> dict[str, Array]:
    """Each result's slope by each input. At a kink, or at the edge of what solves, the steeper side counts."""
    steps = np.maximum(_STEP * plan.widths, 1e-8 * np.abs(plan.nominal) + 1e-12)
    sides = []
    for sense in (1.0, -1.0):
        rows = [plan.study.row((plan.nominal + sense * step).tolist()) for step in np.diag(steps)]
        change = np.array([[row.get(name) for row in rows] for name in nominal], float).T - list(nominal.values())
        change[np.abs(change) <= 1e-13 + 1e-13 * np.abs(list(nominal.values()))] = 0.0
        sides.append(sense * change.T / steps)
    up, down = sides
    steeper = np.where(np.isnan(up) | (np.abs(down) > np.abs(up)), down, up)
    return dict(zip(nominal, np.where(np.abs(up - down) <= 0.05 * np.abs(steeper), (up + down) / 2, steeper)))


def _spread(name: str, nominal: float, values: Array, slopes: Array, plan: Tolerances) -> Row:
    known, effects = values[np.isfinite(values)], np.abs(slopes) * plan.widths
    row: Row = {"name": name, "nominal": nominal, "worst_case": effects.sum()}
    sample = known - nominal if len(known) else np.array([np.nan])
    row |= {"mean": nominal + sample.mean(), "std": sample.std(ddof=1) if len(known) > 1 else None}
    ranks = ("min", *(f"p{percent}" for percent in PERCENTILES), "max")
    row |= dict(zip(ranks, nominal + np.percentile(sample, (0, *PERCENTILES, 100))))
    return row | {"samples": len(known), "main_input": plan.study.paths[effects.argmax()] if effects.sum() > 0 else ""}


def _contributions(name: str, slopes: Array, plan: Tolerances) -> list[Row]:
    effects = np.abs(slopes) * plan.widths
    variance = np.nansum(effects**2)
    return [
        {
            "name": name,
            "rank": rank,
            "input": plan.study.paths[index],
            "tolerance": plan.widths[index],
            "slope": slopes[index],
            "worst_case": effects[index],
            "variance_percent": 100 * effects[index] ** 2 / variance if variance else None,
        }
        for rank, index in enumerate(np.argsort(-effects, kind="stable").tolist(), 1)
    ]


def _yield(table: Table) -> Check:
    statuses = table["status"].tolist()
    bad = [index for index, status in enumerate(statuses) if status not in ("pass", "warn")]
    share = 100 * (1 - len(bad) / len(statuses)) if statuses else None
    if bad:
        causes = Counter(cause for index in bad for cause in (table["failed_checks"][index] or statuses[index]).split())
        listed = ", ".join(f"{cause} {count}" for cause, count in causes.most_common())
        found, first = f"{len(bad)} of {len(statuses)} samples do not pass ({listed})", bad[0]
    elif "warn" in statuses:
        found = f"No sample fails a check, but {statuses.count('warn')} of {len(statuses)} have a warning"
        first = statuses.index("warn")
    else:
        return Check("yield", "pass", share, None, f"All {len(statuses)} samples pass every check.", "%")
    return Check("yield", "warn", share, None, f"{found}. The first: {table['reason'][first]}", "%")


def _worst_case_checks(plan: Tolerances, of_yield: Check) -> Iterator[Check]:
    """A sample seldom has every input at its worst end at once, so each check's worst corner is solved too."""
    if of_yield.value != 100:
        return
    nominal = _margins(plan, plan.nominal)
    nudged = [_margins(plan, plan.nominal + _STEP * step) for step in np.diag(plan.widths)]
    for name, margin in nominal.items():
        ends = np.array([-1.0 if margins.get(name, margin) > margin else 1.0 for margins in nudged])
        corner = plan.study.row((plan.nominal + ends * plan.widths).tolist())
        if corner["status"] == "fail":
            found = "With every input at its worst end at once, the design fails"
            yield warning("worst_case", f"{found}. {corner['reason']}")
            return


def _margins(plan: Tolerances, inputs: Array) -> dict[str, float]:
    """How far each check with a number is from its limit."""
    result = attempt(partial(plan.study.solve, inputs.tolist()), "metric")[1]
    return {
        check.name: (check.value - check.limit) * (1 if check.sense == "min" else -1)
        for check in (result.checks if result else ())
        if check.sense and check.value is not None and check.limit is not None
    }


def _idle_checks(plan: Tolerances) -> Iterator[Check]:
    pairs = zip(plan.study.paths, plan.nominal, plan.widths)
    if idle := [path for path, nominal, width in pairs if not nominal and not width]:
        yield warning("tolerance", f"Nothing varies at {', '.join(idle)}: a percentage of 0 is 0, so give an amount.")


def _notes(design: Design) -> tuple[str, ...]:
    sized = [".".join(map(str, keys)) for keys, value, _ in leaves(design) if value == "auto"]
    return tuple(f"{path} is auto, so it is found anew for every sample; --set can fix it." for path in sized)
