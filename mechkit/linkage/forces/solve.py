"""Adds the forces to the Result of a linkage's motion."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from mechkit.arrays import Array
from mechkit.linkage.extremes import is_cycle
from mechkit.linkage.forces.checks import eye_checks, force_checks, force_notes, heaviest_pin
from mechkit.linkage.forces.loading import Loading
from mechkit.linkage.forces.means import Cells, cells_of, flywheel_inertia
from mechkit.linkage.forces.peaks import ForcePeaks, force_grid, force_peaks
from mechkit.linkage.forces.springs import spring_checks, spring_extents, spring_summary
from mechkit.linkage.forces.table import ForceColumns, both_tables
from mechkit.linkage.mechanism import Mechanism
from mechkit.linkage.model import LinkageDesign
from mechkit.linkage.motion import Motion
from mechkit.linkage.table import input_name
from mechkit.result import Check, Result, Value, warning

if TYPE_CHECKING:
    from mechkit.working import Working

METHOD = (
    "Each link and each pin is a free body, with inertia as a load. Pins have no friction; a slider has Coulomb's, "
    "against its sliding.",
    "Peaks and means are those of the whole range. The power residual compares the drive's power with the rate of "
    "energy and the losses, as a share of the greatest of them.",
    "The shaking force and moment are all that reaches the frame, loads and weight included. The moment is about the "
    "origin.",
)
FLYWHEEL_METHOD = (
    "The flywheel's inertia is the energy fluctuation over the speed fluctuation times the speed squared, for a "
    "motor of steady torque. It includes what already turns with the crank."
)
_MOST_PINS_IN_VIEW = 4


def with_forces(result: Result, design: LinkageDesign, mechanism: Mechanism, motion: Motion, tables: bool) -> Result:
    loading = Loading(design, mechanism, motion)
    columns = ForceColumns(loading)
    grid = force_grid(loading)
    peaks = force_peaks(columns, grid)
    cells = _effort_cells(loading, grid) if math.isfinite(peaks.effort.value) else None
    springs = spring_extents(loading, grid)
    summary = _effort_summary(columns, peaks, cells) | _peak_summary(peaks) | spring_summary(springs)
    checks = [*force_checks(columns, peaks), *spring_checks(loading, springs), *_reading_checks(loading)]
    checks += eye_checks(loading, peaks, springs)
    method = [*result.method, *METHOD]
    if design.limits.speed_fluctuation:
        method.append(FLYWHEEL_METHOD)
        hindrance = _flywheel_hindrance(loading, cells)
        if hindrance:
            checks.append(warning("flywheel", f"No flywheel is sized: {hindrance}."))
        summary |= _flywheel_summary(loading, None if hindrance else cells, design.limits.speed_fluctuation)
    summary["power_residual"] = _power_residual(columns, grid, peaks.pins[heaviest_pin(peaks)].value)

    def working() -> "Sequence[Working]":
        from mechkit.linkage.forces.working import force_workings

        of_motion = result.working() if result.working else ()
        with np.errstate(all="ignore"):
            return [*of_motion, *force_workings(columns, peaks, checks)]

    return replace(
        result,
        summary=result.summary | summary,
        checks=(*result.checks, *checks),
        tables=both_tables(columns, design.steps) if tables else {},
        notes=(*result.notes, *force_notes(loading)),
        view={"forces": _main_columns(columns, peaks), **result.view},
        method=tuple(method),
        unused=_unused_keys(design),
        headline=_headline(columns, result.summary | summary),
        working=working,
    )


def _effort_cells(loading: Loading, grid: Array) -> Cells:
    def effort(q: Array) -> Array:
        pose = loading.motion.at(q)
        return np.asarray(pose.stack([loading.balance(pose).reactions.effort])[0])

    return cells_of(effort, np.unique(grid[:, ::2]))


def _effort_summary(columns: ForceColumns, peaks: ForcePeaks, cells: Cells | None) -> dict[str, Value]:
    loading, effort, scale = columns.loading, columns.effort, columns.effort_scale
    to_kilowatts = math.nan if loading.is_static else loading.speed / 1e6
    return {
        f"peak_{effort}": peaks.effort.value,
        f"max_{effort}": peaks.forward.value,
        f"min_{effort}": -peaks.backward.value,
        f"mean_{effort}": _without_noise(cells) * scale if cells else None,
        f"rms_{effort}": cells.root_mean_square * scale if cells else None,
        "peak_power_kw": peaks.effort.value / scale * abs(to_kilowatts),
        "mean_power_kw": _without_noise(cells) * to_kilowatts if cells else None,
    }


def _without_noise(cells: Cells) -> float:
    """The mean, which over a cycle without losses is zero but for the error of the integral."""
    return cells.mean if abs(cells.mean) > 1e-9 * cells.root_mean_square else 0.0


def _peak_summary(peaks: ForcePeaks) -> dict[str, Value]:
    summary: dict[str, Value] = {"peak_pin_force_n": peaks.pins[heaviest_pin(peaks)].value}
    for column, peak in peaks.pins.items():
        stem, word, unit = column.rsplit("_", 2)
        summary[f"{stem}_peak_{word}_{unit}"] = peak.value
    summary |= {f"peak_{column}": peak.value for column, peak in peaks.frame.items()}
    if peaks.jamming:
        summary["jamming_ratio"] = peaks.jamming.ratio.value
    return summary


def _reading_checks(loading: Loading) -> Iterator[Check]:
    found = (check for curves in loading.curves for curve in curves for check in curve.checks)
    yield from dict.fromkeys(found)


def _flywheel_hindrance(loading: Loading, cells: Cells | None) -> str | None:
    low, high = sorted(loading.design.drive.span)
    turns = (high - low) / math.tau
    if not round(turns) or abs(turns - round(turns)) > 1e-6:
        return "the drive must run through one whole cycle, of one or more full turns"
    if not is_cycle(loading.mechanism, loading.motion.at(np.array([low, low + round(turns) * math.tau]))):
        return "the linkage is not back in its first pose at the end of the range, so add a turn"
    if any(curve.cut_cycle for curves in loading.curves for curve in curves):
        return "the drive must run through whole cycles of its loads"
    if not loading.speed or loading.acceleration:
        return "it needs a steady drive.speed, with no drive.acceleration"
    return None if cells else "the drive's torque has no bound"


def _flywheel_summary(loading: Loading, cells: Cells | None, percent: float) -> dict[str, Value]:
    energy = cells.energy_fluctuation / 1000 if cells else None
    inertia = None if energy is None else flywheel_inertia(energy, percent / 100, loading.speed)
    return {"energy_fluctuation_j": energy, "flywheel_inertia_kg_m2": inertia}


def _power_residual(columns: ForceColumns, grid: Array, pin_force: float) -> float:
    """The greatest miss of the balance of power, as a share of its greatest term."""
    loading = columns.loading
    samples = grid.ravel()[:: grid.size // 2000 + 1]
    balance = loading.balance(loading.motion.recall(samples))
    terms = balance.pose.stack(balance.work_terms())[:, balance.reactions.exist]
    if not math.isfinite(pin_force):  # the peak has no bound, so the usual size serves
        sizes = balance.pose.stack([size for _, size in columns.sizes(balance)])[:, balance.reactions.exist]
        pin_force = float(np.median(sizes.max(axis=0))) if sizes.size else 0.0
    # Loads that do no work, such as a crank's inertia at a steady speed, leave only rounding to compare with.
    idle_work = 1e-3 * pin_force * loading.mechanism.size / loading.motion.chain.unit
    greatest = max(np.abs(terms).max(initial=0.0), idle_work if math.isfinite(idle_work) else 0.0)
    return float(np.abs(terms.sum(axis=0)).max(initial=0.0) / greatest) if greatest else 0.0


def _unused_keys(design: LinkageDesign) -> list[str]:
    return ["masses.*.inertia", "drive.acceleration"] if design.drive.speed is None else []


def _headline(columns: ForceColumns, summary: dict[str, Value]) -> list[str]:
    effort = columns.effort
    names = [f"peak_{effort}", f"rms_{effort}", "peak_power_kw", "peak_pin_force_n", "flywheel_inertia_kg_m2"]
    names += ["min_transmission_angle_deg", "jamming_ratio"]
    values = {name: summary.get(name) for name in names}
    return [name for name, value in values.items() if isinstance(value, float) and math.isfinite(value)][:6]


def _main_columns(columns: ForceColumns, peaks: ForcePeaks) -> list[str]:
    loading = columns.loading
    heaviest = sorted(peaks.pins, key=lambda name: -peaks.pins[name].value)[:_MOST_PINS_IN_VIEW]
    power = [] if loading.is_static else ["power_kw"]
    return [
        input_name(loading.design.drive),
        columns.effort,
        *power,
        *(name for name in peaks.pins if name in heaviest),
    ]
