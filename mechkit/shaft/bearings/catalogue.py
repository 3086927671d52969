"""Bearings by designation, from the user's own catalogue first and then from the standard sizes."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from mechkit.data_tables import read_table
from mechkit.errors import InputError, fault, refuse
from mechkit.result import Check
from mechkit.shaft.bearings.model import Bearing
from mechkit.shaft.model import ShaftKeys

Figures = Mapping[str, Any]
"""Keys of a `Bearing`, in mm and N."""

# Seals, shields, clearances and cages, which leave the ratings as they are.
_SUFFIXES = (
    *("Z", "2Z", "ZZ", "ZR", "2ZR", "RZ", "2RZ", "RS", "2RS", "RS1", "2RS1", "RSH", "2RSH", "RSL", "2RSL", "RSR"),
    *("2RSR", "LLU", "LLB", "LLH", "DDU", "VV", "C2", "C3", "C4", "C5", "CN", "CM", "CP", "CJ", "TN9", "TVP2"),
)


class Catalogue(NamedTuple):
    bearings: Mapping[str, Figures]
    """By their designations without spaces or hyphens, in capitals."""
    note: str = ""
    checks: tuple[Check, ...] = ()


@cache
def standard_bearings() -> dict[str, Figures]:
    texts = ("designation", "type")
    return {
        row["designation"]: {name: cell if name in texts else float(cell) for name, cell in row.items() if cell}
        for row in read_table(Path(__file__).with_name("standard.csv"))
    }


def own_catalogue(design: ShaftKeys) -> Catalogue:
    if design.catalogue is None:
        return Catalogue({})
    from mechkit.shaft.bearings.catalogue_file import read_catalogue

    return read_catalogue(design.catalogue, getattr(design, "units", "metric"))


def listed_bearings(design: ShaftKeys) -> list[Figures]:
    """Each once, and the user's own in place of a standard one of the same designation."""
    listed = {**standard_bearings(), **own_catalogue(design).bearings}
    return list({figures["designation"]: figures for figures in listed.values()}.values())


def readings_of(designation: str) -> Iterator[str]:
    """The designation as a catalogue's key, and then with ever more of its suffixes passed over."""
    forms = {re.sub(r"[\s./_–-]+", "-", designation.strip().upper())}
    while forms:
        longest = max(forms, key=lambda form: (len(form), form))
        forms.remove(longest)
        yield longest.replace("-", "")
        stems = (longest.removesuffix(suffix).rstrip("-") for suffix in _SUFFIXES if longest.endswith(suffix))
        forms.update(stem for stem in stems if stem)


def look_up(designation: str, bearings: Mapping[str, Figures]) -> Figures | None:
    return next((bearings[reading] for reading in readings_of(designation) if reading in bearings), None)


def filled_bearings(design: ShaftKeys) -> tuple[Bearing, ...]:
    """The design's bearings, with the figures that their designations stand for. Keys that the file gives win."""
    own = own_catalogue(design).bearings
    filled = []
    for index, bearing in enumerate(design.bearings):
        if bearing.designation:
            figures = look_up(bearing.designation, own) or look_up(bearing.designation, standard_bearings())
            if figures is None:
                raise InputError(fault(f"bearings.{index}.designation", _unknown(bearing.designation, design)))
            missing = {name: value for name, value in figures.items() if getattr(bearing, name) is None}
            bearing = bearing.model_copy(update=missing)
            refuse(one._replace(keys=("bearings", index, *one.keys)) for one in bearing.figure_problems())
        filled.append(bearing)
    return tuple(filled)


def _unknown(designation: str, design: ShaftKeys) -> str:
    from difflib import get_close_matches

    names = [figures["designation"] for figures in listed_bearings(design)]
    stem = min(readings_of(designation), key=len)
    close = get_close_matches(stem[:40], names, n=4, cutoff=0.5)
    offer = (
        f"nearest in name: {', '.join(close)}"
        if close
        else "the standard series are 60, 62, 63, 302, 303, 322, NU2, NU3"
    )
    return f"unknown bearing '{designation[:50]}'; {offer}. For another, give its type and ratings, or a catalogue"
