"""A shaft with its parts, above its diagrams."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from mechkit.drawing import (
    Arrow,
    Axis,
    Dots,
    Drawings,
    Figure,
    Label,
    Level,
    Line,
    Mark,
    Panel,
    Shape,
    box,
    chart,
    support,
    xy,
)
from mechkit.shaft.model import ShaftDesign
from mechkit.shaft.state import State
from mechkit.shaft.tables import diagram_table

_MOST_DRAWN = 100  # of each sort of part; the rest are dots on the axis


def draw(design: ShaftDesign) -> Drawings:
    state = State(design)
    table, limits = diagram_table(state), []
    if strength := design.material.yield_strength:
        limits.append(Level(strength, "yield strength"))
    panels = [
        Panel("", Axis("x", "mm"), Axis("y", "mm"), list(_parts(state)), to_scale=True),
        chart(table, "x_mm", Axis("shear", "N"), {"shear_y_n": "y", "shear_z_n": "z"}),
        chart(
            table,
            "x_mm",
            Axis("bending", "N·m"),
            {"bending_xy_nm": "x-y", "bending_xz_nm": "x-z", "bending_nm": "total"},
        ),
        chart(table, "x_mm", Axis("torque", "N·m"), {"torque_nm": ""}),
        chart(
            table,
            "x_mm",
            Axis("deflection", "mm"),
            {"deflection_y_mm": "y", "deflection_z_mm": "z", "deflection_mm": "total"},
        ),
        chart(table, "x_mm", Axis("stress", "MPa"), {"stress_mpa": "nominal von Mises"}, *limits),
    ]
    return Drawings([Figure("Shaft and diagrams", panels, stacked=True)])


def _parts(state: State) -> Iterator[Mark]:
    design, mesh = state.design, state.mesh
    x, radius, bore = mesh.x[:, ::6].ravel(), mesh.diameter[:, ::6].ravel() / 2, mesh.bore.repeat(2) / 2
    size = 0.025 * max(mesh.length, 2 * radius.max())

    def named(group: str) -> Iterator[tuple[str, Any]]:
        return zip(design.names(group)[:_MOST_DRAWN], getattr(design, group))

    def surface(at: float) -> complex:
        return complex(at, max(np.interp([at - 1e-6 * size, at + 1e-6 * size], x, radius)))

    for (name, gear), load in zip(named("gears"), state.loads.gears):
        # Only the pitch diameter is known. A large wheel is broken off, so that the shaft stays readable.
        height = min(load.diameter / 2, max(0.4 * mesh.length, 1.5 * radius.max()))
        yield Shape(box(complex(gear.at - size / 2, -height), complex(gear.at + size / 2, height)), "mate")
        yield Label(complex(gear.at, height), name + ", broken off" * bool(2 * height < load.diameter), "mate")
    yield Shape(np.concatenate([xy(x, radius), xy(x, -radius)[::-1]]))
    if bore.any():
        yield from (Line(xy(x, np.where(bore > 0, side * bore, np.nan)), "ghost") for side in (1, -1))
    yield Line([-size, mesh.length + size], "construction")
    for name, bearing in named("bearings"):
        below = surface(bearing.at).conjugate()
        yield from (support(below, size), Label(below - 1j * size, name + ", locating" * bearing.locating))
    for name, coupling in named("couplings"):
        corner = 1j * (surface(coupling.at).imag + size / 2) + size / 5
        yield Shape(box(coupling.at - corner, coupling.at + corner), "ground")
        yield Label(coupling.at + corner, name)
    for name, force in named("loads"):
        side = 1j if force.fy < 0 else -1j  # the arrow shows the sense of fy, and points at the shaft
        head = force.at + side * surface(force.at).imag
        tail = head + 2 * size * side * bool(force.fy)
        yield from (Arrow([tail, head]) if force.fy else Dots([head], "accent"), Label(tail, name, "accent"))
    for group in ("masses", "notches"):
        for name, part in named(group):
            place = surface(part.at) if group == "notches" else complex(part.at)
            yield from (Dots([place], "accent"), Label(place, name, "accent"))
    yield Dots([part.at for _, index, part in design.placed() if index >= _MOST_DRAWN], "accent")
