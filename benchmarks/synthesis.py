"""Three benchmarks of the path-synthesis literature, each against one plain run."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import CONFIGS, Ratio, by_turns, mechkit_command

PATHS = sorted(Path(__file__).with_name("paths").glob("*.yaml"))


def synthesis() -> Iterator[Ratio]:
    runs = (partial(mechkit_command, "run", file) for file in (CONFIGS / "derailleur.yaml", *PATHS))
    single, *taken = by_turns(5, *runs)
    for file, seconds in zip(PATHS, taken):
        yield Ratio(f"synthesis, {file.stem} / single run", seconds, single)
