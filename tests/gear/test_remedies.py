"""A remedy works when it is followed, and an input that plays no part is not dropped in silence."""

import re

import pytest
from helpers import changed, check

import mechkit

LOAD = {"power": 15, "speed": 1450, "life": 20_000, "oil_viscosity": 220, "k_a": 1.25}
PAIR = {
    "kind": "gear",
    "module": 3,
    "face_width": 36,
    "helix_angle": 12,
    "pinion": {"teeth": 23, "shift": 0.3},
    "wheel": {"teeth": 71},
    "accuracy": 6,
    "material": "16MnCr5",
    "load": LOAD,
}


@pytest.mark.parametrize(
    ("name", "steel", "power"), [("pitting", "42CrMo4", 15), ("pitting", "C45", 5), ("bending", "16MnCr5", 250)]
)
def test_a_pair_grown_as_advised_passes_with_little_to_spare(name, steel, power):
    design = changed(PAIR, material=steel, load=LOAD | {"power": power})
    scale = 1 + int(re.search(r"(\d+) % larger", check(mechkit.solve(design), name).message)[1]) / 100
    grown = check(mechkit.solve(changed(design, module=3 * scale, face_width=36 * scale)), name)
    assert 1 <= grown.value < 1.1


def test_a_ring_opened_as_advised_clears_the_fillet():
    design = {"kind": "gear", "module": 3, "pinion": {"teeth": 20}, "wheel": {"teeth": 99, "internal": True}}
    tip = re.search(r"tip_diameter of ([\d.]+)", check(mechkit.solve(design), "root_fillet").message)[1]
    assert mechkit.solve(changed(design, wheel=design["wheel"] | {"tip_diameter": tip})).status == "pass"


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        ({"mounting": {"misalignment": 80, "f_sh": 5}}, "misalignment", "f_sh stands for"),
        ({"mounting": {"misalignment": 80}, "load": LOAD | {"k_h_beta": 1.2}}, "misalignment", "k_h_beta is given"),
        ({"load": LOAD | {"duty": [{"share": 0.6, "power": 15}, {"share": 0.3, "power": 20}]}}, "duty", "0.9 %"),
        ({"material": {"name": "16MnCr5", "root_limit": 860}}, "rating_range", "halve it"),
        ({"material": {"name": "C45", "contact_limit": 1500}}, "rating_range", "check the treatment"),
        ({"accuracy": 9, "load": LOAD | {"power": 0.5, "speed": 2900}}, "rating_range", "hammer"),
    ],
)
def test_what_would_have_passed_in_silence_warns(changes, name, words):
    warned = check(mechkit.solve(changed(PAIR, **changes)), name)
    assert warned.status == "warn"
    assert words in warned.message
