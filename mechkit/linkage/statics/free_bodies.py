"""The forces on each link and each pin, gathered for many poses at once.

A force is the complex number fx + i·fy in N, and a moment is in N·mm, counter-clockwise. The link None is the frame.

Whatever acts on a link is passed on at once to the pins at its two ends, so a link is always in balance. What is left
to find is the force along each link, which the balance of the pins gives, as in a truss.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np

from mechkit.linkage.pose import Pose, cross, dot

Ends = Mapping[str, tuple[str, str]]


class FreeBodies:
    def __init__(self, pose: Pose, ends: Ends) -> None:
        self.pose = pose
        self.ends = ends
        self.applied: dict[str, Any] = {}
        """The force on each pin from all but the links."""
        self.from_links: dict[str, dict[str, Any]] = defaultdict(dict)
        """For each pin, the force on it from each of its links."""
        self.frame_forces: list[tuple[Any, Any]] = []
        """The forces that reach the frame other than through a pin, each with its place."""
        self.frame_torque: Any = 0.0
        self._spans: dict[str, Any] = {}
        self._unit_couples: dict[str, Any] = {}

    def unloaded(self) -> "FreeBodies":
        """The same bodies with no force on them."""
        bodies = FreeBodies(self.pose, self.ends)
        bodies._spans = self._spans
        bodies._unit_couples = self._unit_couples
        return bodies

    def place(self, point: str) -> Any:
        return self.pose.points[point].z

    def span(self, link: str) -> Any:
        """The vector from a link's first end to its second."""
        if link not in self._spans:
            first, second = self.ends[link]
            self._spans[link] = self.place(second) - self.place(first)
        return self._spans[link]

    def push_pin(self, pin: str, force: Any) -> None:
        _add(self.applied, pin, force)

    def push_link(self, link: str | None, force: Any, place: Any, torque: Any = 0.0) -> None:
        """A force on a link at any place, and perhaps a torque with it."""
        if link is None:
            self.frame_forces.append((force, place))
            self.twist(link, torque)
            return
        first, second = self.ends[link]
        on_second = self._couple(link, cross(place - self.place(first), force) + torque)
        _add(self.from_links[first], link, force - on_second)
        _add(self.from_links[second], link, on_second)

    def twist(self, link: str | None, torque: Any) -> None:
        if link is None:
            self.frame_torque = self.frame_torque + torque
        else:
            self.push_ends(link, self._couple(link, torque))

    def push_ends(self, link: str, force: Any) -> None:
        """The link pushes the pin at its second end with this force, and the one at its first with the opposite."""
        first, second = self.ends[link]
        _add(self.from_links[first], link, -force)
        _add(self.from_links[second], link, force)

    def lean(self, pin: str, link: str, force: Any) -> None:
        """A pin pushes on one of its links."""
        _add(self.from_links[pin], link, -force)
        self.push_link(link, force, self.place(pin))

    def is_loaded(self, pin: str) -> bool:
        return pin in self.applied or bool(self.from_links[pin])

    def resultant(self, pin: str) -> Any:
        """The sum of the forces on a pin. Once all is solved that is zero, or for a fixed pin its load on the frame."""
        forces = list(self.from_links[pin].values())
        if pin in self.applied:
            forces.append(self.applied[pin])
        return sum(forces[1:], forces[0]) if forces else 0j

    def on_link(self, pin: str, link: str) -> Any:
        return -self.from_links[pin].get(link, 0j)

    def pin_force(self, pin: str) -> Any:
        """The size of the greatest force between a pin and a link; for a pin on no link, that of its resultant."""
        forces = list(self.from_links[pin].values()) or [self.resultant(pin)]
        return reduce(np.maximum, map(np.abs, forces))

    def _couple(self, link: str, moment: Any) -> Any:
        """The force across a link at its second end that has this moment about the first."""
        if link not in self._unit_couples:
            span = self.span(link)
            self._unit_couples[link] = span * (1j * (1 / dot(span, span)))
        return self._unit_couples[link] * moment


def _add(forces: dict[str, Any], name: str, force: Any) -> None:
    forces[name] = forces[name] + force if name in forces else force
