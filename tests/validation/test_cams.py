"""Cams against published figures. Those from R. L. Norton's books were read second-hand."""

import numpy as np
from pytest import approx

import mechkit


def test_nortons_cylinder_on_a_flat():
    """A 6 in radius, 0.875 in long, under 5000 lbf: 70,243 psi. Here it is an eccentric under a flat face."""
    steel = {"elastic_modulus": 30e6, "poisson": 0.28}
    design = {
        "units": "inch",
        "follower": {"type": "flat", "material": steel},
        "material": steel,
        "base_radius": 5.5,
        "motion": [{change: 1, "over": 180, "law": "harmonic"} for change in ("rise", "fall")],
        "load": {"force": 5000},
        "width": 0.875,
    }
    assert mechkit.solve(design, "cam").summary["max_contact_stress_psi"] == approx(70_243, abs=0.5)


def test_nortons_single_dwell_3456_polynomial():
    """A rise and fall of 1 in over 180° is 64 x³(1 − x)³, with −547 in/s² at the top at 15 rad/s."""
    lobe = {"rise": 0, "over": 180, "law": "blend", "through": [{"at": 90, "lift": 1}]}
    design = {"units": "inch", "follower": {"type": "knife"}, "base_radius": 3, "speed": "15 rad/s"}
    table = mechkit.solve(design | {"motion": [lobe, {"dwell": 180}]}, "cam").table()
    x = np.linspace(0, 1, 181)
    assert table["lift_in"][:181] == approx(64 * x**3 * (1 - x) ** 3, abs=1e-12)
    assert table["acceleration_in_s2"][90] == approx(-547, abs=0.5)
