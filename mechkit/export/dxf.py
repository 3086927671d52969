"""Outlines as DXF, in millimetres or inches."""

import io
from collections.abc import Sequence
from typing import BinaryIO

import numpy as np
from ezdxf import units, zoom
from ezdxf.filemanagement import new

from mechkit.drawing import Circle, Outline
from mechkit.quantities import System

# AutoCAD's colour numbers: 7 is black on white, and white on black.
_COLOURS = {"PROFILE": 7, "LINKS": 7, "PITCH": 5, "PATHS": 5, "BASE": 3}
_GREY = 8


def write_dxf(outlines: Sequence[Outline | Circle], system: System, stream: BinaryIO) -> None:
    document = new("R2010", units=units.IN if system == "inch" else units.MM)
    space, corners = document.modelspace(), []
    for layer in dict.fromkeys(one.layer for one in outlines):
        document.layers.add(layer, color=_COLOURS.get(layer, _GREY))
    for one in outlines:
        if isinstance(one, Circle):
            space.add_circle((one.center.real, one.center.imag), one.radius, {"layer": one.layer})
            points = one.center + one.radius * np.array([1 + 1j, -1 - 1j])
        else:
            points = np.asarray(one.points, complex)
            polyline = space.add_lwpolyline([], close=one.closed, dxfattribs={"layer": one.layer})
            # All at once, with zero widths and bulges: adding points one by one takes quadratic time.
            polyline.lwpoints.set(np.column_stack([points.real, points.imag, np.zeros((len(points), 3))]).tolist())
        corners += [(points.real.min(), points.imag.min()), (points.real.max(), points.imag.max())]
    zoom.window(space, np.min(corners, axis=0).tolist(), np.max(corners, axis=0).tolist())
    text = io.TextIOWrapper(stream, encoding=document.output_encoding, errors="dxfreplace")
    document.write(text)
    text.detach()
