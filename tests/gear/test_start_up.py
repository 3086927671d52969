"""A run loads only those parts of the rating that its design uses."""

import subprocess
import sys

import pytest

PAIR = {"kind": "gear", "module": 2, "face_width": 20, "pinion": {"teeth": 20}, "wheel": {"teeth": 40}}
LOAD = {"torque": 10, "speed": 1000, "life": 1000, "oil_viscosity": 220}


@pytest.mark.parametrize(
    ("design", "unused"),
    [
        (PAIR, {"rating", "materials"}),
        (PAIR | {"load": LOAD, "material": "16MnCr5"}, {"accuracy", "dynamics", "ring_fillet", "remedies"}),
    ],
    ids=["no load", "no class, ring or failure"],
)
def test_unused_parts_of_the_rating_are_not_loaded(design, unused):
    script = f"import sys, mechkit; mechkit.solve({design!r}); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "mechkit.gear.solve" in modules
    assert not {f"mechkit.gear.iso6336.{name}" for name in unused} & set(modules)
