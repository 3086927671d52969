import cmath
import math

import numpy as np
import pytest
from helpers import changed, check, example

import mechkit

E = 210_000


def plain(length=1000, diameter=40, bearings=None, **more):
    return {
        "kind": "shaft",
        "sections": [{"length": length, "diameter": diameter}],
        "bearings": [{"at": at} for at in bearings or (0, length)],
    } | more


def stiffness(diameter=40):
    return E * math.pi * diameter**4 / 64


def random_shaft(seed):
    rng = np.random.default_rng(seed)
    sections = [
        {"length": rng.uniform(20, 200), "diameter": rng.uniform(25, 70), "bore": rng.choice([0, 12.0])}
        | ({"end_diameter": rng.uniform(25, 70)} if rng.random() < 0.3 else {})
        for _ in range(rng.integers(1, 6))
    ]
    length = sum(section["length"] for section in sections)
    bearings = [
        {"at": at * length, "locating": not index} | ({"stiffness": 10 ** rng.uniform(4, 7)} if index % 2 else {})
        for index, at in enumerate(rng.choice(np.linspace(0, 1, 21), rng.integers(2, 6), replace=False))
    ]
    gears = [
        {"at": rng.uniform(0, length), "pitch_diameter": rng.uniform(80, 300), "power": power}
        | {"helix_angle": rng.uniform(0, 30), "hand": hand, "mesh_angle": rng.uniform(0, 360)}
        for power, hand in ((10, "left"), (-4, "right"), ("auto", "left"))
    ]
    loads = [dict(zip(("fx", "fy", "fz", "my", "mz"), rng.normal(0, 300, 5)), at=rng.uniform(0, length))]
    theory = "timoshenko" if seed % 2 else "euler"
    parts = {"sections": sections, "bearings": bearings, "gears": gears, "loads": loads}
    return {"kind": "shaft", "speed": rng.choice([-700.0, 700.0]), "theory": theory} | parts


def forces(table):
    return np.column_stack([table["fx_n"], table["fy_n"], table["fz_n"]])


@pytest.mark.parametrize("seed", range(25))
def test_forces_and_moments_balance_in_space(seed):
    design = random_shaft(seed)
    result, (load,) = mechkit.solve(design), design["loads"]
    places = [[bearing["at"], 0, 0] for bearing in design["bearings"]] + [[load["at"], 0, 0]]
    for gear in design["gears"]:
        contact = cmath.rect(gear["pitch_diameter"] / 2, math.radians(gear["mesh_angle"]))
        places.append([gear["at"], contact.real, contact.imag])
    acting = np.vstack(
        [forces(result.table("bearings")), [load["fx"], load["fy"], load["fz"]], forces(result.table("gears"))]
    )
    np.testing.assert_allclose(acting.sum(axis=0), 0, atol=1e-7)
    moments = np.cross(places, acting).sum(axis=0) + 1000 * np.array([0, load["my"], load["mz"]])
    np.testing.assert_allclose(moments, 0, atol=1e-4)
    assert result.summary["support_residual_mm"] < 1e-10


@pytest.mark.parametrize("seed", range(25))
def test_deflections_are_reciprocal(seed):
    design = random_shaft(seed)
    first, second = (gear["at"] for gear in design["gears"][:2])

    def deflection(loaded, read):
        loads = [{"at": loaded, "fy": 1000}, {"at": read}]
        diagram = mechkit.solve(changed(design, gears=None, loads=loads)).table("diagram")
        return diagram["deflection_y_mm"][np.abs(diagram["x_mm"] - read).argmin()]

    assert deflection(first, second) == pytest.approx(deflection(second, first), rel=1e-7, abs=1e-12)


@pytest.mark.parametrize("seed", range(25))
def test_turning_every_load_turns_the_answer(seed):
    design, angle = random_shaft(seed), 37.0 + 11 * seed
    turn, (load,) = cmath.rect(1, math.radians(angle)), design["loads"]
    force, couple = complex(load["fy"], load["fz"]) * turn, complex(load["my"], load["mz"]) * turn
    turned = changed(
        design,
        gears=[gear | {"mesh_angle": gear["mesh_angle"] + angle} for gear in design["gears"]],
        loads=[load | {"fy": force.real, "fz": force.imag, "my": couple.real, "mz": couple.imag}],
    )
    before, after = mechkit.solve(design), mechkit.solve(turned)
    for table, y, z in (("bearings", "fy_n", "fz_n"), ("diagram", "deflection_y_mm", "deflection_z_mm")):
        old, new = (result.table(table)[y] + 1j * result.table(table)[z] for result in (before, after))
        np.testing.assert_allclose(new, old * turn, atol=1e-9 * abs(old).max())
    assert after.summary["max_stress_mpa"] == pytest.approx(before.summary["max_stress_mpa"])


def test_the_peak_deflection_of_an_off_centre_load_lies_between_rows():
    summary = mechkit.solve(plain(loads=[{"at": 830, "fz": 500}])).summary
    square = 1000**2 - 170**2
    assert summary["max_deflection_mm"] == pytest.approx(500 * 170 * square**1.5 / (9 * 3**0.5 * 1000 * stiffness()))
    assert summary["max_deflection_at_mm"] == pytest.approx(math.sqrt(square / 3), abs=1e-4)


def test_two_equal_spans_under_their_own_weight():
    weight = 7850e-9 * 9.80665 * math.pi * 20**2 * 500
    reactions = mechkit.solve(plain(bearings=(0, 500, 1000), gravity=True)).table("bearings")["fy_n"]
    np.testing.assert_allclose(reactions, weight * np.array([3, 10, 3]) / 8)


def test_shear_adds_its_closed_form_to_the_deflection():
    euler, sheared = (
        mechkit.solve(plain(200, loads=[{"at": 100, "fy": 1e4}], theory=theory)) for theory in ("euler", "timoshenko")
    )
    cowper, modulus = 6 * 1.3 / (7 + 6 * 0.3), E / 2.6
    added = sheared.summary["max_deflection_mm"] - euler.summary["max_deflection_mm"]
    assert added == pytest.approx(1e4 * 200 / (4 * cowper * modulus * math.pi * 20**2))
    assert check(euler, "shear_deformation").status == "warn"


def test_a_double_cone_against_its_closed_form():
    cones = [{"length": 300, "diameter": 20, "end_diameter": 60}, {"length": 300, "diameter": 60, "end_diameter": 20}]
    summary = mechkit.solve(plain(600, sections=cones, loads=[{"at": 300, "fy": 1000}])).summary
    assert summary["max_deflection_mm"] == pytest.approx(500 * 300**3 / (3 * stiffness(60)) * 3, rel=1e-9)


def test_a_sliver_of_a_section_or_a_nearly_rigid_spring_changes_nothing():
    design = plain(bearings=(0, 400, 1000), loads=[{"at": 700, "fy": 1000}])
    slivers = [{"length": length, "diameter": 40} for length in (699.999, 0.001, 0.001, 299.999)]
    springs = [bearing | {"stiffness": 1e18} for bearing in design["bearings"]]
    expected = mechkit.solve(design).table("bearings")["fy_n"]
    for variant in (changed(design, sections=slivers), changed(design, bearings=springs)):
        np.testing.assert_allclose(mechkit.solve(variant).table("bearings")["fy_n"], expected, rtol=1e-9)


@pytest.mark.parametrize("spans", [1, 3])
def test_critical_speed_of_a_bare_shaft(spans):
    exact = math.pi**2 * math.sqrt(stiffness() * 1000 / (7850e-9 * math.pi * 20**2 * 1000**4)) * 30 / math.pi
    design = plain(1000 * spans, bearings=range(0, 1000 * spans + 1, 1000))
    assert mechkit.solve(design).summary["critical_speed_rpm"] == pytest.approx(exact, rel=1e-6)


def test_critical_speed_of_one_disc_and_its_check():
    exact = math.sqrt(48 * stiffness() / 1000**3 * 1000 / 20) * 30 / math.pi
    design = plain(material={"density": 0}, masses=[{"at": 500, "mass": 20}])
    results = [mechkit.solve(changed(design, speed=share * exact)) for share in (0.5, 1, 2)]
    assert results[0].summary["critical_speed_rpm"] == pytest.approx(exact)
    assert [check(result, "critical_speed").status for result in results] == ["pass", "fail", "warn"]


def test_the_required_diameter_reaches_the_safety_asked():
    design = plain(
        300,
        20,
        speed=100,
        material={"tensile_strength": 600, "yield_strength": 450},
        loads=[{"at": 150, "fy": 3000}],
        notches=[{"at": 150, "kf": 2}],
        limits={"fatigue_safety": 2},
    )
    thin = mechkit.solve(design)
    sections = [{"length": 300, "diameter": thin.table("notches")["required_diameter_mm"][0]}]
    assert check(thin, "fatigue").status == "fail"
    assert mechkit.solve(changed(design, sections=sections)).summary["min_fatigue_safety"] == pytest.approx(2)


def test_the_countershaft_passes_every_check():
    result = mechkit.solve(example("shaft-countershaft"))
    assert {one.name for one in result.checks} >= {"slope", "yield", "fatigue", "bearing_life", "critical_speed"}
    assert result.status == "pass"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"couplings": None}, "unbalanced power"),
        ({"bearings": [{"at": 0}, {"at": 2000}]}, "thrust with no locating bearing"),
        ({"bearings": [{"at": 0, "locating": True}]}, "too few bearings"),
        ({"loads": [{"at": 2200, "fy": 1}]}, "beyond the shaft's end"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(mechkit.InputError, match=words):
        mechkit.solve(example("shaft", **changes))


def test_fatigue_is_checked_where_no_notch_is_listed():
    design = {
        "sections": [{"length": 100, "diameter": 10}, {"length": 100, "diameter": 40}],
        "bearings": [{"at": 0}, {"at": 200}],
        "loads": [{"at": 100, "fy": 600}],
        "material": {"tensile_strength": 800, "endurance_limit": 200},
        "notches": [{"at": 150, "kf": 2}],
    }
    result = mechkit.solve(design, "shaft")
    assert check(result, "fatigue")[1:3] == ("fail", pytest.approx(200 / (300 * 100 * 32 / np.pi / 10**3)))
    assert "steps at 100 mm" in result.notes[0]


def test_a_fillet_follows_its_shoulder_within_its_radius():
    design = example("shaft-countershaft")
    design["sections"][0]["length"] += 0.1
    assert mechkit.solve(design).table("notches")["at_mm"][0] == pytest.approx(30.1)


def test_a_doubtful_unit_and_an_unrated_bearing_are_named():
    design = example("shaft-countershaft", material={"density": 7.85}, limits={"bearing_life": 100})
    del design["bearings"][1]["dynamic_rating"]
    result = mechkit.solve(design)
    assert "material.density is read as 7.85 kg/m³" in check(result, "units").message
    assert "Bearing B has no dynamic_rating" in check(result, "bearing_life").message
