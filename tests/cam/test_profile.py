"""Seeded cams of every follower, against what a real follower would do on them."""

import itertools
import math
import random
import re

import numpy as np
import pytest
from helpers import changed, check, example, numbers

import mechkit

SMOOTH = ["cubic", "harmonic", "cycloidal", "poly345", "poly4567", "modified_sine", "modified_trapezoid", "parabolic"]
CASES = list(itertools.product(["knife", "roller", "flat"], ["translating", "oscillating"], ["ccw", "cw"], range(2)))
every_follower = pytest.mark.parametrize("case", CASES, ids=lambda case: "-".join(map(str, case)))
every_roller = pytest.mark.parametrize("case", [case for case in CASES if case[0] == "roller"], ids=str)
BLENDED = [
    {"rise": 6, "over": 130, "law": "uniform"},
    {"rise": 1, "over": 60, "law": "blend", "end_acceleration": -5},
    {"fall": 7, "over": 170, "law": "blend", "through": [{"at": 70, "lift": -3.4}]},
]


def random_cam(case, **changes):
    kind, motion, rotation, _ = case
    rng = random.Random(str(case))
    follower = {"type": kind, "motion": motion} | ({"radius": rng.uniform(5, 12)} if kind == "roller" else {})
    follower |= {"offset": rng.uniform(-8, 8)} if motion == "translating" or kind == "flat" else {"arm_length": 100}
    follower |= {"pivot_distance": rng.uniform(115, 130)} if motion == "oscillating" else {}
    lift, rise, fall = rng.uniform(5, 10), rng.uniform(120, 160), rng.uniform(120, 160)
    plan = [
        {"rise": lift, "over": rise, "law": rng.choice(SMOOTH)},
        {"dwell": 20},
        {"fall": lift, "over": fall, "law": rng.choice(SMOOTH)},
        {"dwell": 340 - rise - fall},
    ]
    load = {"force": 100, "spring_rate": 3} if motion == "translating" else {"torque": 9, "spring_rate": 0.1}
    design = {"kind": "cam", "follower": follower, "rotation": rotation, "motion": plan, "load": load}
    return changed(design | {"base_radius": rng.uniform(55, 70)}, **changes)


def set_down(follower, profile, wall=1):
    """The height or arm angle at which the follower first meets these points: lowered, or raised to an outer wall."""
    radius, pivot = follower.get("radius", 0), follower.get("pivot_distance")
    if follower["type"] == "flat" and pivot:
        arm = pivot - profile
        return np.degrees(np.max(np.arcsin(follower["offset"] / abs(arm)) - np.angle(arm)))
    if follower["type"] == "flat":
        return profile.imag.max()
    if pivot:
        arm, length = pivot - profile, follower["arm_length"]
        miss, height = abs(arm) - length, -np.angle(arm, deg=True)
        touch = height + wall * np.degrees(
            np.arccos(np.minimum((abs(arm) ** 2 + length**2 - radius**2) / (2 * length * abs(arm)), 1))
        )
    else:
        miss, height = profile.real - follower["offset"], profile.imag
        touch = height + wall * np.sqrt(np.maximum(radius**2 - miss**2, 0))
    if radius:
        return wall * (wall * touch)[(abs(miss) < radius) & (height > 0)].max()
    at = np.flatnonzero(miss[:-1] * miss[1:] <= 0)
    return np.max(height[at] + (height[at + 1] - height[at]) * miss[at] / (miss[at] - miss[at + 1]))


def assert_makes_its_motion(design, wall=1):
    table, prefix = mechkit.solve(design).table(), "" if wall > 0 else "outer_"
    points, sense = table[f"{prefix}x_mm"] + 1j * table[f"{prefix}y_mm"], 1 if design["rotation"] == "ccw" else -1
    angles = np.arange(0.02, 360, 7.3)  # between the rows, so that no row is simply read back
    turned = (points * np.exp(1j * sense * math.radians(angle)) for angle in angles)
    places = np.array([set_down(design["follower"], profile, wall) for profile in turned])
    asked = np.interp(angles, table["angle_deg"], table.get("lift_mm", table.get("swing_deg")))
    np.testing.assert_allclose(places - places[0], asked - asked[0], atol=3e-4)
    assert table["radius_mm"].min() == pytest.approx(design["base_radius"])
    return places


@every_follower
@pytest.mark.parametrize("changes", [{}, {"motion": BLENDED}], ids=["laws", "blends"])
def test_a_follower_set_down_on_the_profile_makes_the_motion_asked_for(case, changes):
    assert_makes_its_motion(random_cam(case, steps=7200, **changes))


@every_roller
@pytest.mark.parametrize("changes", [{}, {"motion": BLENDED}], ids=["laws", "blends"])
def test_both_walls_of_a_groove_put_the_roller_in_one_place(case, changes):
    design = random_cam(case, steps=7200, closure="groove", **changes)
    np.testing.assert_allclose(assert_makes_its_motion(design, -1), assert_makes_its_motion(design), atol=3e-4)


def with_friction(design):
    design = design | {"friction": {"contact": 0.1, "guide": 0.2, "pivot": 0.3}, "steps": 97}
    if design["follower"]["motion"] == "translating":
        return design | {"guide": {"length": 60, "overhang": 40}}
    return design | {"follower": design["follower"] | {"pivot_diameter": 20}}


def sliding_loss(design, table, force):
    """In N·m per radian of the cam: each friction force of `with_friction` times the distance that it slides."""
    sense = 1 if design["rotation"] == "ccw" else -1
    prefix = "pitch_" if design["follower"]["type"] == "roller" else ""
    point = (table[f"{prefix}x_mm"] + 1j * table[f"{prefix}y_mm"]) * np.exp(1j * sense * np.radians(table["angle_deg"]))
    if design["follower"]["motion"] == "translating":
        velocity = 1j * table["velocity_mm_rad"]
        in_bearing = 0.2 * (table["near_guide_force_n"] + table["far_guide_force_n"]) * abs(velocity)
    else:
        swing = np.radians(table["velocity_deg_rad"])
        velocity = -1j * swing * (point - design["follower"]["pivot_distance"])
        in_bearing = 0.3 * 10 * force * abs(swing)
    at_contact = force * math.sin(math.atan(0.1)) * abs(1j * sense * point - velocity)
    return (in_bearing + at_contact) / 1000


@every_roller
def test_in_a_groove_the_extra_power_is_what_the_sliding_loses(case):
    design = with_friction(random_cam(case, closure="groove", speed=900))
    translating = design["follower"]["motion"] == "translating"
    design["load"] = {"mass": 2} if translating else {"inertia": 0.01}
    table = mechkit.solve(design).table()
    assert table["contact_force_n"].any() and table["outer_force_n"].any()
    assert not (table["contact_force_n"] * table["outer_force_n"]).any()
    if translating:
        work = 2 * table["acceleration_mm_s2"] / 1000 * table["velocity_mm_rad"] / 1000
    else:
        work = 0.01 * np.radians(table["acceleration_deg_s2"]) * np.radians(table["velocity_deg_rad"])
    loss = sliding_loss(design, table, table["contact_force_n"] + table["outer_force_n"])
    np.testing.assert_allclose(table["torque_nm"], work + loss, atol=1e-9)


@every_follower
def test_curvature_is_that_of_the_circle_through_neighbouring_points(case):
    table = mechkit.solve(random_cam(case, steps=3600)).table()
    z = table["x_mm"] + 1j * table["y_mm"]
    turn = np.angle((z[2:] - z[1:-1]) / (z[1:-1] - z[:-2])) * (-1 if case[2] == "ccw" else 1)
    miss = np.abs(2 * turn / abs(z[2:] - z[:-2]) - 1 / table["curvature_radius_mm"][1:-1])
    assert np.quantile(miss, 0.99) < 1e-6  # all but the rows beside a jump


@every_follower
def test_without_friction_drive_power_is_output_power(case):
    design = random_cam(case)
    result = mechkit.solve(design)
    table = result.table()
    if "lift_mm" in table:
        power = (100 + 3 * table["lift_mm"]) * table["velocity_mm_rad"] / 1000
    else:
        power = (9 + 0.1 * table["swing_deg"]) * np.radians(table["velocity_deg_rad"])
    np.testing.assert_allclose(table["torque_nm"], power, atol=1e-10)
    assert result.summary["contact_residual_mm"] < 1e-10


@every_follower
def test_with_friction_the_extra_power_is_what_the_sliding_loses(case):
    design = with_friction(random_cam(case))
    table = mechkit.solve(design).table()
    frictionless = mechkit.solve(changed(design, friction=None)).table()
    loss = sliding_loss(design, table, table["contact_force_n"])
    np.testing.assert_allclose(table["torque_nm"] - frictionless["torque_nm"], loss, atol=1e-10)


@every_follower
def test_peaks_are_true_at_any_steps(case):
    coarse, fine = (mechkit.solve(random_cam(case, steps=steps)) for steps in (1, 50_000))
    table, summary = fine.table(), fine.summary
    assert numbers(coarse.summary) == numbers(summary)
    radius = table["curvature_radius_mm"]
    for true, sampled in (
        (summary["max_contact_force_n"], table["contact_force_n"].max()),
        (summary["max_torque_nm"], abs(table["torque_nm"]).max()),
        (-summary["min_curvature_radius_mm"], -radius[radius > 0].min()),
        (
            max(summary[f"max_{one}_pressure_angle_deg"] for one in ("rise", "return")),
            abs(table["pressure_angle_deg"]).max(),
        ),
    ):
        assert -1e-7 < true - sampled < 1e-3 * (1 + abs(true))


@every_follower
def test_the_sized_cam_passes_and_a_slightly_smaller_one_does_not(case):
    design = random_cam(case, base_radius="auto", limits={"curvature_radius": 12})
    sized = mechkit.solve(design)
    smaller = mechkit.solve(changed(design, base_radius=sized.summary["base_radius_mm"] * (1 - 1e-6)))
    missed = [
        [one.name for one in r.checks if one.status != "pass" and one.name != "continuity"] for r in (sized, smaller)
    ]
    decided = {
        "curvature_radius": "undercut",
        "return_pressure_angle": "pressure_angle",
        "pressure_angle": "pressure_angle",
    }
    assert missed == [[], [decided.get(sized.summary["sized_by"], "roller_size")]]


@pytest.mark.parametrize("limits", [{}, {"curvature_radius": 22}])
def test_no_offset_allows_a_smaller_cam_than_the_best(limits):
    def sized(offset):
        follower = {"type": "roller", "radius": 5, "offset": offset}
        return mechkit.solve(example("cam", follower=follower, base_radius="auto", limits=limits)).summary

    found = sized(0)
    assert sized(found["best_offset_mm"])["base_radius_mm"] == pytest.approx(found["best_offset_base_radius_mm"])
    assert min(sized(e)["base_radius_mm"] for e in range(-10, 11)) > found["best_offset_base_radius_mm"] - 0.01


def angles_in(message):
    return [float(angle) for angle in re.findall(r"([\d.]+)°", message)]


def test_lift_off_of_a_harmonic_cam_against_its_closed_form():
    # Q = F + m ω² (h/2) cos φ for one harmonic rise and fall in a turn.
    motion = [{change: 20, "over": 180, "law": "harmonic"} for change in ("rise", "fall")]
    result = mechkit.solve(example("cam", motion=motion, load={"force": 50, "mass": 1}, speed="100 rad/s"))
    assert result.summary["lift_off_speed_rpm"] == pytest.approx(math.sqrt(50 / 0.01) * 30 / math.pi)
    assert check(result, "contact").status == "fail" and angles_in(check(result, "contact").message) == [180, 120, 240]
    assert np.isnan(result.table()["contact_force_n"][121:240]).all()


def test_a_jam_is_where_the_pressure_angle_passes_the_formula():
    design = example(
        "cam", friction={"contact": 0.03, "guide": 0.4}, guide={"length": 15, "overhang": 90}, steps=36_000
    )
    result = mechkit.solve(design)
    table = result.table()
    limit = np.degrees(np.arctan(15 / (0.4 * (15 + 2 * (90 - table["lift_mm"])))) - math.atan(0.03))
    jammed = table["angle_deg"][table["pressure_angle_deg"] > limit]
    assert angles_in(check(result, "jamming").message) == pytest.approx(jammed[[0, -1]], abs=0.02)
    assert result.summary["jam_angle_deg"] == pytest.approx(limit[0]) and result.summary["max_contact_force_n"] is None


def test_undercut_of_a_flat_face_is_where_the_radius_is_negative():
    result = mechkit.solve(example("cam-flat-sized", base_radius=30, steps=36_000))
    table = result.table()
    cut = table["angle_deg"][30 + table["lift_mm"] + table["acceleration_mm_rad2"] < 0]
    assert angles_in(check(result, "undercut").message)[1::3] == pytest.approx(cut[[0, -1]], abs=0.02)


def test_a_corner_undercuts_a_roller_but_not_a_knife():
    motion = [{change: 10, "over": 180, "law": "uniform"} for change in ("rise", "fall")]
    roller, knife = (
        mechkit.solve(example("cam", motion=motion, follower=follower, speed=None))
        for follower in ({"type": "roller", "radius": 5}, {"type": "knife"})
    )
    assert (roller.summary["min_curvature_radius_mm"], roller.status, knife.status) == (-5, "fail", "warn")


def test_an_arm_that_no_cam_suits_has_no_solution():
    with pytest.raises(mechkit.NoSolutionError, match="still misses pressure_angle"):
        mechkit.solve(example("cam-oscillating", limits={"pressure_angle": 8}))
    with pytest.raises(mechkit.NoSolutionError, match=r"from 10.00 mm to"):
        mechkit.solve(example("cam-oscillating", base_radius=5))


def test_the_workshop_table_is_not_saved_without_a_design_file(cli):
    assert cli("cam", "profile", "-o", "p.csv").status == 2


def test_the_workshop_table_fits_80_columns(cli):
    lines = cli("cam", "profile").out.splitlines()
    assert len(lines) > 361 and max(map(len, lines)) <= 80
