"""Seeded derailleur designs."""

import atexit
import shutil
import tempfile
from functools import cache
from pathlib import Path

from helpers import Free, example

from generators.pieces import slots, some

NEVER_MISSING = r"travel_mm|(\w+_)?ratio|cage_\w+|\w+_angle_deg|error_mm|(inner|outer)_gap_mm"
FREE = Free("derailleur", "link.length", 18.5, 19.5, "travel_mm")


def sensible(rng):
    design = example(rng.choice(["derailleur", "derailleur-rear", "derailleur-bottom-pull"]))
    spread = rng.choice([0.01, 0.03, 0.1, 0.3])
    for block, key in slots(design):
        block[key] *= 1 + rng.uniform(-spread, spread)
    flipped = {joint for joint in "BDEGH" if rng.random() < 0.05}
    design["flip"] = sorted(flipped ^ set(design.get("flip", ())))
    pull = design["cable"]["pull"]
    if rng.random() < 0.3:
        speeds = rng.randrange(2, 13)
        steps = {"speeds": speeds, "pull_per_click": pull / speeds, "sprocket_pitch": 1.4 * pull / speeds}
        design["indexing"] = steps | some(rng, first_pull=0.2, first_target=0.3)
    if rng.random() < 0.3:
        design["chain_force"] = rng.uniform(0, 50)
    if rng.random() < 0.4:
        design["limits"] = {"pin_force": rng.uniform(50, 300)}
    if rng.random() < 0.2:
        design["measured"] = {"file": _readings(rng, pull)} | some(rng, max_scatter=0.1, slack=0.5)
    return design


@cache
def _folder():
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    return Path(folder)


def _readings(rng, full_pull):
    """A gauge's run, now and then with slack, a stop, a slip or a reset."""
    count = rng.choice([5, 8, 30, 100])
    noise = rng.choice([0, 0.02, 0.5])
    slack = rng.choice([0, 0.1]) * full_pull
    stop = rng.choice([1, 0.9]) * full_pull
    pulls = [full_pull * row / (count - 1) for row in range(count)]
    travels = [1.4 * (min(max(pull, slack), stop) - slack) + rng.gauss(0, noise) for pull in pulls]
    for column in (pulls, travels):
        row = rng.randrange(count)
        if rng.random() < 0.1:
            column[row] *= 10
        if rng.random() < 0.1:
            column[row:] = [value - column[row] for value in column[row:]]
    path = _folder() / f"{rng.getrandbits(48):x}.csv"
    path.write_text("pull,travel\n" + "".join(f"{pull:.2f},{travel:.2f}\n" for pull, travel in zip(pulls, travels)))
    return str(path)
