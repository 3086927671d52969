"""Published shaft figures. docs/validation.md says where each was read."""

from helpers import example
from pytest import approx

import mechkit


def on_two_bearings(length, diameter, bearing=None, **more):
    bearings = [{"at": 0} | (bearing or {}), {"at": length, "locating": True} | (bearing or {})]
    return mechkit.solve({"sections": [{"length": length, "diameter": diameter}], "bearings": bearings} | more, "shaft")


def test_2000_kw_shaft_on_three_bearings():
    """The worked calculation prints whole N·m. Its wheel's forces differ from exact trigonometry by 1 in 28,000."""
    result = mechkit.solve(example("shaft"))
    bearings, gears = result.table("bearings"), result.table("gears")
    assert [bearings["bending_xy_nm"][1], bearings["bending_xz_nm"][1]] == approx([-110_505, -114_600], abs=1)
    assert gears["tangential_n"][1:] == approx([446_433.63, 837_154.84], abs=1)
    assert gears["axial_n"][1:] == approx([217_740.23, 177_949.13], rel=4e-5)
    assert gears["radial_n"][1:] == approx([231_616.38, 399_107.15], rel=4e-5)


def test_stepped_shaft_against_pycba_pynite_and_anastruct():
    """The three programs agree with each other to 1e-8."""
    sizes = [(40, 30), (100, 40), (120, 45), (120, 40), (80, 30)]
    loads = [(90, -4000, 11_000, 60), (310, 2500, -6800, -45), (450, -1200, 500, 0)]
    design = {
        "sections": [{"length": length, "diameter": diameter} for length, diameter in sizes],
        "bearings": [{"at": at} for at in (20, 220, 400)],
        "loads": [dict(zip(("at", "fy", "fz", "mz"), load)) for load in loads],
    }
    bearings = mechkit.solve(design, "shaft").table("bearings")
    assert bearings["fy_n"] == approx([2944.921981, -828.1686267, 583.2466456], rel=1e-8)
    assert bearings["fz_n"] == approx([-6858.864052, -925.731445, 3084.595497], rel=1e-8)


def shigley_7_1(**material):
    return on_two_bearings(
        "10 in",
        "1.1 in",
        material={"tensile_strength": "105 ksi", "yield_strength": "82 ksi"} | material,
        loads=[{"at": "5 in", "fy": "-504 lbf"}],
        couplings=[{"at": 0, "torque": "1100 lbf*in"}, {"at": "10 in", "torque": "auto"}],
        notches=[{"at": "5 in", "kf": 1.58, "kfs": 1.37}],
    ).table("notches")


def test_shigley_example_7_1_safety_factors():
    """The book prints two decimals, from rounded stresses."""
    notch = shigley_7_1(endurance_limit="29.3 ksi")
    found = [notch[f"{line}_safety"][0] for line in ("goodman", "gerber", "asme_elliptic", "yield")]
    assert found == approx([1.63, 1.87, 1.88, 4.50], abs=0.01)


def test_shigley_example_7_1_endurance_limit():
    """The book's inch and metric constants differ in their third digit."""
    notch = shigley_7_1(finish="machined", reliability=99)
    found = [notch[f"{name}_factor"][0] for name in ("surface", "size", "reliability")]
    assert found == approx([0.787, 0.870, 0.814], abs=0.002)
    assert notch["endurance_limit_mpa"][0] / 6.894757 == approx(29.3, abs=0.1)


def test_shigley_example_7_5_critical_speed():
    """Dunkerley's 120.3 rad/s is a lower bound and Rayleigh's 124.8 an upper one, and the closer."""
    masses = [{"at": "7 in", "mass": "35 lb"}, {"at": "20 in", "mass": "55 lb"}]
    result = on_two_bearings("31 in", "1 in", material={"elastic_modulus": "30e6 psi", "density": 0}, masses=masses)
    assert 124.6 < result.summary["critical_speed_rpm"] * 0.10471976 < 124.8


def test_ntn_6208_life():
    """Catalogue 2203/E reads these lives off a chart, to about 1 %."""
    bearing = {"type": "ball", "dynamic_rating": 32_500, "static_rating": 17_800, "f0": 14}
    result = on_two_bearings(120, 40, bearing, speed=650, loads=[{"at": 60, "fx": 1800, "fy": -6400}])
    assert result.table("bearings")["life_h"] == approx([27_000, 10_500], rel=0.01)


def test_ntn_tapered_pair():
    """Example 4 of catalogue 2203/E prints 1900 h and 7550 h, from life factors rounded to two decimals."""
    row = {"type": "tapered_roller", "e": 0.29, "x": 0.4}
    design = {
        "speed": 2000,
        "sections": [{"length": 170, "diameter": 50}],
        "bearings": [
            {"at": 0, "dynamic_rating": 30_500, "y": 2.06} | row,
            {"at": 170, "dynamic_rating": 36_000, "y": 2.07} | row,
        ],
        "gears": [{"at": 70, "pitch_diameter": 150, "power": 150}],
        "couplings": [{"at": 170, "power": "auto"}],
    }
    assert mechkit.solve(design, "shaft").table("bearings")["life_h"] == approx([1900, 7550], rel=0.01)


def test_jtekt_tapered_pair_under_thrust():
    """Example 4 of the catalogue prints millions of turns to three digits."""
    row = {"type": "tapered_roller", "x": 0.4}
    design = {
        "speed": 1000,
        "sections": [{"length": 120, "diameter": 45}],
        "arrangement": "x",
        "bearings": [
            {"at": 0, "dynamic_rating": 68_800, "e": 0.37, "y": 1.6} | row,
            {"at": 120, "dynamic_rating": 83_900, "e": 0.4, "y": 1.48} | row,
        ],
        "loads": [{"at": 68, "fy": -12_000, "fx": 1600}],
    }
    turns = mechkit.solve(design, "shaft").table("bearings")["life_h"] * 60 * 1000 / 1e6
    assert turns == approx([5480, 3140], rel=2e-3)


def test_jtekt_6308_basic_and_modified_life():
    """Examples 2 and 3 of the catalogue round P to three digits, and read aISO off a chart."""
    bearing = {"type": "ball", "dynamic_rating": 50_900, "static_rating": 24_000, "f0": 13.2}
    bearing |= {"fatigue_limit": 1850, "outer_diameter": 90}
    oil = {"viscosity": 20, "cleanliness": 0.5, "reliability": 96}
    result = on_two_bearings(200, 40, bearing, speed=800, loads=[{"at": 100, "fy": -7000, "fx": 1000}], lubrication=oil)
    assert result.table("bearings")["life_h"][1] == approx(50_900, rel=0.005)
    assert result.table("bearings")["modified_life_h"][1] == approx(216_000, rel=0.015)
