"""A derailleur at both ends of its travel, and its curves against the cable pull."""

from collections.abc import Iterator

import numpy as np

from mechkit.derailleur.geometry import Geometry
from mechkit.derailleur.model import DerailleurDesign
from mechkit.derailleur.solve import readings_of, solve
from mechkit.drawing import (
    Axis,
    Dots,
    Drawings,
    Figure,
    Label,
    Level,
    Line,
    Mark,
    Panel,
    chart,
    geometry,
    there_and_back,
    xy,
)
from mechkit.linkage.sketch import Places, cad_lines, places_at, pose_marks, supports
from mechkit.result import Result


def draw(design: DerailleurDesign) -> Drawings:
    curves = Figure(
        "Against the cable pull", list(_curves(design, solve(design.model_copy(update={"steps": 200})))), True
    )
    if not (design.cable and design.rocker):
        return Drawings([curves])
    motion, pull, size = Geometry(design).motion, design.cable.pull, 1.2 * design.rocker.cage_arm
    pulls = np.linspace(0.0, pull, 25)
    poses = places_at(motion, pulls)
    fixed = [Line([places["L"] for places in poses]), *supports(motion, size)]
    moving = [geometry(f"Pull {one:.2f} mm", [*fixed, *sketch(design, places)]) for one, places in zip(pulls, poses)]
    # Each end shows the other faintly, so both are at one scale.
    ends = [
        panel._replace(marks=[*pose_marks(other, links_of(design), "ghost"), *panel.marks])
        for panel, other in ((moving[0], poses[-1]), (moving[-1], poses[0]))
    ]
    return Drawings(
        [Figure("At rest and at full pull", ends), curves],
        lambda cad: cad_lines(motion, (0.0, pull), [*links_of(design), _cable(design)], "L", size),
        lambda: there_and_back(moving),
    )


def links_of(design: DerailleurDesign) -> list[str]:
    """Each link by the letters of its joints."""
    return ["BCD", "DE"] * bool(design.lever) + ["EFG", "GHL", "IH"]


def _cable(design: DerailleurDesign) -> str:
    return "AB" if design.lever else "AE"


def sketch(design: DerailleurDesign, places: Places) -> list[Mark]:
    return [Line([places[joint] for joint in _cable(design)], "accent"), *pose_marks(places, links_of(design))]


def _curves(design: DerailleurDesign, result: Result) -> Iterator[Panel]:
    motion, clicks = result.table("motion"), result.tables.get("indexing")
    travel: list[Mark] = []
    if readings := readings_of(design):
        slack = float(result.summary["slack_mm"] or 0.0) if design.cable else 0.0
        travel.append(Dots(xy(readings.pull - slack, readings.travel), "construction", "readings"))
    if clicks:
        at_clicks = xy(clicks["pull_mm"], clicks["travel_mm"])
        travel.append(Dots(at_clicks, "accent", "clicks"))
        travel += [Label(place, str(number), "accent") for number, place in enumerate(at_clicks.tolist(), 1)]
    yield chart(motion, "pull_mm", Axis("travel", "mm"), {"travel_mm": ""}, *travel)
    if clicks and design.indexing:
        limits = Level(design.indexing.tolerance, "tolerance"), Level(-design.indexing.tolerance)
        yield chart(
            clicks,
            "pull_mm",
            Axis("error", "mm"),
            {},
            Dots(xy(clicks["pull_mm"], clicks["error_mm"]), "accent"),
            *limits,
        )
    for name, label in (("ratio", Axis("ratio")), ("cable_force_n", Axis("cable force", "N"))):
        if np.isfinite(motion[name]).any():
            pulls = clicks["pull_mm"] if clicks else np.zeros(0)
            marked = Dots(xy(pulls, np.interp(pulls, motion["pull_mm"], motion[name], np.nan, np.nan)), "accent")
            yield chart(motion, "pull_mm", label, {name: ""}, marked)
