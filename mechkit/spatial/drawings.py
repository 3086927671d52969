"""A body with its points' paths in four views, and its motion curves."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from mechkit.arrays import Array
from mechkit.drawing import Axis, Dots, Drawings, Figure, Label, Line, Mark, Panel, axis_of, chart
from mechkit.result import Table
from mechkit.spatial.body import unit
from mechkit.spatial.model import Drive, Guide, SpatialDesign
from mechkit.spatial.motion import Motion
from mechkit.spatial.table import motion_table

# Each view's image of the x, y and z axes.
_VIEWS = {
    ("Seen along +y", Axis("x", "mm"), Axis("z", "mm")): (1, 0, 1j),
    ("Seen along -x", Axis("y", "mm"), Axis("z", "mm")): (0, 1, 1j),
    ("Seen along -z", Axis("x", "mm"), Axis("y", "mm")): (1, 1j, 0),
    ("Isometric", Axis(), Axis()): (complex(-math.sqrt(3), -1) / 2, complex(math.sqrt(3), -1) / 2, 1j),
}


def draw(design: SpatialDesign) -> Drawings:
    motion = Motion(design.model_copy(update={"steps": 720, "order": 2}))
    table = motion_table(motion)
    paths = {name: np.column_stack([table[f"{name}_{axis}_mm"] for axis in "xyz"]) for name in design.points}
    views = [Panel(*words, list(_view(motion, paths, np.array(axes))), True) for words, axes in _VIEWS.items()]
    return Drawings(
        [Figure("Body at the first input, and paths", views), Figure("Motion", list(_curves(motion, table)))]
    )


def _anchors(motion: Motion, paths: dict[str, Array]) -> Iterator[tuple[str, Array]]:
    """The fixed end of each arm or rod, with the point that it holds."""
    holders: list[Drive | Guide] = [motion.design.drive, *motion.design.guides]
    for holder in holders:
        if shape := holder.circle or getattr(holder, "cylinder", None):
            axis, center = unit(shape.axis), np.array(shape.center)
            yield holder.point, center + axis * ((paths[holder.point][0] - center) @ axis)
        elif shape := getattr(holder, "sphere", None):
            yield holder.point, np.array(shape.center)


def _view(motion: Motion, paths: dict[str, Array], axes: Array) -> Iterator[Mark]:
    places = {name: complex(path[0] @ axes) for name, path in paths.items()}
    for point, anchor in _anchors(motion, paths):
        end = complex(anchor @ axes)
        yield from (Line([end, places[point]], "ghost"), Dots([end], "ground"))
    yield from (Line(pair, "part") for pair in combinations(list(places.values())[:5], 2))
    yield from (Line(path @ axes) for path in paths.values())
    yield Dots(list(places.values()))
    yield from (Label(place, name) for name, place in places.items())
    if axes.all():
        corner = min(places.values(), key=lambda place: place.imag) - (0.8 + 0.8j) * motion.body.size
        for name, end in zip("xyz", corner + 0.35 * motion.body.size * axes):
            yield from (Line([corner, end], "ground"), Label(end, name, "ground"))


def _curves(motion: Motion, table: Table) -> Iterator[Panel]:
    x, point = motion.driver.column, motion.main_point

    def parts(label: str, before: str, after: str, owner: str) -> Panel:
        return chart(table, x, axis_of(label + after), {before + axis + after: f"{owner} {axis}" for axis in "xyz"})

    yield parts("position", f"{point}_", "_mm", point)
    yield parts("velocity", f"{point}_v", "_mm_s", point)
    yield parts("acceleration", f"{point}_a", "_mm_s2", point)
    yield parts("omega", "omega_", "_rad_s", "body")
    for rate in ("angle_deg", "omega_rad_s") if motion.rings else ():
        yield chart(table, x, axis_of(rate), {f"{name}_{rate}": f"{name} on its circle" for name in motion.rings})
