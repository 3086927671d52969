"""What follows from the input through the stages: each shaft's speed, power and place, and each gear's torque.

A place across the shafts is y + iz. Torques are in N·m, and positive where power enters a shaft.
"""

import cmath
import math
from typing import NamedTuple

from mechkit.gear.forces import ToothForces, torque_of
from mechkit.gear.geometry import Pair, pair_of
from mechkit.gearbox.blame import blaming
from mechkit.gearbox.blocks import Stage
from mechkit.gearbox.model import GearboxDesign
from mechkit.gearbox.tree import Branch, branches


class Axle(NamedTuple):
    """One shaft in the train. `power` is what reaches it, after the loss of the stage that drives it."""

    center: complex
    speed: float
    power: float
    efficiency: float
    """Of the stages between the input and this shaft."""

    @property
    def torque(self) -> float:
        return torque_of(self.power, self.speed)


class Mesh(NamedTuple):
    """One stage in the train. `power` is what its driving gear gives."""

    number: int
    name: str
    stage: Stage
    pair: Pair
    driver: str
    driven: str
    power: float
    pinion_speed: float

    @property
    def pinion_torque(self) -> float:
        """That of the tooth force, whichever gear drives."""
        return torque_of(self.power, self.pinion_speed)

    @property
    def loss(self) -> float:
        return self.power * (1 - self.stage.efficiency)

    @property
    def forces(self) -> ToothForces:
        return self.pair.working_forces(self.pinion_torque, self.pair.pinion)

    def mesh_angle(self, role: str) -> float:
        """Where the teeth touch, seen from that gear's axis. In a ring that is the side away from the ring's axis."""
        faces_back = role == "wheel" or self.stage.wheel.internal
        return (self.stage.direction + (180 if faces_back else 0)) % 360


class LoadStep(NamedTuple):
    """A step of the duty, as multiples of the input's torque and of its signed speed."""

    share: float
    torque_factor: float
    speed_factor: float


class Train:
    """`meshes` are in the order of the file, and `axles` in the order in which the power reaches them."""

    def __init__(self, design: GearboxDesign) -> None:
        self.design = design
        self.axles = {design.input.shaft: Axle(0j, design.input.speed, design.input.nominal_power, 1.0)}
        tree = branches(design.input.shaft, design.joined_shafts)
        shares = _shares_through(design, tree)
        meshes = [self._drive(branch, shares[branch.driven]) for branch in tree]
        self.meshes = sorted(meshes, key=lambda mesh: mesh.number)
        self.steps = _load_steps(design)

    def _drive(self, branch: Branch, share: float) -> Mesh:
        """Adds the shaft that this stage drives."""
        design = self.design
        driver = self.axles[branch.driver]
        stage = design.stages[branch.stage]
        name = design.stage_names[branch.stage]
        with blaming(f"stage {name}", ("stages", branch.stage)):
            pair = pair_of(stage)
        to_wheel = cmath.rect(pair.a, math.radians(stage.direction))
        pinion_turns = pair.ratio if stage.wheel.internal else -pair.ratio  # for one turn of the wheel
        if stage.pinion.shaft == branch.driver:
            center = driver.center + to_wheel
            speed = driver.speed / pinion_turns
        else:
            center = driver.center - to_wheel
            speed = driver.speed * pinion_turns
        power = design.input.nominal_power * share * driver.efficiency
        self.axles[branch.driven] = Axle(center, speed, power * stage.efficiency, driver.efficiency * stage.efficiency)
        pinion_speed = self.axles[stage.pinion.shaft].speed
        return Mesh(branch.stage, name, stage, pair, branch.driver, branch.driven, power, pinion_speed)

    @property
    def output_powers(self) -> list[float]:
        design = self.design
        return [
            design.input.nominal_power * share * self.axles[output.shaft].efficiency
            for output, share in zip(design.outputs, design.output_shares)
        ]


def _shares_through(design: GearboxDesign, tree: list[Branch]) -> dict[str, float]:
    """For each shaft, the fraction of the input that is bound for its own outputs and those beyond it."""
    shares = dict.fromkeys((shaft.name for shaft in design.shafts), 0.0)
    for output, share in zip(design.outputs, design.output_shares):
        shares[output.shaft] += share
    for branch in reversed(tree):
        shares[branch.driver] += shares[branch.driven]
    return shares


def _load_steps(design: GearboxDesign) -> list[LoadStep]:
    nominal = design.input
    whole = math.fsum(step.share for step in design.duty)
    steps = []
    for step in design.duty:
        speed = step.speed or nominal.speed
        torque = step.torque or torque_of(step.power or 0.0, speed)
        steps.append(LoadStep(100 * step.share / whole, torque / nominal.nominal_torque, speed / nominal.speed))
    return steps
