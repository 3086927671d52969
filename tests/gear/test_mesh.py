import math

import numpy as np
import pytest
from helpers import changed, check, example
from hypothesis import given
from hypothesis import strategies as st

import mechkit
from mechkit.gear.geometry import pair_of
from mechkit.gear.outline import tooth


def pair(pinion, wheel, **more):
    return {"kind": "gear", "module": 2, "face_width": 20, "pinion": pinion, "wheel": wheel} | more


@pytest.mark.parametrize(("pinion", "largest"), [(13, 16), (14, 26), (15, 45), (16, 101), (17, 1309)])
def test_interference_begins_one_tooth_past_the_largest_wheel(pinion, largest):
    results = [mechkit.solve(pair({"teeth": pinion}, {"teeth": teeth})) for teeth in (largest, largest + 1)]
    assert [check(result, "interference").status for result in results] == ["pass", "fail"]


def test_the_tip_diameter_that_interference_offers_cures_it():
    message = check(mechkit.solve(pair({"teeth": 12}, {"teeth": 60})), "interference").message
    tip = float(message.split()[-2]) - 0.001
    cured = mechkit.solve(pair({"teeth": 12}, {"teeth": 60, "tip_diameter": tip}))
    assert check(cured, "interference").status == "pass"


@pytest.mark.parametrize(
    ("flags", "limit"),
    [
        (["--rack"], 2 / math.sin(math.radians(20)) ** 2),
        (["--rack", "--pressure-angle", "30", "--addendum", "0.8"], 6.4),
        (["--ratio", "1"], 2 / (math.sqrt(1 + 3 * math.sin(math.radians(20)) ** 2) - 1)),
    ],
)
def test_min_teeth_against_closed_forms(cli, flags, limit):
    summary = cli("gear", "min-teeth", *flags, "--format", "json").json["summary"]
    assert summary["min_pinion_teeth"] == pytest.approx(limit)


def test_the_rack_lies_between_external_and_internal_pairs(cli):
    found = cli("gear", "min-teeth", "--format", "json").json
    table, rack = found["tables"]["ratios"], found["summary"]["rack_limit"]
    assert max(table["external_limit"]) < rack < min(table["internal_limit"][1:])


def test_min_teeth_names_the_flag_at_fault(cli):
    outcome = cli("gear", "min-teeth", "--ratio", "0.5")
    assert outcome.status == 2
    assert "--ratio" in outcome.err


@given(st.integers(18, 60), st.integers(25, 120), st.floats(-0.2, 0.6), st.floats(-0.2, 0.6), st.floats(0, 35))
def test_a_centre_distance_gives_back_the_shift_that_made_it(z1, z2, x1, x2, helix):
    design = pair({"teeth": z1, "shift": x1}, {"teeth": z2, "shift": x2}, helix_angle=helix)
    summary = mechkit.solve(design).summary
    back = mechkit.solve(changed(design, wheel={"teeth": z2}, center_distance=summary["center_distance_mm"])).summary
    assert back["wheel_shift"] == pytest.approx(x2, abs=1e-9)
    assert summary["mesh_residual_mm"] < 1e-9
    assert summary["tip_clearance_mm"] == pytest.approx(0.5)


@pytest.mark.parametrize(("teeth", "shift"), [(8, 0.0), (14, -0.2), (20, 0.0), (17, 0.6), (60, -0.4)])
def test_the_outline_is_what_a_rolling_rack_leaves(teeth, shift):
    """Every point below the tip is touched by the rack at some instant, and cut into at none."""
    gear = pair_of(mechkit.load(pair({"teeth": teeth, "shift": shift}, {"teeth": 80}, module=1))).pinion
    points = tooth(gear, 1e-2)
    points = points[abs(points) < gear.da / 2 - 1e-9]
    turn = np.linspace(-1.3, 1.3, 20_001)[:, None]
    seen = points * np.exp(-1j * turn)
    along = np.abs((seen.imag + turn * teeth / 2) % math.pi - math.pi / 2)  # from the middle of a rack tooth
    alpha, radius = math.radians(20), 0.38
    # The rack's tooth is a trapezium grown by its tip radius.
    corner = complex(math.pi / 4 - (1.25 - radius) * math.tan(alpha) - radius / math.cos(alpha), radius - 1.25)
    offset = along + 1j * (seen.real - teeth / 2 - shift) - corner
    flank = offset * np.exp(1j * alpha)
    distance = np.where((offset.real > 0) & (flank.imag < 0), abs(offset), np.maximum(flank.real, -offset.imag))
    np.testing.assert_allclose(distance.min(axis=0), radius, atol=2e-6)


def test_tooth_forces_are_square_to_the_flank():
    summary = mechkit.solve(example("gear")).summary
    tangential, radial, axial = (summary[f"{name}_force_n"] for name in ("tangential", "radial", "axial"))
    assert tangential == pytest.approx(2000 * 9000 / (8 * 17 / math.cos(math.radians(15.8))))
    assert math.degrees(math.atan2(axial, tangential)) == pytest.approx(15.8)
    assert math.degrees(math.atan2(radial, math.hypot(axial, tangential))) == pytest.approx(20)


def test_stresses_scale_with_the_load_as_hertz_and_lewis_say():
    design = example("gear", accuracy=None)
    light, heavy = (
        mechkit.solve(changed(design, load=design["load"] | {"torque": torque})) for torque in (4000, 16_000)
    )
    for name, factor in (("contact_stress_mpa", 2), ("root_stress_mpa", 4)):
        np.testing.assert_allclose(heavy.table("gears")[name], factor * light.table("gears")[name])
    assert (light.status, heavy.status) == ("warn", "fail")


def test_what_the_formulas_do_not_cover_is_not_rated():
    ring = mechkit.solve(example("gear-internal", load={"torque": 50, "speed": 1000}))
    assert ring.summary["rating"] == "not rated"
    assert ring.summary["min_contact_safety"] is None
    design = example("gear")
    iron = mechkit.solve(changed(design, material={"treatment": "cast_iron", "root_limit": 500}))
    assert iron.summary["min_root_safety"] is None
    assert any("not rated" in one.message for one in iron.checks)


def test_a_centre_distance_that_contradicts_the_shifts_is_refused():
    with pytest.raises(mechkit.InputError, match="needs a wheel shift"):
        mechkit.solve(pair({"teeth": 20}, {"teeth": 40, "shift": 0}, center_distance=61))
    with pytest.raises(mechkit.NoSolutionError, match=r"more than 56\.38"):
        mechkit.solve(pair({"teeth": 20}, {"teeth": 40}, center_distance=50))


@pytest.mark.parametrize(("as_cut", "status"), [(0.1, "pass"), (0.25, "fail")])
def test_backlash_is_what_the_spans_lose(as_cut, status):
    result = mechkit.solve(example("gear", pinion={"teeth": 17, "shift": 0.145, "generating_shift": as_cut}))
    gears = result.table("gears")
    assert check(result, "backlash")[1:3] == (status, pytest.approx(gears["span_mm"][0] - gears["span_as_cut_mm"][0]))


def test_a_safety_that_is_asked_for_fails_when_it_cannot_be_rated():
    design = example("gear", material={"contact_limit": 1500, "elastic_modulus": 206}, limits={"contact_safety": 1.2})
    result = mechkit.solve(design)
    assert [check(result, name).status for name in ("pitting", "bending", "units")] == ["fail", "warn", "warn"]
    assert "material.treatment, material.flank_rz" in check(result, "pitting").message


def test_the_cutter_that_a_ring_is_rated_with_is_checked_as_if_it_were_given():
    ring = {"teeth": 60, "shift": 1, "internal": True}
    design = {"kind": "gear", "module": 3, "face_width": 30, "rack": {"dedendum": 1.157, "root_radius": 0.2}}
    design |= {"pinion": {"teeth": 40, "shift": 0.3}, "load": {"torque": 50, "speed": 100}}
    chosen, given = (mechkit.solve(design | {"wheel": ring | keys}) for keys in ({}, {"cutter": {"teeth": 40}}))
    assert check(chosen, "root_fillet") == check(given, "root_fillet")
    assert check(chosen, "root_fillet").value < 0
