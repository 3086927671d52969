"""A shaft under its whole duty. Each part of the answer is found when it is first asked for."""

from functools import cached_property

import numpy as np

from mechkit.errors import NoSolutionError
from mechkit.messages import mm
from mechkit.result import Check, Value
from mechkit.shaft import stiffness, tables
from mechkit.shaft.bearings import cautions, demands
from mechkit.shaft.bearings.catalogue import own_catalogue
from mechkit.shaft.bearings.checks import life_checks, static_checks
from mechkit.shaft.bearings.rating import RatedBearing, rate_bearings
from mechkit.shaft.duty import duty_cycles
from mechkit.shaft.key_checks import key_checks, key_notes
from mechkit.shaft.keys import FittedKey, fitted_keys, key_row, loaded_key
from mechkit.shaft.model import ShaftDesign
from mechkit.shaft.resonance import critical_speed_checks, highest_of_interest
from mechkit.shaft.state import Residuals, State
from mechkit.shaft.strength.assessment import Assessment
from mechkit.shaft.strength.checks import strength_checks, strength_notes
from mechkit.shaft.strength.unrated import unrated_warnings
from mechkit.shaft.vibration import Mode, bending_modes


def analyse(design: ShaftDesign, torque_factor: float = 1.0) -> "Analysis":
    state = State(design)
    return Analysis(state if torque_factor == 1 else state.under(torque_factor))


class Analysis:
    """`state` holds the nominal loads, which the tables show. `cases` are the loads that the checks judge."""

    def __init__(self, state: State, keys: list[FittedKey] | None = None) -> None:
        self.state = state
        self.design = state.design
        self.cycles = duty_cycles(state)
        self.cases = [case for cycle in self.cycles for case in cycle]
        self.fitted_keys = fitted_keys(state, self.cases) if keys is None else keys
        self.keys = [loaded_key(key, self.cases) for key in self.fitted_keys]

    def scaled(self, factor: float) -> "Analysis":
        """The same shaft and keys, with every torque times a factor."""
        return Analysis(self.state.under(self.state.torque_factor * factor), self.fitted_keys)

    @cached_property
    def bearings(self) -> list[RatedBearing]:
        return rate_bearings(self.state.bearings, self.cycles)

    @cached_property
    def strength(self) -> Assessment:
        return Assessment(self.state, self.cases, self.fitted_keys)

    @cached_property
    def slopes(self) -> list[stiffness.Slope]:
        return list(stiffness.slopes(self.cases))

    @cached_property
    def modes(self) -> list[Mode]:
        return bending_modes(self.state, highest_of_interest(self.design))

    @cached_property
    def residuals(self) -> Residuals:
        state = self.state
        found = state.residuals()
        if not found.miss <= 1e-6 * state.peaks.deflection.value + 1e-12 * state.mesh.length:
            raise NoSolutionError(
                "the shaft cannot be solved accurately, because its parts differ too much in stiffness; check the "
                f"thinnest diameter, of {mm(state.mesh.diameter.min()):g}, and each bearing's stiffness"
            )
        return found

    @cached_property
    def usage(self) -> dict[str, float]:
        """For each check that grows with the load, the share that is used of the limit at which it fails."""
        limits, strength = self.design.limits, self.strength
        shares = {
            "slope": [slope.value / slope.fails_above for slope in self.slopes],
            "key_pressure": [key.usage for key in self.keys],
            "static_safety": [
                (limits.static_safety or 1.0) / safety for rated in self.bearings if (safety := rated.static_safety)
            ],
            "bearing_life": [one.usage for rated in self.bearings for one in demands.life_demands(rated, limits)],
        }
        if limits.deflection:
            shares["deflection"] = [case.state.peaks.deflection.value / limits.deflection for case in self.cases]
        for criterion in strength.criteria:
            least = strength.limit(criterion) or strength.method.least_safety
            shares[criterion] = [least * strength.weakest(criterion).usage(criterion)]
        return {name: max(values) for name, values in shares.items() if values}

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        state, design = self.state, self.design
        self.residuals  # noqa: B018  (nothing is judged on a solution that cannot be trusted)
        checks = []
        if slope := stiffness.worst_slope(self.slopes):
            checks.append(stiffness.slope_check(slope))
        if design.limits.deflection:
            checks.append(stiffness.deflection_check(stiffness.most_deflected(self.cases), design.limits.deflection))
        checks += strength_checks(self.strength)
        checks += unrated_warnings(self.cases)
        if self.keys:
            checks += key_checks(state, self.keys)
        checks += life_checks(self.bearings, self.cycles)
        checks += static_checks(self.bearings, self.cycles)
        checks += cautions.seat_checks(state, self.bearings)
        checks += cautions.thrust_checks(state, self.bearings)
        checks += cautions.lubrication_checks(state, self.bearings)
        checks += critical_speed_checks(design, self.modes)
        checks += stiffness.buckling_warnings(self.cases)
        if design.theory == "euler":
            checks.append(stiffness.shear_check(stiffness.shear_effect(state)))
        return (*checks, *own_catalogue(design).checks)

    @cached_property
    def summary(self) -> dict[str, Value]:
        state, mesh, residuals = self.state, self.state.mesh, self.residuals
        deflection, bending, stress = state.peaks
        judged = {check.name: check.value for check in self.checks}
        return {
            "length_mm": mesh.length,
            "mass_kg": (mesh.weights * mesh.area).sum() * self.design.material.density * 1e-9,
            "max_deflection_mm": deflection.value,
            "max_deflection_at_mm": deflection.at,
            "max_bending_nm": bending.value / 1000,
            "max_bending_at_mm": bending.at,
            "max_stress_mpa": stress.value,
            "max_stress_at_mm": stress.at,
            "max_torque_nm": np.abs(state.torque).max() / 1000,
            "max_bearing_load_n": np.abs(state.reactions).max(),
            "governing_slope_mrad": judged.get("slope"),
            "min_yield_safety": judged.get("yield"),
            "min_fatigue_safety": judged.get("fatigue"),
            "key_pressure_mpa": judged.get("key_pressure"),
            "min_bearing_life_h": _least([rated.life for rated in self.bearings]),
            "min_modified_life_h": _least([rated.modified_life for rated in self.bearings]),
            "min_static_safety": _least([rated.static_safety for rated in self.bearings]),
            "critical_speed_rpm": self.modes[0].speed if self.modes else None,
            "equilibrium_residual_n": residuals.force,
            "equilibrium_residual_nm": residuals.moment / 1000,
            "support_residual_mm": residuals.miss,
        }

    @cached_property
    def rows(self) -> dict[str, tables.Rows]:
        state, strength = self.state, self.strength
        return {
            "bearings": tables.bearing_rows(state, self.bearings),
            "gears": tables.gear_rows(state),
            "pulleys": tables.pulley_rows(state),
            "notches": [strength.row(rated) for rated in strength.notches],
            "keys": [key_row(key) for key in self.keys],
            "modes": tables.mode_rows(self.design, self.modes),
        }

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return (
            *strength_notes(self.strength),
            *key_notes(self.state, self.keys),
            *cautions.bearing_notes(self.state, self.bearings),
        )


def _least(values: list[float | None]) -> float | None:
    return min(filter(None, values), default=None)
