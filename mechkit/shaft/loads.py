"""From powers, gears, loads and weights to what acts on the shaft."""

import cmath
import math
from typing import NamedTuple

from mechkit.arrays import Array
from mechkit.errors import InputError, fault
from mechkit.gear.forces import ToothForces, tooth_forces, torque_of
from mechkit.shaft.mesh import Mesh
from mechkit.shaft.model import ShaftDesign
from mechkit.shaft.parts import Coupling, Gear, PointMass

GRAVITY = 9.80665
IMBALANCE = 0.005


class GearLoad(NamedTuple):
    """`torque` is positive where power enters. `side` is fy + i·fz, and `kink` the jump in bending, in N·mm."""

    diameter: float
    torque: float
    sizes: ToothForces
    thrust: float
    side: complex
    kink: complex


class Loads(NamedTuple):
    """Point loads at each edge of the mesh, in N and N·mm. `thrusts` holds the locating bearing's reaction too."""

    gears: list[GearLoad]
    sides: Array
    kinks: Array
    thrusts: Array
    torques: Array
    masses: Array
    weight: Array | None
    held_thrust: float


def balanced_torques(design: ShaftDesign) -> list[float]:
    """N·m at each gear and then each coupling, positive where power enters."""
    drives, torques = (*design.gears, *design.couplings), []
    for drive in drives:
        from_power = torque_of(drive.power, design.speed or 1.0) if isinstance(drive.power, float) else 0.0
        torques.append(drive.torque if isinstance(drive.torque, float) else from_power)
    entering, leaving = (sum(max(sign * torque, 0.0) for torque in torques) for sign in (1, -1))
    if any(drive.is_auto for drive in drives):
        return [leaving - entering if drive.is_auto else torque for drive, torque in zip(drives, torques)]
    if abs(entering - leaving) > IMBALANCE * max(entering, leaving):
        scale, unit = (1 / torque_of(1.0, design.speed), "kW") if design.speed else (1.0, "N·m")
        message = (
            f"unbalanced power: {entering * scale:.6g} {unit} enters and {leaving * scale:.6g} {unit} leaves, which "
            "does not balance within 0.5 %. What leaves is negative, and one power or torque may be auto"
        )
        raise InputError(fault("gears" if design.gears else "couplings", message))
    return torques


def gear_load(gear: Gear, torque: float, sense: float) -> GearLoad:
    helix = math.radians(gear.helix_angle)
    diameter = gear.pitch_diameter or (gear.teeth or 0) * (gear.module or 0.0) / math.cos(helix)
    sizes = tooth_forces(torque, diameter, math.radians(gear.pressure_angle), helix)
    outward, forward = cmath.rect(1.0, math.radians(gear.mesh_angle)), math.copysign(1.0, torque * sense)
    # A right-hand tooth runs toward +x as it runs forward about +x, and the force is square to it.
    thrust = sizes.axial * forward * (-1.0 if gear.hand == "right" else 1.0)
    side = outward * complex(-sizes.radial, forward * sizes.tangential)
    return GearLoad(diameter, torque, sizes, thrust, side, thrust * outward * diameter / 2)


def loads_of(design: ShaftDesign, mesh: Mesh) -> Loads:
    sense, torques = math.copysign(1.0, design.speed or 1.0), balanced_torques(design)
    gears = [gear_load(gear, torque, sense) for gear, torque in zip(design.gears, torques)]
    pushed = mesh.edge_of(part.at for part in (*design.gears, *design.loads))
    sides = [*(gear.side for gear in gears), *(complex(load.fy, load.fz) for load in design.loads)]
    kinks = [*(gear.kink for gear in gears), *(1000 * complex(-load.mz, load.my) for load in design.loads)]
    axial = [*(gear.thrust for gear in gears), *(load.fx for load in design.loads)]
    thrusts, held = mesh.at_edges(pushed, axial), _held_thrust(design, axial)
    thrusts[mesh.edge_of(bearing.at for bearing in design.bearings if bearing.locating)] += held
    heavy: tuple[Coupling | PointMass, ...] = (*design.gears, *design.couplings, *design.masses)
    carried = mesh.edge_of(part.at for part in heavy)
    masses = mesh.at_edges(carried, (part.mass or 0.0 for part in heavy))
    twists = mesh.at_edges(carried[: len(torques)], (1000 * sense * torque for torque in torques))
    side_forces = mesh.at_edges(pushed, sides, complex) - design.gravity * GRAVITY * masses
    weight = -GRAVITY * 1e-9 * design.material.density * mesh.area if design.gravity else None
    return Loads(gears, side_forces, mesh.at_edges(pushed, kinks, complex), thrusts, twists, masses, weight, held)


def _held_thrust(design: ShaftDesign, thrusts: list[float]) -> float:
    net = math.fsum(thrusts)
    if abs(net) <= 1e-9 * sum(map(abs, thrusts)):
        return 0.0
    if not any(bearing.locating for bearing in design.bearings):
        message = f"thrust with no locating bearing: {net:.6g} N acts along x; mark one bearing `locating: true`"
        raise InputError(fault("bearings", message))
    return -net
