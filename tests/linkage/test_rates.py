"""Every kind of step against closed forms, closure and finite differences."""

import math

import numpy as np
import pytest
from generators.linkage_shapes import MECHANISMS, linkage
from helpers import assert_is_rate, changed, example, numbers

import mechkit
from mechkit.linkage.assembly import follow
from mechkit.linkage.mechanism import mechanism_of


@pytest.mark.parametrize("name", MECHANISMS)
def test_loops_close_and_rates_are_the_derivatives_of_places(name):
    design = MECHANISMS[name]
    result = mechkit.solve(changed(design, steps=2000))
    table = result.table()
    q = np.radians(table["input_deg"]) if "input_deg" in table else table["input_mm"]
    place = {point: complex(*design["points"][point]) for point in design["ground"]}
    for point in design["points"].keys() - place.keys():
        place[point] = table[f"{point}_x_mm"] + 1j * table[f"{point}_y_mm"]
        for axis in "xy":
            assert_is_rate(table[f"{point}_v{axis}_mm_s"], table[f"{point}_{axis}_mm"], q)
            assert_is_rate(table[f"{point}_a{axis}_mm_s2"], table[f"{point}_v{axis}_mm_s"], q)
    for link, (first, second, *_) in design["links"].items():
        length = math.dist(design["points"][first], design["points"][second])
        angle = np.radians(table[f"{link}_angle_deg"])
        np.testing.assert_allclose(place[second] - place[first], length * np.exp(1j * angle), atol=1e-8)
        assert_is_rate(table[f"{link}_omega_rad_s"], angle, q)
        assert_is_rate(table[f"{link}_alpha_rad_s2"], table[f"{link}_omega_rad_s"], q)
    assert result.summary["closure_residual_mm"] < 1e-9


@pytest.mark.parametrize("name", MECHANISMS)
def test_nothing_depends_on_steps(name):
    coarse, fine = (mechkit.solve(changed(MECHANISMS[name], steps=steps)) for steps in (1, 720))
    assert numbers(coarse.summary) == numbers(fine.summary)
    for column, values in coarse.table().items():
        np.testing.assert_allclose(values, fine.table()[column][::720], atol=1e-8)


def test_slider_crank_at_speed_against_its_closed_form():
    design = linkage({"O": [0, 0], "X": [9, 0], "A": [30, 0], "B": [130, 0]}, "OX", "OA AB", ("OA", 0, 360), ["BOX"])
    design["drive"] |= {"speed": "50 Hz", "acceleration": 40}
    result = mechkit.solve(design)
    table, omega = result.table(), 100 * math.pi
    q = np.radians(table["input_deg"])
    root = np.sqrt(100**2 - (30 * np.sin(q)) ** 2)
    slope = -30 * np.sin(q) - 450 * np.sin(2 * q) / root
    bend = -30 * np.cos(q) - 900 * np.cos(2 * q) / root - (450 * np.sin(2 * q)) ** 2 / root**3
    np.testing.assert_allclose(table["B_vx_mm_s"], slope * omega, atol=1e-8)
    np.testing.assert_allclose(table["B_ax_mm_s2"], bend * omega**2 + slope * 40, atol=1e-6)
    assert result.summary["B_stroke_mm"] == pytest.approx(60)
    assert result.summary["min_transmission_angle_deg"] == pytest.approx(math.degrees(math.acos(0.3)))


def test_four_bar_extremes_against_the_law_of_cosines():
    summary = mechkit.solve(example("linkage", steps=3)).summary
    ends = [math.acos((100**2 + 80**2 - reach**2) / (2 * 100 * 80)) for reach in (140, 60)]
    assert summary["rocker_swing_deg"] == pytest.approx(math.degrees(ends[0] - ends[1]), abs=1e-8)
    assert summary["min_transmission_angle_deg"] == pytest.approx(math.degrees(ends[1]), abs=1e-8)
    assert summary["grashof_class"] == "crank-rocker"


@pytest.mark.parametrize("speed", [60, -60])
def test_rows_that_run_against_the_speed_get_a_note(speed):
    result = mechkit.solve(example("linkage", drive={"link": "crank", "from": 90, "to": 0, "speed": speed}))
    assert result.table()["crank_omega_rad_s"][0] == pytest.approx(speed * np.pi / 30)
    assert bool(result.notes) == (speed > 0)


def test_accelerations_that_are_left_out_are_nan_and_change_nothing_else():
    mechanism = mechanism_of(mechkit.load(example("linkage")))
    chain = follow(mechanism, 0.0, math.tau).chain
    q = np.linspace(0.0, math.tau, 9)
    whole = chain.pose(q).points["P"]
    brief = chain._replace(wants_accelerations=False).pose(q).points["P"]
    np.testing.assert_array_equal([brief.z, brief.v], [whole.z, whole.v])
    assert np.isnan(brief.a.real).all() and np.isnan(brief.a.imag).all()
