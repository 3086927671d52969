"""A linkage as its file describes it."""

import math
import re
from collections.abc import Iterable, Iterator
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from mechkit.arrays import Array
from mechkit.errors import Keys, Problem, fault
from mechkit.inputs.base import Design, Model, by_variant
from mechkit.inputs.fields import Angle, Length, Name, Point2, Quantity, Steps, key
from mechkit.inputs.paths import raw_child
from mechkit.inputs.spelling import offer

MAX_POINTS = 100

Pair = Annotated[tuple[Name, ...], Field(min_length=2, max_length=2)]


class Slider(Model):
    point: Name = key("The point that slides.")
    along: Pair = key("Two points of the ground, or of one link, that fix the line.")


class Drive(Model):
    link: Name | None = key("The link whose direction, first point to second, is the input.", None)
    distance: Pair | None = key("Two points whose distance is the input: a cylinder or a cable.", None)
    start: Angle = key("First value of the input; mm for a distance.", alias="from")
    end: Angle = key("Last value of the input; mm for a distance.", alias="to")
    speed: Annotated[float, Quantity("rpm")] | None = key(
        "Speed of the input; mm/s for a distance. Without it, 1 rad/s or 1 mm/s.", None
    )
    acceleration: Annotated[float, Quantity("rad/s²")] = key("Acceleration of the input; mm/s² for a distance.", 0.0)

    @property
    def to_q(self) -> float:
        """From the input's unit to the solver's: radians or mm."""
        return math.radians(1) if self.link else 1.0

    @property
    def span(self) -> tuple[float, float]:
        """The first and the last input, in the solver's unit."""
        return self.start * self.to_q, self.end * self.to_q

    def inputs(self, steps: int) -> Array:
        return np.linspace(self.start, self.end, steps + 1)

    @classmethod
    def variant(cls, data: dict[str, Any]) -> type[Model]:
        return DistanceDrive if raw_child(data, "distance") else Drive

    def problems(self) -> Iterator[Problem]:
        yield from self.one_of("link", "distance")


class DistanceDrive(Drive):
    start: Length = key("First length.", alias="from")
    end: Length = key("Last length.", alias="to")
    speed: Annotated[float, Quantity("mm/s")] | None = None
    acceleration: Annotated[float, Quantity("mm/s²")] = 0.0


class LinkageDesign(Design):
    """A planar mechanism of pins and sliders with one input, entered as it is drawn."""

    kind: Literal["linkage"] = key("The kind of design.", "linkage")
    points: dict[Name, Point2] = key("Each point's place in the drawing.", min_length=2, max_length=MAX_POINTS)
    ground: tuple[Name, ...] = key("The points that are fixed.", min_length=1, max_length=MAX_POINTS)
    links: dict[Name, Annotated[tuple[Name, ...], Field(min_length=2, max_length=MAX_POINTS)]] = key(
        "The points of each rigid link. A point in two links is a pin.", max_length=MAX_POINTS
    )
    lengths: dict[Name, Length] = key("Exact distances within a link, as A-B: 120. Others are as drawn.", {})
    sliders: tuple[Slider, ...] = key("Points that slide on a line.", (), max_length=MAX_POINTS)
    drive: Annotated[Drive, by_variant(Drive)] = key("The input and its range.")
    steps: Steps = key("Intervals in the table, which has one row more.", 360)

    def ends(self, pair: str) -> tuple[str, str] | None:
        """The two points of a key of `lengths`; their own names may hold a dash."""
        for dash in re.finditer("[-–−]", pair):
            first, second = pair[: dash.start()].strip(), pair[dash.end() :].strip()
            if first != second and first in self.points and second in self.points:
                return first, second
        return None

    def body_with(self, points: Iterable[str]) -> tuple[str, ...] | None:
        """The ground or the link that holds all these points."""
        wanted = set(points)
        return next((body for body in (self.ground, *self.links.values()) if wanted <= set(body)), None)

    def problems(self) -> Iterator[Problem]:
        misnamed = list(self._misnamed())
        yield from misnamed or self._misjoined()

    def _misnamed(self) -> Iterator[Problem]:
        lists: dict[Keys, tuple[str, ...]] = {
            ("ground",): self.ground,
            ("drive", "distance"): self.drive.distance or (),
        }
        lists |= {("links", name): points for name, points in self.links.items()}
        lists |= {("sliders", i): (slider.point, *slider.along) for i, slider in enumerate(self.sliders)}
        for keys, names in lists.items():
            for index, name in enumerate(names):
                if name not in self.points:
                    yield Problem(f"there is no point '{name}'; {offer(name, self.points)}", keys)
                elif name in names[:index]:
                    yield Problem(f"names the point {name} twice", keys)
        if self.drive.link and self.drive.link not in self.links:
            yield fault("drive.link", f"there is no link '{self.drive.link}'; {offer(self.drive.link, self.links)}")

    def _misjoined(self) -> Iterator[Problem]:
        seen = set()
        for pair in self.lengths:
            ends = self.ends(pair)
            if not ends or not self.body_with(ends):
                yield Problem("expected two points of one link, as in A-B", ("lengths", pair))
            elif frozenset(ends) in seen:
                yield Problem("this length is given twice; keep one", ("lengths", pair))
            seen.add(frozenset(ends or ()))
        for index, slider in enumerate(self.sliders):
            first, second = slider.along
            if not self.body_with(slider.along):
                yield fault(f"sliders.{index}.along", f"{first} and {second} must be on the ground or on one link")
            elif self.points[first] == self.points[second]:
                yield fault(f"sliders.{index}.along", f"{first} and {second} are at one place, so they fix no line")
