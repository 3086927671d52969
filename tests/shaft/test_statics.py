import cmath
import math

import numpy as np
import pytest
from helpers import changed, check, example, numbers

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
    places = rng.choice(np.linspace(0, length, 21), rng.integers(1, 6), replace=False)
    bearings = [
        {"at": at, "locating": not index, "clamped": bool(len(places) == 1 or rng.random() < 0.2)}
        | ({"stiffness": 10 ** rng.uniform(4, 7)} if index % 2 else {})
        for index, at in enumerate(places)
    ]
    teeth = [
        {"power": 10, "helix_angle": rng.uniform(0, 30), "hand": "left"},
        {"power": -4, "helix_angle": rng.uniform(0, 30), "hand": "right", "internal": True},
        {"power": "auto", "cone_angle": rng.uniform(10, 80), "apex": "-x"},
    ]
    gears = [
        {"at": rng.uniform(0, length), "pitch_diameter": rng.uniform(80, 300), "mesh_angle": rng.uniform(0, 360)} | gear
        for gear in teeth
    ]
    pulley = {"at": rng.uniform(0, length), "type": "v_belt", "diameter": 200, "power": -2, "pull_angle": 25.0 * seed}
    loads = [dict(zip(("fx", "fy", "fz", "my", "mz"), rng.normal(0, 300, 5)), at=rng.uniform(0, length)) for _ in "ab"]
    loads[1]["to"] = rng.uniform(0, length)
    theory = "timoshenko" if seed % 2 else "euler"
    parts = {"sections": sections, "bearings": bearings, "gears": gears, "pulleys": [pulley], "loads": loads}
    return {"kind": "shaft", "speed": rng.choice([-700.0, 700.0]), "theory": theory} | parts


def forces(table):
    return np.column_stack([table.get("fx_n", 0 * table["fy_n"]), table["fy_n"], table["fz_n"]])


@pytest.mark.parametrize("seed", range(25))
def test_forces_and_moments_balance_in_space(seed):
    design = random_shaft(seed)
    result = mechkit.solve(design)
    bearings, loads, (pulley,) = result.table("bearings"), design["loads"], design["pulleys"]
    places = [[part["at"], 0, 0] for part in (*design["bearings"], pulley)]
    places += [[(load["at"] + load.get("to", load["at"])) / 2, 0, 0] for load in loads]
    for gear in design["gears"]:
        contact = cmath.rect(gear["pitch_diameter"] / 2, math.radians(gear["mesh_angle"]))
        places.append([gear["at"], contact.real, contact.imag])
    given = [[load["fx"], load["fy"], load["fz"]] for load in loads]
    acting = np.vstack([forces(bearings), forces(result.table("pulleys")), given, forces(result.table("gears"))])
    couples = [30_000 * pulley["power"] / (math.pi * design["speed"])]
    couples += [sum(load[name] for load in loads) + np.sum(bearings.get(f"{name}_nm", 0)) for name in ("my", "mz")]
    np.testing.assert_allclose(acting.sum(axis=0), 0, atol=1e-7)
    np.testing.assert_allclose(np.cross(places, acting).sum(axis=0) + 1000 * np.array(couples), 0, atol=1e-4)
    assert result.summary["support_residual_mm"] < 1e-10


@pytest.mark.parametrize("seed", range(25))
def test_deflections_are_reciprocal(seed):
    design = random_shaft(seed)
    first, second = (gear["at"] for gear in design["gears"][:2])

    def deflection(loaded, read):
        loads = [{"at": loaded, "fy": 1000}, {"at": read}]
        diagram = mechkit.solve(changed(design, gears=None, pulleys=None, loads=loads)).table("diagram")
        return diagram["deflection_y_mm"][np.abs(diagram["x_mm"] - read).argmin()]

    assert deflection(first, second) == pytest.approx(deflection(second, first), rel=1e-7, abs=1e-12)


@pytest.mark.parametrize("seed", range(25))
def test_turning_every_load_turns_the_answer(seed):
    design, angle = random_shaft(seed), 37.0 + 11 * seed
    turn = cmath.rect(1, math.radians(angle))
    turned = changed(design)
    for gear in turned["gears"]:
        gear["mesh_angle"] += angle
    turned["pulleys"][0]["pull_angle"] += angle
    for load in turned["loads"]:
        for y, z in (("fy", "fz"), ("my", "mz")):
            vector = complex(load[y], load[z]) * turn
            load |= {y: vector.real, z: vector.imag}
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


def test_the_countershaft_passes_every_check():
    result = mechkit.solve(example("shaft-countershaft"))
    assert {verdict.name for verdict in result.checks} >= {
        "slope",
        "yield",
        "fatigue",
        "bearing_life",
        "critical_speed",
    }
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
def test_impossible_supports_and_loads_are_refused(changes, words):
    with pytest.raises(mechkit.InputError, match=words):
        mechkit.solve(example("shaft", **changes))


@pytest.mark.parametrize("seed", range(20))
def test_reactions_and_modes_agree_with_finite_elements(seed):
    """Cubic elements are exact at their nodes under these loads; their modes converge with the fourth power."""
    rng = np.random.default_rng(seed)
    count, size = 60, 15.0
    nodes = rng.choice(count + 1, rng.integers(1, 5), replace=False)
    clamped = [len(nodes) == 1 or rng.random() < 0.4 for _ in nodes]
    first, last = sorted(rng.choice(count + 1, 2, replace=False))
    disc = rng.integers(count + 1)
    design = plain(
        count * size,
        start=-100,
        speed=40_000,
        loads=[{"at": first * size - 100, "to": last * size - 100, "fy": 3000}],
        masses=[{"at": disc * size - 100, "mass": 8, "inertia": 0.03}],
    )
    design["bearings"] = [{"at": node * size - 100, "clamped": bool(clamp)} for node, clamp in zip(nodes, clamped)]
    result = mechkit.solve(design)

    scale = np.outer([1, size, 1, size], [1, size, 1, size])
    bend = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * scale * stiffness() / size**3
    carry = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) * scale
    springs, masses = np.zeros((2, 2 * count + 2, 2 * count + 2))
    loads = np.zeros(2 * count + 2)
    for element in range(count):
        ends = slice(2 * element, 2 * element + 4)
        springs[ends, ends] += bend
        masses[ends, ends] += carry * 7850e-12 * math.pi * 20**2 * size / 420
        if first <= element < last:
            loads[ends] += 3000 / (last - first) * np.array([1 / 2, size / 12, 1 / 2, -size / 12])
    masses[2 * disc, 2 * disc] += 8e-3
    masses[2 * disc + 1, 2 * disc + 1] += 30
    free = np.setdiff1d(np.arange(len(loads)), [*(2 * nodes), *(2 * nodes[clamped] + 1)])
    block = np.ix_(free, free)
    reactions = springs[:, free] @ np.linalg.solve(springs[block], loads[free]) - loads
    softnesses = np.linalg.eigvals(np.linalg.solve(springs[block], masses[block])).real
    speeds = np.sort(30 / math.pi / np.sqrt(softnesses))

    bearings, modes = result.table("bearings"), result.table("modes")["critical_speed_rpm"]
    np.testing.assert_allclose(bearings["fy_n"], reactions[2 * nodes], atol=0.01)
    if any(clamped):
        np.testing.assert_allclose(bearings["mz_nm"], reactions[2 * nodes + 1] / 1000, atol=0.01)
    np.testing.assert_allclose(modes, speeds[: max((speeds < 80_000).sum(), 1)], rtol=2e-4)


def test_every_mode_of_a_bare_shaft_up_to_twice_the_speed():
    first = mechkit.solve(plain(3000)).summary["critical_speed_rpm"]
    result = mechkit.solve(plain(3000, speed=15 * first))
    np.testing.assert_allclose(result.table("modes")["critical_speed_rpm"], first * np.arange(1, 6) ** 2, rtol=1e-6)
    assert check(result, "critical_speed").status == "fail"
    assert "critical speed 4" in check(result, "critical_speed").message
    assert check(mechkit.solve(plain(3000, speed=6 * first)), "critical_speed").status == "warn"


def test_a_clamped_stub_and_a_spread_load_against_their_closed_forms():
    stub = plain(200, 20, loads=[{"at": 200, "fy": -500, "fx": 70}]) | {"bearings": [{"at": 0, "clamped": True}]}
    result = mechkit.solve(stub)
    assert result.summary["max_deflection_mm"] == pytest.approx(500 * 200**3 / (3 * stiffness(20)))
    assert [result.table("bearings")[name][0] for name in ("fx_n", "fy_n", "mz_nm")] == pytest.approx([-70, 500, 100])
    summary = mechkit.solve(plain(loads=[{"at": 1000, "to": 0, "fz": 4000}])).summary
    assert summary["max_bending_nm"] == pytest.approx(4000 / 8)
    assert summary["max_deflection_mm"] == pytest.approx(5 * 4000 * 1000**3 / (384 * stiffness()))


@pytest.mark.parametrize("seed", range(5))
def test_the_start_moves_places_and_nothing_else(seed):
    design = random_shaft(seed)
    moved = changed(design, start=-250)
    for part in (*moved["bearings"], *moved["gears"], *moved["pulleys"], *moved["loads"]):
        part |= {name: part[name] - 250 for name in ("at", "to") if name in part}
    before, after = (numbers(mechkit.solve(shaft).summary) for shaft in (design, moved))
    assert after == pytest.approx({name: value - 250 * name.endswith("_at_mm") for name, value in before.items()})


def gear_forces(**keys):
    gear = {"at": 500, "pitch_diameter": 200, "torque": 100} | keys
    design = plain(gears=[gear], couplings=[{"at": 0, "torque": "auto"}])
    design["bearings"][0]["locating"] = True
    return forces(mechkit.solve(design).table("gears"))[0]


def test_a_ring_is_pushed_outward_and_a_bevel_gear_away_from_its_apex():
    separating = 1000 * math.tan(math.radians(20))
    assert gear_forces() == pytest.approx([0, -separating, 1000])
    assert gear_forces(internal=True) == pytest.approx([0, separating, 1000])
    bevel = [-separating / 2, -separating * math.sqrt(3) / 2]
    assert gear_forces(cone_angle=30, apex="+x") == pytest.approx([*bevel, 1000])
    assert gear_forces(cone_angle=30, apex="+x", torque=-100) == pytest.approx([*bevel, -1000])
    assert gear_forces(cone_angle=30, apex="-x")[0] == pytest.approx(separating / 2)


@pytest.mark.parametrize(("kind", "factor"), [("chain", 1), ("toothed_belt", 1.2), ("v_belt", 1.5), ("flat_belt", 3)])
def test_a_belt_pulls_toward_the_other_pulley(kind, factor):
    pulley = {"at": 500, "type": kind, "diameter": 200, "pull_angle": 90, "torque": -100}
    table = mechkit.solve(plain(pulleys=[pulley], couplings=[{"at": 0, "torque": 100}])).table("bearings")
    assert table["fz_n"] == pytest.approx([-500 * factor] * 2)


def test_a_width_gives_a_gear_the_mass_of_a_disc_with_its_hub():
    gear = {"at": 500, "pitch_diameter": 200, "torque": 0, "width": 30, "hub": {"length": 50, "diameter": 60}}
    table = mechkit.solve(plain(gears=[gear], gravity=True, material={"density": 0})).table("bearings")
    assert table["fy_n"].sum() == pytest.approx(
        9.80665 * 7850e-9 * math.pi * ((100**2 - 20**2) * 30 + (30**2 - 20**2) * 20)
    )


def test_a_very_soft_bearing_between_rigid_ones_carries_nothing():
    design = plain(bearings=(0, 400, 1000), loads=[{"at": 700, "fy": 1000}])
    design["bearings"][1]["stiffness"] = 1e-3
    assert mechkit.solve(design).table("bearings")["fy_n"] == pytest.approx([-300, 0, -700], abs=1e-3)


def test_a_section_as_thin_as_a_needle_is_not_solved_wrongly():
    sections = [{"length": 300, "diameter": diameter} for diameter in (60, 1e-4, 60)]
    design = plain(bearings=(0, 200, 700, 900), sections=sections, loads=[{"at": 100, "fy": 1000}])
    design["loads"].append({"at": 800, "fz": 500})
    with pytest.raises(mechkit.NoSolutionError, match="differ too much in stiffness"):
        mechkit.solve(design)


def test_too_long_a_duty_is_refused_before_the_beam_is_set_up(monkeypatch):
    monkeypatch.delattr("mechkit.shaft.state.Supports")
    design = plain(loads=[{"at": place / 2, "fy": 1} for place in range(2000)], duty=[{"share": 1}] * 100)
    with pytest.raises(mechkit.InputError, match="come to 200,000, and the limit is 100,000"):
        mechkit.solve(design)
