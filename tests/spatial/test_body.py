import math
import os
import random
import re
from itertools import combinations

import generated
import numpy as np
import pytest
from helpers import CONFIGS, assert_is_rate, changed, check, example, numbers
from retrace import retraced_in_inches
from scipy.spatial.transform import Rotation

import mechkit

Z = [0, 0, 1]
SURFACES = {
    "kind": "spatial",
    "points": {"A": [30, 0, 0], "B": [30, 0, 80], "C": [90, 0, 40], "D": [40, 60, 20]},
    "drive": {"point": "A", "path": {"x": "30*cos(q)", "y": "20*sin(q)", "z": "5*q"}, "from": 0, "to": 1},
    "guides": [
        {"point": "B", "plane": {"normal": [0, 1, 0]}},
        {"point": "C", "sphere": {"center": [95, 10, -60]}},
        {"point": "D", "surface": "x - 4 - y^2/100"},
    ],
}
DESIGNS = {name: example(name) for name in ("spatial", "spatial-rssr", "spatial-wishbone")} | {"surfaces": SURFACES}


def vectors(table, pattern):
    return np.column_stack([table[pattern.format(axis)] for axis in "xyz"])


def rates(table, point, order):
    patterns = ["{}_mm", "v{}_mm_s", "a{}_mm_s2", *(f"d{k}{{}}_mm_s{k}" for k in range(3, 9))]
    return vectors(table, f"{point}_{patterns[order]}")


def four_bar(crank, coupler, rocker, **drive):
    """Drawn with the crank at 90 degrees; the frame is 100 long."""
    span = complex(100, -crank)
    along = (abs(span) ** 2 + coupler**2 - rocker**2) / (2 * abs(span))
    joint = 1j * crank + complex(along, math.sqrt(coupler**2 - along**2)) * span / abs(span)
    return {
        "kind": "spatial",
        "points": {"A": [0, crank, 0], "B": [joint.real, joint.imag, 0], "P": [20, 150, 0]},
        "drive": {"point": "A", "circle": {"center": [0, 0, 0], "axis": Z}, "from": 0, "to": 360} | drive,
        "guides": [
            {"point": "B", "circle": {"center": [100, 0, 0], "axis": Z}},
            {"point": "P", "plane": {"normal": Z}},
        ],
    }


def test_hookes_joint_against_its_closed_form():
    result = mechkit.solve(example("spatial-hooke"))
    table, bend = result.table(), math.atan2(17.101007, 46.984631)
    turn = np.radians(table["input_deg"])
    output = np.unwrap(np.arctan2(np.sin(turn) * math.cos(bend), np.cos(turn)))
    np.testing.assert_allclose(np.radians(table["B_angle_deg"]), output, atol=1e-10)
    speed = math.cos(bend) / (1 - (math.sin(bend) * np.sin(turn)) ** 2)
    np.testing.assert_allclose(table["B_omega_rad_s"], speed, atol=1e-10)
    np.testing.assert_allclose(table["screw_pitch_mm_rad"], 0, atol=1e-9)
    assert result.summary["full_turn_closes"] is True


def test_a_planar_four_bar_in_space_agrees_with_the_planar_solver():
    design = four_bar(40, 100, 80, speed=240, acceleration=30)
    flat = {
        "kind": "linkage",
        "points": {name: place[:2] for name, place in design["points"].items()} | {"O": [0, 0], "Q": [100, 0]},
        "ground": ["O", "Q"],
        "links": {"crank": ["O", "A"], "coupler": ["A", "B", "P"], "rocker": ["Q", "B"]},
        "drive": {"link": "crank", "from": 90, "to": 450, "speed": 240, "acceleration": 30},
    }
    space, plane = mechkit.solve(design), mechkit.solve(flat)
    same = {name: name for name in plane.table() if name.startswith(("P_", "B_"))}
    same |= {"omega_z_rad_s": "coupler_omega_rad_s", "alpha_z_rad_s2": "coupler_alpha_rad_s2"}
    for ours, theirs in (same | {"B_alpha_rad_s2": "rocker_alpha_rad_s2"}).items():
        np.testing.assert_allclose(space.table()[ours], plane.table()[theirs], rtol=1e-9, atol=1e-7)
    assert space.summary["B_swing_deg"] == pytest.approx(plane.summary["rocker_swing_deg"], rel=1e-9)
    assert space.summary["P_stroke_y_mm"] == pytest.approx(plane.summary["P_stroke_y_mm"], rel=1e-9)


@pytest.mark.parametrize("name", DESIGNS)
def test_distances_in_the_body_are_constant_to_every_order(name):
    design = changed(DESIGNS[name], order=8, steps=24)
    table = mechkit.solve(design).table()
    for first, second in combinations(design["points"], 2):
        arm = [rates(table, first, order) - rates(table, second, order) for order in range(9)]
        drawn = math.dist(design["points"][first], design["points"][second])
        np.testing.assert_allclose(np.linalg.norm(arm[0], axis=1), drawn, rtol=1e-12)
        for order in range(1, 9):
            leibniz = np.array([math.comb(order, k) * arm[k] * arm[order - k] for k in range(order + 1)])
            assert np.abs(leibniz.sum(axis=(0, 2))).max() <= 1e-10 * np.abs(leibniz).max()


def test_each_derivative_is_the_rate_of_the_one_before():
    table = mechkit.solve(changed(SURFACES, order=8, steps=1000)).table()
    for order in range(8):
        assert_is_rate(rates(table, "D", order + 1), rates(table, "D", order), table["input"])
    assert_is_rate(table["alpha_x_rad_s2"], table["omega_x_rad_s"], table["input"])


@pytest.mark.parametrize("name", DESIGNS)
def test_the_screw_gives_every_velocity_and_the_euler_angles_every_place(name):
    design = changed(DESIGNS[name], steps=12)
    table, (first, second, third, *_) = mechkit.solve(design).table(), design["points"]
    omega, through = vectors(table, "omega_{}_rad_s"), vectors(table, "screw_point_{}_mm")
    for point in design["points"]:
        velocity = np.cross(omega, rates(table, point, 0) - through) + omega * table["screw_pitch_mm_rad"][:, None]
        np.testing.assert_allclose(rates(table, point, 1), velocity, atol=1e-8)
    turn = Rotation.from_euler("ZXZ", np.column_stack([table[f"{a}_deg"] for a in ("psi", "theta", "phi")]), True)
    along, beside = (turn.inv().apply(rates(table, one, 0) - rates(table, first, 0)) for one in (second, third))
    np.testing.assert_allclose([along[:, 0], along[:, 1], beside[:, 1]], 0, atol=1e-9)
    assert min(along[:, 2].min(), beside[:, 0].min()) > 0


@pytest.mark.parametrize("name", DESIGNS)
def test_nothing_depends_on_steps(name):
    coarse, fine = (mechkit.solve(changed(DESIGNS[name], steps=steps)) for steps in (2, 2000))
    assert numbers(coarse.summary) == numbers(fine.summary)
    for column, values in coarse.table().items():
        np.testing.assert_allclose(values, fine.table()[column][::1000], rtol=1e-9, atol=1e-8)
    for column, values in fine.table().items():
        if stroke := fine.summary.get(re.sub(r"_([xyz]_mm)$", r"_stroke_\1", column)):
            assert stroke * (1 - 1e-5) < np.ptp(values) <= stroke + 1e-9


def test_a_curve_by_formulas_is_the_circle_that_they_describe():
    design = example("spatial")
    curve = {"point": "A2", "curve": ["hypot(x - 70, z - 110) - 70", "y - 40"]}
    by_formula = mechkit.solve(changed(design, guides=[curve, design["guides"][1]])).table()
    by_shape = mechkit.solve(design).table()
    for column, values in by_formula.items():
        np.testing.assert_allclose(values, by_shape[column], rtol=1e-8, atol=1e-8)


def test_a_body_that_only_slides_has_no_screw_axis():
    along = {"direction": [3, 0, 4]}
    design = changed(
        SURFACES,
        drive={"point": "A", "line": along, "from": "-1 in", "to": 500, "speed": "1 m/s"},
        guides=[{"point": "B", "line": along}, {"point": "D", "plane": {"normal": [4, 0, -3]}}],
    )
    table = mechkit.solve(design).table()
    np.testing.assert_allclose(table["C_z_mm"], 40 + 0.8 * np.linspace(-25.4, 500, 361))
    np.testing.assert_allclose(table["D_vx_mm_s"], 600)
    assert np.isnan(table["screw_pitch_mm_rad"]).all()


def test_a_radius_makes_the_drawing_a_first_guess():
    guides = [SURFACES["guides"][0], {"point": "C", "sphere": {"center": [95, 10, -60], "radius": 105}}]
    result = mechkit.solve(changed(SURFACES, guides=[*guides, SURFACES["guides"][2]]))
    np.testing.assert_allclose(np.linalg.norm(rates(result.table(), "C", 0) - [95, 10, -60], axis=1), 105)
    moves = [math.dist(rates(result.table(), name, 0)[0], place) for name, place in SURFACES["points"].items()]
    assert result.summary["moved_from_drawing_mm"] == pytest.approx(max(moves))
    assert f"{max(moves):.4g} mm" in result.notes[0]


@pytest.mark.parametrize("steps", [1, 7, 360])
@pytest.mark.parametrize(("crank", "coupler", "rocker"), [(60, 70, 70), (40, 70, 69.99)])
def test_the_end_of_the_reach_is_reported_where_it_comes(crank, coupler, rocker, steps):
    last = math.degrees(math.acos((crank**2 + 100**2 - (coupler + rocker) ** 2) / (200 * crank))) - 90
    with pytest.raises(mechkit.NoSolutionError, match=f"past an input of {last:.2f}°.*circle of B") as caught:
        mechkit.solve(changed(four_bar(crank, coupler, rocker), steps=steps))
    low, high = map(float, re.search(r"from (\S+)° to (\S+)°", str(caught.value)).groups())
    inside = mechkit.solve(four_bar(crank, coupler, rocker, **{"from": low, "to": high}))
    assert check(inside, "regularity").status == "warn"


def test_a_parallelogram_stops_at_its_flat_pose():
    with pytest.raises(mechkit.NoSolutionError, match=r"90\.00°: a dead point"):
        mechkit.solve(four_bar(40, 100, 40))


def test_a_body_drawn_at_a_dead_point_has_no_solution():
    design = four_bar(40, 100, 80)
    design["points"]["B"] = [50, 20, 0]
    with pytest.raises(mechkit.NoSolutionError, match="drawn at a dead point"):
        mechkit.solve(design)


@pytest.mark.parametrize(
    ("last", "words"),
    [
        ([], "needs 6 equations"),
        ([{"point": "D", "line": {"direction": Z}}], "remove a guide"),
        ([{"point": "B", "plane": {"normal": [0, -2, 0]}}], "plane of B are dependent"),
        ([{"point": "A", "plane": {"normal": Z}}], "the drive and the plane of A are dependent"),
        ([{"point": "D", "surface": "(x - 40)^2"}], "no slope"),
        ([{"point": "D", "surface": "__import__('os')"}], "not allowed"),
        ([{"point": "D", "cylinder": {"center": [40, 60, 0], "axis": Z}}], "on this axis"),
        ([{"point": "E", "plane": {"normal": Z}}], "no point 'E'"),
    ],
)
def test_a_wrong_set_of_guides_is_bad_input(last, words):
    with pytest.raises(mechkit.InputError, match=words):
        mechkit.solve(changed(SURFACES, guides=SURFACES["guides"][:2] + last))


def test_a_rod_that_can_spin_is_told_how_to_stop():
    design = example("spatial-rssr")
    with pytest.raises(mechkit.InputError, match="spin"):
        mechkit.solve(changed(design, guides=design["guides"][:1]))


def test_a_range_is_met_a_whole_turn_away():
    near = mechkit.solve(four_bar(60, 70, 70, **{"from": -40, "to": -20}))
    away = mechkit.solve(four_bar(60, 70, 70, **{"from": 320, "to": 340}))
    np.testing.assert_allclose(away.table()["P_x_mm"], near.table()["P_x_mm"])
    assert away.table()["input_deg"][0] == 320 and "met at -40° to -20°" in away.notes[0]


def far_from_drawing():
    rod = {"point": "C", "sphere": {"center": [95, 10, -60], "radius": 120}}
    return changed(SURFACES, guides=[SURFACES["guides"][0], rod, SURFACES["guides"][2]])


def test_an_assembly_far_from_the_drawing_warns():
    assert check(mechkit.solve(far_from_drawing()), "drawing").value >= 120 - math.hypot(5, 10, 100)


@pytest.mark.parametrize(("z", "has_corner"), [("5*abs(q - 0.4) - 2", True), ("5*abs(q - 0.4)^3", False)])
def test_a_corner_in_a_path_warns(z, has_corner):
    design = changed(SURFACES)
    design["drive"]["path"]["z"] = z
    corners = [one.message for one in mechkit.solve(design).checks if one.name == "corner"]
    assert bool(corners) == has_corner and all("0.4000" in message for message in corners)


def test_formulas_of_an_inch_file_are_in_inches():
    metric = mechkit.solve(SURFACES).table()
    inch = mechkit.solve(changed(SURFACES, units="inch")).table()
    np.testing.assert_allclose(inch["D_x_in"], metric["D_x_mm"])
    np.testing.assert_allclose(inch["D_az_in_s2"], metric["D_az_mm_s2"], atol=1e-9)


@pytest.mark.parametrize("manner", [generated.sensible, generated.absurd])
def test_every_check_retraces_and_no_inch_message_is_metric(manner):
    examples = [example(path.stem) for path in CONFIGS.glob("spatial*.yaml")]
    drawn = [manner(random.Random(seed), "spatial") for seed in range(int(os.environ.get("GENERATED", "20")))]
    for result in retraced_in_inches([*examples, far_from_drawing(), *drawn]):
        judged = {check.name for check in result.checks if check.value is not None}
        assert {working.check for working in result.working()} == judged
        assert set(result.headline) <= set(result.summary)
