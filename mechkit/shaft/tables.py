"""The rows for bearings, gears, pulleys and modes, and the diagram. Forces are nominal, and act on the shaft."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from mechkit.gear.forces import torque_of
from mechkit.result import Table
from mechkit.shaft.bearings.thrust import axial_loads
from mechkit.shaft.drives import mass_of
from mechkit.shaft.findings import Rows
from mechkit.shaft.model import ShaftDesign
from mechkit.shaft.parts import Coupling
from mechkit.shaft.resonance import running_speeds
from mechkit.shaft.state import State
from mechkit.shaft.vibration import Mode


def bearing_rows(state: State) -> Rows:
    """The columns of a rating stay empty here."""
    bending, thrust = state.bending, state.loads.net_thrust
    reactions = state.reactions.tolist()
    axial = axial_loads(state.bearings, [abs(force) for force in reactions], state.thrust_bearing, abs(thrust))
    couples = state.in_file_order(bending.clamp_couples).tolist()
    rows = []
    for index, (name, bearing) in enumerate(zip(state.design.names("bearings"), state.bearings)):
        nodes = state.mesh.nodes_at(bearing.at)
        moment = max((bending.moment.item(node) for node in nodes), key=abs) / 1000
        slope = abs(bending.slope.item(nodes[0]))
        row = {
            "name": name,
            "at_mm": bearing.at,
            "fx_n": -thrust if index == state.thrust_bearing else 0.0,
            "fy_n": reactions[index].real,
            "fz_n": reactions[index].imag,
            "radial_n": abs(reactions[index]),
            "slope_rad": slope,
            "bending_xy_nm": moment.real,
            "bending_xz_nm": moment.imag,
            "equivalent_load_n": None,
            "life_h": None,
            "axial_n": axial[index],
            "slope_mrad": 1000 * slope,
            "static_safety": None,
        }
        if state.supports.clamps:
            row |= {"my_nm": couples[index].imag / 1000, "mz_nm": -couples[index].real / 1000}
        rows.append(row)
    return rows


def gear_rows(state: State) -> Rows:
    return [
        {
            "name": name,
            "at_mm": gear.at,
            "pitch_diameter_mm": load.diameter,
            **_torque_columns(state, load.torque),
            **{f"{direction}_n": size for direction, size in load.sizes._asdict().items()},
            "fx_n": load.thrust,
            **_hub_columns(state, gear, load.side),
        }
        for name, gear, load in zip(state.design.names("gears"), state.design.gears, state.loads.gears)
    ]


def pulley_rows(state: State) -> Rows:
    return [
        {
            "name": name,
            "at_mm": pulley.at,
            "diameter_mm": pulley.diameter,
            **_torque_columns(state, load.torque),
            "pull_factor": load.pull_factor,
            "pull_n": abs(load.side),
            **_hub_columns(state, pulley, load.side),
        }
        for name, pulley, load in zip(state.design.names("pulleys"), state.design.pulleys, state.loads.pulleys)
    ]


def _torque_columns(state: State, torque: float) -> dict[str, Any]:
    return {"power_kw": torque / torque_of(1.0, state.speed) if state.speed else None, "torque_nm": abs(torque)}


def _hub_columns(state: State, drive: Coupling, side: complex) -> dict[str, Any]:
    node, _ = state.mesh.nodes_at(drive.at)
    slope = abs(state.bending.slope.item(node))
    return {
        "fy_n": side.real,
        "fz_n": side.imag,
        "deflection_mm": abs(state.bending.deflection.item(node)),
        "slope_rad": slope,
        "slope_mrad": 1000 * slope,
        "mass_kg": mass_of(drive, state.mesh),
    }


def mode_rows(design: ShaftDesign, modes: Sequence[Mode]) -> Rows:
    """The margin is the gap to the nearest running speed, as a share of the critical speed."""
    speeds = running_speeds(design)
    return [
        {
            "mode": number,
            "critical_speed_rpm": mode.speed,
            "margin_percent": min((100 * abs(speed / mode.speed - 1) for speed in speeds), default=None),
        }
        for number, mode in enumerate(modes, 1)
    ]


def diagram_table(state: State) -> Table:
    """Two rows at each step, bearing and load; one where the mesh is only cut for its own sake."""
    mesh, bending, loads = state.mesh, state.bending, state.loads
    jumps = (loads.sides != 0) | (loads.couples != 0) | (loads.thrusts != 0) | (loads.torques != 0)
    jumps[0] = True
    jumps[state.supports.edges] = True
    jumps[mesh.edge_of(mesh.steps)] = True
    kept = np.ones(mesh.x.shape, bool)
    kept[:, 0] = jumps[:-1]
    table = {"x_mm": mesh.x[kept], "diameter_mm": mesh.diameter[kept]}
    for name, first, second, unit, values in (
        ("shear", "y", "z", "n", bending.shear[kept]),
        ("bending", "xy", "xz", "nm", bending.moment[kept] / 1000),
        ("slope", "xy", "xz", "rad", bending.slope[kept]),
        ("deflection", "y", "z", "mm", bending.deflection[kept]),
    ):
        table[f"{name}_{first}_{unit}"] = values.real
        table[f"{name}_{second}_{unit}"] = values.imag
        table[f"{name}_{unit}"] = np.abs(values)
    table["thrust_n"] = state.thrust[kept]
    table["torque_nm"] = state.torque[kept] / 1000
    table["twist_rad"] = state.twist()[kept]
    table |= {f"{name}_stress_mpa": values[kept] for name, values in state.stresses._asdict().items()}
    table["stress_mpa"] = state.stresses.von_mises[kept]
    return table
