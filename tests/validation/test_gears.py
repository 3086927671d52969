"""Published gear figures. docs/validation.md says where each was read."""

import pytest
from helpers import example
from pytest import approx

import mechkit


def spur(module, pinion, wheel, **more):
    return mechkit.solve({"module": module, "face_width": 30, "pinion": pinion, "wheel": wheel} | more, "gear")


def test_iso_tr_6336_30_example_1_with_its_printed_load_factors():
    """Each tolerance is the last digit printed, or what the rounded tip diameters leave open."""
    design = example(
        "gear",
        pinion={"teeth": 17, "shift": 0.14522, "tip_diameter": 159.66, "generating_shift": 0.117785},
        wheel={"teeth": 103, "tip_diameter": 872.35, "generating_shift": -0.027479},
    )
    design["load"] |= {"k_v": 1.003, "k_h_beta": 1.16, "k_f_beta": 1.128}
    result = mechkit.solve(design)
    summary, gears = result.summary, result.table("gears")
    assert summary["tangential_force_n"] == approx(127_352, abs=1)
    assert summary["contact_ratio"] == approx(1.549, abs=1e-3)
    assert summary["nominal_contact_stress_mpa"] == approx(1206.58, abs=0.05)
    assert gears["permissible_contact_stress_mpa"] == approx([1338.48, 1414.53], abs=0.05)
    assert gears["nominal_root_stress_mpa"] == approx([350, 339], abs=0.6)
    assert gears["permissible_root_stress_mpa"] == approx([824, 860], abs=0.6)
    assert gears["contact_safety"] == approx([1.0285, 1.087], abs=1e-3)


def test_khk_shifted_spur_pair():
    """KHK's Gear Technical Reference, to the digits that it prints."""
    result = spur(3, {"teeth": 12, "shift": 0.6}, {"teeth": 24, "shift": 0.36})
    assert result.summary["center_distance_mm"] == approx(56.4999, abs=1e-4)
    assert result.summary["working_pressure_angle_deg"] == approx(26.0886, abs=1e-4)
    assert result.table("gears")["tip_diameter_mm"] == approx([44.840, 79.400], abs=1e-3)
    assert result.table("gears")["root_diameter_mm"] == approx([32.100, 66.660], abs=1e-3)


@pytest.mark.parametrize(
    ("module", "pinion", "name", "size"),
    [
        (3, {"teeth": 24, "shift": 0.4, "span_teeth": 4}, "span_mm", 32.8266),
        (1, {"teeth": 20, "pin_diameter": 1.7}, "over_pins_mm", 22.2941),
    ],
)
def test_gauging_sizes(module, pinion, name, size):
    assert spur(module, pinion, {"teeth": 48}).table("gears")[name][0] == approx(size, abs=1e-4)


def test_internal_pair_of_utilities_for_alibre():
    result = spur(3, {"teeth": 16}, {"teeth": 24, "shift": 0.5, "internal": True})
    assert result.summary["center_distance_mm"] == approx(13.1683, abs=1e-4)
    assert result.summary["contact_ratio"] == approx(1.6795, abs=1e-4)


def test_fzg_type_c_spur_pair_against_gearpie():
    """GEARpie follows DIN 3990, which for a spur pair has the same nominal stresses. Its report rounds
    the factors, so the root stresses are held to 0.5 %."""
    result = spur(
        4.5,
        {"teeth": 16, "shift": 0.1817, "tip_diameter": 82.636},
        {"teeth": 24, "shift": 0.1715, "tip_diameter": 118.544},
        face_width=40,
        rack={"root_radius": 0.375},
        load={"torque": 5888.3 * 0.036},
    )
    gears = result.table("gears")
    assert result.summary["nominal_contact_stress_mpa"] == approx(754.69, rel=5e-4)
    assert gears["contact_stress_mpa"][0] == approx(754.69 * 1.0702, rel=5e-4)
    assert gears["nominal_root_stress_mpa"] == approx([102.28, 99.25], rel=5e-3)
