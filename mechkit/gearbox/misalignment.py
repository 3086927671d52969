"""How far the bent shafts open the mesh across its face."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mechkit.gearbox.train import Mesh
from mechkit.shaft.analysis import Analysis
from mechkit.shaft.state import State


class Tilt(NamedTuple):
    """The slopes of a stage's two shafts in rad, and the direction of the transverse tooth force, each as y + iz."""

    pinion: complex
    wheel: complex
    line_of_action: complex

    @property
    def relative(self) -> float:
        """Only the part along the line of action lifts one end of the face."""
        return abs(((self.pinion - self.wheel) * self.line_of_action.conjugate()).real)


class Misalignment(NamedTuple):
    """In µm: at the input's load, and in each step of the duty."""

    nominal: float
    steps: list[float]


def mesh_misalignment(face_width: float, relative_slope: float) -> float:
    """f = b·θ, in µm from mm and rad."""
    return 1000 * face_width * relative_slope


def force_on(state: State, mesh: Mesh) -> complex:
    """The stage's transverse tooth force on this shaft."""
    return state.loads.gears[state.design.names("gears").index(mesh.name)].side


def _tilt(mesh: Mesh, pinion: State, wheel: State) -> Tilt:
    force = force_on(pinion, mesh)
    direction = force / abs(force) if force else 0j
    return Tilt(pinion.slope_at(mesh.stage.at), wheel.slope_at(mesh.stage.at), direction)


def _worst(mesh: Mesh, pinions: Sequence[State], wheels: Sequence[State]) -> Tilt:
    return max((_tilt(mesh, *states) for states in zip(pinions, wheels)), key=lambda tilt: tilt.relative)


def _nominal_states(shaft: Analysis) -> list[State]:
    state = shaft.state
    return [state, state.under(state.torque_factor, reverse=True)] if shaft.design.reversing else [state]


def _step_states(shaft: Analysis, index: int) -> list[State]:
    """One step of the duty, in each sense of rotation."""
    return [cycle[index].state for cycle in shaft.cycles]


def nominal_tilt(mesh: Mesh, shafts: Mapping[str, Analysis]) -> Tilt:
    """At the input's load, in the worse sense of rotation."""
    pinion, wheel = shafts[mesh.stage.pinion.shaft], shafts[mesh.stage.wheel.shaft]
    return _worst(mesh, _nominal_states(pinion), _nominal_states(wheel))


def misalignment_of(mesh: Mesh, shafts: Mapping[str, Analysis]) -> Misalignment:
    """One that the stage gives stands for the shafts' own, and follows the torque."""
    stage = mesh.stage
    pinion, wheel = shafts[stage.pinion.shaft], shafts[stage.wheel.shaft]
    duty = pinion.design.duty
    if stage.mounting.misalignment is not None:
        given = stage.mounting.misalignment * pinion.state.torque_factor
        return Misalignment(given, [given * step.torque_factor for step in duty])
    tilts = [nominal_tilt(mesh, shafts)]
    for index in range(len(duty)):
        tilts.append(_worst(mesh, _step_states(pinion, index), _step_states(wheel, index)))
    nominal, *steps = (mesh_misalignment(stage.face_width, tilt.relative) for tilt in tilts)
    return Misalignment(nominal, steps)
