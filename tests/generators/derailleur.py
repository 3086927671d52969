"""Seeded derailleur designs."""

from helpers import Free, example

from generators.pieces import slots

NEVER_MISSING = r"travel_mm|(\w+_)?ratio|cage_\w+|\w+_angle_deg|error_mm|(inner|outer)_gap_mm"
FREE = Free("derailleur", "link.length", 18.5, 19.5, "travel_mm")


def sensible(rng):
    design, spread = example(rng.choice(["derailleur", "derailleur-rear"])), rng.choice([0.01, 0.03, 0.1, 0.3])
    for block, key in slots(design):
        block[key] *= 1 + rng.uniform(-spread, spread)
    return design | {"flip": [joint for joint in "BDEGH" if rng.random() < 0.05]}
