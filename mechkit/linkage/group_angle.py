"""The transmission angle of a group that is not a dyad.

A force on a dyad's joint puts up to 1/sin μ times itself on the dyad's links. So a group is given the angle μ for
which the same holds: 1/sin μ is the greatest force in any of its joints, under a unit force in any direction at any of
them. That falls to 0° exactly at the group's singular poses.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from mechkit.linkage.mechanism import Mechanism
from mechkit.linkage.motion import Chain
from mechkit.linkage.pose import Pose
from mechkit.linkage.statics.equilibrium import Statics
from mechkit.linkage.statics.free_bodies import FreeBodies
from mechkit.linkage.statics.restraints import Cylinder, Slide
from mechkit.linkage.statics.stages import Stage
from mechkit.linkage.steps import Iterated


class GroupAngles:
    def __init__(self, mechanism: Mechanism, chain: Chain) -> None:
        self.mechanism = mechanism
        slides = [Slide(point, guide, mechanism.link_of(guide)) for point, guide in mechanism.sliders]
        self.statics = Statics(chain, slides)
        self.groups = {
            f"the group of {stage.step.parts}": stage
            for stage in self.statics.truss.stages
            if isinstance(stage, Stage) and isinstance(stage.step, Iterated)
        }

    def transmissions(self, pose: Pose) -> dict[str, Any]:
        """sin²μ of each group."""
        return {name: 1 / self._force_ratio(stage, pose) ** 2 for name, stage in self.groups.items()}

    def _force_ratio(self, stage: Stage, pose: Pose) -> Any:
        bodies = self.statics.free_bodies(pose)
        _put_unit_forces(bodies, self._joints(stage), stage)
        forces = []
        for restraint, amount in zip(stage.restraints, stage.solver(bodies)(bodies)):
            restraint.act(bodies, amount)
            if isinstance(restraint, Slide | Cylinder):
                forces.append(amount)
        forces += [force for from_links in bodies.from_links.values() for force in from_links.values()]
        ratio = np.ones(len(pose.q))
        for along_x, along_y in forces:
            ratio = np.maximum(ratio, _in_worst_direction(along_x, along_y).max(axis=0))
        return ratio

    def _joints(self, stage: Stage) -> list[str]:
        """The group's pins that join two of its parts. A point that only marks a line or a path is none."""
        joining: set[str] = set()
        links = set()
        for restraint in stage.restraints:
            if isinstance(restraint, Cylinder):
                joining.update((restraint.first, restraint.second))
                continue
            links.add(restraint.link)
            if isinstance(restraint, Slide):
                joining.add(restraint.point)
        joining.update(pin for pin in stage.pins if len(links.intersection(self.mechanism.links_at(pin))) > 1)
        return [pin for pin in stage.pins if pin in joining]


def _put_unit_forces(bodies: FreeBodies, joints: Sequence[str], stage: Stage) -> None:
    """One case of load for each joint, and for each slot of the group where its point touches it.

    The forces have the shape (2, cases, 1): along x and along y, by case, for all poses alike.
    """
    slides = [restraint for restraint in stage.restraints if isinstance(restraint, Slide)]
    slots = [slide for slide in slides if slide.link and set(bodies.ends[slide.link]) & set(stage.pins)]
    along_x_and_y = np.array([1, 1j])[:, None, None]
    cases = np.eye(len(joints) + len(slots))[:, None, :, None] * along_x_and_y
    for joint, force in zip(joints, cases):
        bodies.push_pin(joint, force)
    for slot, force in zip(slots, cases[len(joints) :]):
        bodies.push_link(slot.link, force, bodies.place(slot.point))


def _in_worst_direction(along_x: Any, along_y: Any) -> Any:
    """The greatest size of along_x·cos θ + along_y·sin θ, which is the half axis of an ellipse."""
    return (np.abs(along_x + 1j * along_y) + np.abs(along_x - 1j * along_y)) / 2
