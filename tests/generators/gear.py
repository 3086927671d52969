"""Seeded gear designs."""

from helpers import Free, example

from generators.pieces import some

NEVER_MISSING = r"\w+_diameter_mm|\w*ratio|center_distance_mm"
FREE = Free("gear", "face_width", 100, 120, "min_root_safety")


def sensible(rng):
    def one(teeth):
        sizes = some(rng, generating_shift=rng.uniform(-0.5, 1), span_teeth=rng.randint(1, 9), pin_diameter=4)
        return {"teeth": teeth, **some(rng, shift=rng.uniform(-0.7, 1.2)), **(sizes if rng.random() < 0.2 else {})}

    teeth, rated = rng.randint(5, 50), example("gear")
    rack = {"addendum": rng.uniform(0.7, 1.3), "dedendum": rng.uniform(1, 1.5), "root_radius": rng.uniform(0, 0.3)}
    design = {"module": rng.choice([1, 2.5, 8]), "face_width": rng.uniform(5, 100), "pinion": one(teeth)}
    design["wheel"] = one(teeth + rng.randint(0, 100)) | {"internal": rng.random() < 0.25}
    design |= some(rng, pressure_angle=rng.uniform(12, 30), helix_angle=rng.uniform(0, 45), rack=rack)
    if rng.random() < 0.1:
        design["center_distance"] = design["module"] * (teeth + design["wheel"]["teeth"]) * rng.uniform(0.48, 0.55)
        design["wheel"].pop("shift", None)
        design["wheel"]["tip_diameter"] = design["module"] * (design["wheel"]["teeth"] + rng.uniform(-3, 4))
    return design | some(rng, load=rated["load"]) | ({"material": rated["material"]} if rng.random() < 0.8 else {})
