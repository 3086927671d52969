"""A chain of steps, read as a truss: the pins that each step places, and the unknown forces that keep them there."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from mechkit.linkage import dyads
from mechkit.linkage.pose import cross
from mechkit.linkage.statics.free_bodies import FreeBodies
from mechkit.linkage.statics.restraints import Cylinder, Motor, Restraint, Seat, Slide, Thrust
from mechkit.linkage.steps import Arm, Crank, Guide, Iterated, Rigid, Step

Solver = Callable[[FreeBodies], Sequence[Any]]
"""Gives the amount of each restraint of a stage that balances these loads."""


class Carried(NamedTuple):
    """A further point of a link, which hands its whole load to that link."""

    point: str
    link: str


class Stage(NamedTuple):
    """Pins that are balanced together, by two restraints for each."""

    step: Step
    pins: Sequence[str]
    restraints: Sequence[Restraint]

    def solver(self, bodies: FreeBodies) -> Solver:
        columns = []
        for restraint in self.restraints:
            unit_load = bodies.unloaded()
            restraint.act(unit_load, 1.0)
            columns.append([unit_load.resultant(pin) for pin in self.pins])
        if len(self.pins) == 1:
            return _one_pin_solver(self.pins[0], columns[0][0], columns[1][0])
        return _group_solver(self.pins, columns, len(bodies.pose.q))


def _one_pin_solver(pin: str, first: Any, second: Any) -> Solver:
    """Cramer's rule for a·first + b·second + load = 0."""
    inverse = 1 / cross(first, second)

    def amounts(bodies: FreeBodies) -> Sequence[Any]:
        load = bodies.resultant(pin)
        return cross(second, load) * inverse, cross(load, first) * inverse

    return amounts


def _group_solver(pins: Sequence[str], columns: list[list[Any]], rows: int) -> Solver:
    transposed = np.empty((rows, len(columns), len(pins)), complex)
    for restraint, forces in enumerate(columns):
        for pin, force in enumerate(forces):
            transposed[:, restraint, pin] = force
    inverse = np.linalg.inv(transposed.view(float))

    def amounts(bodies: FreeBodies) -> Sequence[Any]:
        """Several cases of load may be stacked ahead of the poses."""
        loads = np.broadcast_arrays(bodies.pose.q, *map(bodies.resultant, pins))[1:]
        components = np.stack(loads, axis=-1).astype(complex).view(float)
        return list(-np.einsum("...pc,pcr->r...p", components, inverse))

    return amounts


class Truss:
    """The stages of a chain in its own order, and the two ends of each link."""

    def __init__(self, steps: Sequence[Step], slides: Sequence[Slide]) -> None:
        self.ends: dict[str, tuple[str, str]] = {}
        self._steps = steps
        self._slides = {(slide.point, slide.guide.first, slide.guide.second): slide for slide in slides}
        self.stages = list(filter(None, map(self._stage, steps)))

    def _stage(self, step: Step) -> Stage | Carried | None:
        match step:
            case Rigid() if step.point not in self.ends[step.arm.link]:
                return Carried(step.point, step.arm.link)
            case dyads.PinDyad():
                return Stage(step, [step.joint], [self._arm(arm, step.joint) for arm in (step.first, step.second)])
            case dyads.SliderDyad():
                return Stage(step, [step.joint], [self._arm(step.arm, step.joint), self._slide(step.joint, step.guide)])
            case dyads.CrossingDyad():
                return Stage(step, [step.joint], [self._slide(step.joint, line) for line in (step.first, step.second)])
            case Crank():
                return self._turning(step, step.link, Motor(step.link))
            case dyads.SlotDyad():
                return self._turning(step, step.slot.link, self._slide(step.point, step.guide))
            case Iterated():
                return Stage(step, step.points, list(self._in_group(step)))
        return None

    def _arm(self, arm: Arm, joint: str) -> Restraint:
        if arm.stretch:
            return Cylinder(arm.pin, joint)
        self.ends[arm.link] = (arm.pin, joint)
        return Thrust(arm.link)

    def _slide(self, point: str, guide: Guide) -> Slide:
        return self._slides[point, guide.first, guide.second]

    def _turning(self, step: Step, link: str, turned_by: Restraint) -> Stage:
        """A step that only turns a link balances the first point that the link then places."""
        placing = next(other for other in self._steps if isinstance(other, Rigid) and other.arm.link == link)
        return Stage(step, [placing.point], [self._arm(placing.arm, placing.point), turned_by])

    def _in_group(self, group: Iterated) -> Iterator[Restraint]:
        for (block, name), points in group.joined:
            link = str(name)
            if block == "sliders":
                yield self._slides[points[0], points[1], points[2]]
            elif block == "drive":
                yield Cylinder(*points)
            elif len(points) == 3:
                yield from (Seat(points[2], link, direction) for direction in (1 + 0j, 1j))
            else:
                self.ends[link] = (points[0], points[1])
                yield Thrust(link)
                if link == group.crank:
                    yield Motor(link)
