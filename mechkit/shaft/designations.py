"""A design's bearings by designation, from its own catalogue first and then from the standard sizes."""

from mechkit.errors import InputError, fault, refuse
from mechkit.shaft.bearings.catalogue import Catalogue, Figures, look_up, readings_of, standard_bearings
from mechkit.shaft.bearings.model import Bearing
from mechkit.shaft.model import ShaftDesign


def own_catalogue(design: ShaftDesign) -> Catalogue:
    if design.catalogue is None:
        return Catalogue({})
    from mechkit.shaft.bearings.catalogue_file import read_catalogue

    return read_catalogue(design.catalogue, design.units)


def listed_bearings(design: ShaftDesign) -> list[Figures]:
    """Each once, and the user's own in place of a standard one of the same designation."""
    listed = {**standard_bearings(), **own_catalogue(design).bearings}
    return list({figures["designation"]: figures for figures in listed.values()}.values())


def filled_bearings(design: ShaftDesign) -> tuple[Bearing, ...]:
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


def row_passed_over(designation: str, own: Catalogue) -> str | None:
    """Where the standard sizes serve, a row of the user's own that has the same number and bore, as 6208 ETN9."""
    standard = look_up(designation, standard_bearings())
    if not standard or look_up(designation, own.bearings):
        return None
    alike = (figures for reading, figures in own.bearings.items() if standard["designation"] in reading)
    return next((figures["designation"] for figures in alike if abs(figures["bore"] - standard["bore"]) < 0.1), None)


def _unknown(designation: str, design: ShaftDesign) -> str:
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
