"""What must hold for any train, on seeded ones."""

import cmath
import copy
import math

import numpy as np
import pytest
from gearboxes import rows, seeded
from helpers import numbers
from retrace import assert_no_metric_unit, assert_retraces, sentences

import mechkit
from mechkit.export.design_file import write_proposal

each_train = pytest.mark.parametrize("index", range(14))
PULL_FACTORS = {"chain": 1.0, "v_belt": 1.5}


def without_weight(design):
    design = copy.deepcopy(design)
    for shaft in design["shafts"]:
        shaft.pop("gravity", None)
    return design


def test_the_seeded_trains_hold_every_feature():
    text = str([design for design, _ in seeded()])
    assert all(word in text for word in ("internal", "pulley", "duty", "reversing", "share", "loads", "stiffness"))
    assert any("idler" in note for _, result in seeded() for note in result.notes)


@each_train
def test_power_balances(index):
    design, result = seeded()[index]
    shafts, stages, outputs = (rows(result, table) for table in ("shafts", "stages", "outputs"))
    leaving = sum(output["power_kw"] for output in outputs.values())
    supplied = shafts[design["input"]["shaft"]]["power_kw"]
    assert leaving + result.summary["loss_kw"] == pytest.approx(supplied)
    assert result.summary["efficiency"] == pytest.approx(leaving / supplied)
    for shaft in shafts.values():
        assert shaft["torque_nm"] * abs(shaft["speed_rpm"]) * math.pi / 30_000 == pytest.approx(shaft["power_kw"])
    for stage in design["stages"]:
        row, pinion, wheel = stages[stage["name"]], stage["pinion"], stage["wheel"]
        speeds = [shafts[gear["shaft"]]["speed_rpm"] for gear in (pinion, wheel)]
        side = -1 if wheel.get("internal") else 1
        assert speeds[0] * pinion["teeth"] == pytest.approx(-side * speeds[1] * wheel["teeth"])
        radius = row["center_distance_mm"] * pinion["teeth"] / (wheel["teeth"] + side * pinion["teeth"])
        assert row["tangential_n"] * radius * abs(speeds[0]) * math.pi / 3e7 == pytest.approx(row["power_kw"])
        assert row["loss_kw"] == pytest.approx(row["power_kw"] * (1 - stage.get("efficiency", 1)))


def outside_loads(design, result):
    """Forces and moments on the shafts from all but the teeth, each with its shaft and its x. In N and N·mm."""
    shafts = rows(result, "shafts")
    for name, row in rows(result, "bearings").items():
        yield name.split(".")[0], row["at_mm"], [row["fx_n"], row["fy_n"], row["fz_n"]], [0, 0, 0]
    for shaft in design["shafts"]:
        for load in shaft.get("loads", ()):
            yield shaft["name"], load["at"], [load["fx"], load["fy"], 0], [0, 0, 1000 * load["mz"]]
    powers = [shafts[design["input"]["shaft"]]["power_kw"], *-result.tables["outputs"]["power_kw"]]
    for end, power in zip([design["input"], *design["outputs"]], powers):
        torque = 3e7 * power / (math.pi * shafts[end["shaft"]]["speed_rpm"])
        pull = 0j
        if pulley := end.get("pulley"):
            size = PULL_FACTORS[pulley["type"]] * 2 * abs(torque) / pulley["diameter"]
            pull = cmath.rect(size, math.radians(pulley["pull_angle"]))
        yield end["shaft"], end["at"], [0, pull.real, pull.imag], [torque, 0, 0]
    for stage in design["stages"]:
        driven = max(stage["pinion"]["shaft"], stage["wheel"]["shaft"])  # the generator names them from the input
        drag = -3e7 * rows(result, "stages")[stage["name"]]["loss_kw"] / (math.pi * shafts[driven]["speed_rpm"])
        yield driven, stage["at"], [0, 0, 0], [drag, 0, 0]


@each_train
def test_the_bearing_loads_balance_the_outside_loads_and_torques(index):
    design = without_weight(seeded()[index][0])
    result = mechkit.solve(design)
    shafts = rows(result, "shafts")
    forces, moments = [], []
    for shaft, at, force, couple in outside_loads(design, result):
        forces.append(force)
        moments.append(np.cross([at, shafts[shaft]["y_mm"], shafts[shaft]["z_mm"]], force) + couple)
    for parts in (forces, moments):
        assert np.abs(np.sum(parts, axis=0)).max() < 1e-9 * np.abs(parts).max()


def turned(design, degrees):
    design, turn = copy.deepcopy(design), cmath.rect(1, math.radians(degrees))
    for stage in design["stages"]:
        stage["direction"] = stage.get("direction", 0) + degrees
    for end in (design["input"], *design["outputs"]):
        if "pulley" in end:
            end["pulley"]["pull_angle"] += degrees
    for load in (load for shaft in design["shafts"] for load in shaft.get("loads", ())):
        force, couple = load["fy"] * turn, 1j * load["mz"] * turn
        load |= {"fy": force.real, "fz": force.imag, "my": couple.real, "mz": couple.imag}
    return design


@each_train
def test_turning_the_layout_about_x_turns_the_answer(index):
    design, degrees = without_weight(seeded()[index][0]), 17 + 41 * index
    before, after = mechkit.solve(design), mechkit.solve(turned(design, degrees))
    for table, y, z in (("bearings", "fy_n", "fz_n"), ("shafts", "y_mm", "z_mm")):
        old, new = (result.tables[table][y] + 1j * result.tables[table][z] for result in (before, after))
        assert new == pytest.approx(old * cmath.rect(1, math.radians(degrees)), abs=1e-6)
    unturned = [name for name in numbers(before.summary) if not name.startswith(("envelope_y", "envelope_z"))]
    assert [after.summary[name] for name in unturned] == pytest.approx([before.summary[n] for n in unturned], rel=1e-5)
    assert after.tables["stages"]["misalignment_um"] == pytest.approx(before.tables["stages"]["misalignment_um"])


@each_train
def test_a_saved_part_gives_the_same_numbers_alone(index, tmp_path):
    _, result = seeded()[index]
    overview = rows(result, "shafts") | rows(result, "stages")
    for name, solve in result.parts.items():
        part, path = solve(), tmp_path / f"{name}.yaml"
        with path.open("wb") as stream:
            write_proposal(part.design_file(), "inch" if index % 2 else "metric", tmp_path, stream)
        alone = mechkit.solve(path, units="metric")
        assert numbers(alone.summary) == pytest.approx(numbers(part.summary), rel=1e-6)
        assert [one[:2] for one in alone.checks if one.name != "units"] == [one[:2] for one in part.checks]
        for column in (overview[name].keys() & alone.summary.keys()) - {"ratio"}:
            expected = math.nan if alone.summary[column] is None else alone.summary[column]
            assert overview[name][column] == pytest.approx(expected, rel=1e-6, nan_ok=True)


@each_train
def test_the_order_of_the_file_does_not_matter(index):
    design, result = seeded()[index]
    again = mechkit.solve(design | {"stages": design["stages"][::-1], "shafts": design["shafts"][::-1]})
    for name, row in rows(result, "bearings").items():
        assert rows(again, "bearings")[name]["radial_n"] == pytest.approx(row["radial_n"])
    assert again.summary["max_power_kw"] == pytest.approx(result.summary["max_power_kw"], rel=1e-5)


@each_train
def test_the_working_retraces_and_an_inch_result_has_no_metric_unit(index):
    design, result = seeded()[index]
    assert_retraces(result)
    explained = {working.check for working in result.working()}
    assert {check.name for check in result.checks if check.value is not None} <= explained
    assert_no_metric_unit(*sentences(mechkit.solve(design, units="inch")))
