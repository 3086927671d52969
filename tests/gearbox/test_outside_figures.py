"""Figures from outside mechkit: an example of pygritbx, and a separate calculation of the same method."""

import pytest
from gearboxes import edited, folded_reducer, gearbox, idler_train, plain_shaft, rows, stage

import mechkit


def assert_bearing_loads(result, expected):
    found = rows(result, "bearings")
    for name, forces in expected.items():
        assert [found[name][key] for key in ("fx_n", "fy_n", "fz_n")] == pytest.approx(forces, rel=1e-5, abs=2e-3)


def test_the_two_helical_stages_of_pygritbx():
    """Its second example. The loads do not depend on the diameters and widths, which are not from there."""
    shafts = [
        plain_shaft("high", -70, 290, 35, 208.75),
        plain_shaft("middle", -12, 233, 50, 208.75),
        plain_shaft("low", -15, 320, 70, 208.75, loads=[{"at": 288.75, "fy": 7219.27, "fx": 1804.82}]),
    ]
    stages = [
        stage("first", 149.5, 3, 50, ("high", 16, {"hand": "left"}), ("middle", 48), helix_angle=15),
        stage("second", 79, 4, 75, ("middle", 21, {"hand": "right"}), ("low", 63), helix_angle=15),
    ]
    result = mechkit.solve(gearbox(("high", -60, 31.5, 1500), ("low", 288.75), shafts, stages))
    expected = {
        "high.A": (0, 1120.596, 2290.789),
        "high.B": (2162.597, 1920.606, 5780.134),
        "middle.A": (0, 3921.718, -10890.568),
        "middle.B": (1544.712, -1749.430, -11016.223),
        "low.A": (0, 1842.829, 8599.779),
        "low.B": (-5512.130, -14275.589, 5236.089),
    }
    assert_bearing_loads(result, expected)
    assert result.tables["shafts"]["speed_rpm"] == pytest.approx([1500, -500, 500 / 3])
    assert result.tables["stages"]["misalignment_um"] == pytest.approx([59.676, 24.870], rel=1e-4)


def test_shifted_and_folded_stages_with_their_ratings():
    result = mechkit.solve(folded_reducer())
    expected = {
        "high.A": (0, -49.558, 3454.598),
        "high.B": (-1162.166, 184.506, 1178.398),
        "middle.A": (0, -1953.358, -7065.942),
        "middle.B": (-1144.991, -805.293, -8847.356),
        "low.A": (0, -399.263, 4493.048),
        "low.B": (2307.157, 3022.966, 6787.254),
    }
    assert_bearing_loads(result, expected)
    stages = result.tables["stages"]
    assert result.tables["shafts"]["power_kw"] == pytest.approx([15, 14.7, 14.406])
    assert stages["center_distance_mm"] == pytest.approx([113.626476, 144.065118])
    assert stages["misalignment_um"] == pytest.approx([24.785, 17.380], rel=1e-4)
    assert stages["k_h_beta"] == pytest.approx([3.2393, 2.5285], rel=1e-4)
    assert stages["min_contact_safety"] == pytest.approx([0.8223, 0.9986], rel=1e-4)
    assert stages["min_root_safety"] == pytest.approx([1.5989, 2.1473], rel=1e-4)


def test_the_bearing_loads_and_misalignments_of_an_idler_train():
    result = mechkit.solve(idler_train())
    expected = {"motor.A": (0, 351.225, 964.982), "idler.A": (0, 613.757, -1316.206), "drum.B": (0, -643.321, 234.150)}
    assert_bearing_loads(result, expected)
    assert result.tables["stages"]["misalignment_um"] == pytest.approx([2.5201, 1.0793], rel=1e-4)
    assert result.summary["output_speed_rpm"] == pytest.approx(950 * 20 / 71)


def test_a_bearings_life_over_a_duty():
    duty = [{"share": 60, "power": 10}, {"share": 30, "power": 15}, {"share": 10, "power": 22, "speed": 1000}]
    roller = {"name": "A", "at": 0, "type": "cylindrical_roller", "dynamic_rating": 60_000}
    result = mechkit.solve(edited(folded_reducer(k_a=1, duty=duty), shafts__1__bearings__0=roller))
    assert rows(result, "bearings")["middle.A"]["life_h"] == pytest.approx(38384.7, rel=1e-5)
