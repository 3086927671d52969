"""The derailleur as a chain of dyads, with the cable pull as its input."""

import cmath
import math
from collections.abc import Collection

from mechkit.derailleur.model import DerailleurDesign
from mechkit.linkage.dyads import PinDyad
from mechkit.linkage.mechanism import apex
from mechkit.linkage.motion import Chain
from mechkit.linkage.pose import Pose, cross
from mechkit.linkage.steps import Arm, Rigid, Step

USUAL_SIDES = {"B": 1.0, "D": -1.0, "E": 1.0, "G": 1.0, "H": -1.0}
"""+1 is to the left. G right of F->E is E left of F->G."""
_LOOPS = {"B": "A-B-C", "E": "C-D-E-F", "H": "F-G-H-I"}


def chain_of(design: DerailleurDesign, flip: Collection[str], wants_accelerations: bool = True) -> Chain:
    """Each link's own x axis: A->B, C->B, D->E, F->G, G->H and I->H."""
    frame, lever, rocker, cage = design.frame, design.lever, design.rocker, design.cage
    assert frame and rocker and cage and design.cable and design.guide
    sides = {joint: -side if joint in flip else side for joint, side in USUAL_SIDES.items()}
    ground = {"A": complex(*frame.cable_stop), "F": complex(*frame.rocker_pivot), "I": complex(*frame.guide_pivot)}
    steps: list[Step] = []
    puller = Arm("cable", "A", design.cable.length, -1.0)
    if lever and design.link and frame.lever_pivot:
        ground["C"] = complex(*frame.lever_pivot)
        link_arm = _corner(lever.cable_arm, lever.link_arm, lever.span, sides["D"])
        steps.append(PinDyad("B", puller, Arm("lever", "C", lever.cable_arm), sides["B"]))
        steps.append(Rigid("D", Arm("lever", "C", link_arm)))
        puller = Arm("link", "D", design.link.length)
    input_arm = _corner(rocker.cage_arm, rocker.input_arm, rocker.span, sides["G"])
    cage_point = cmath.rect(cage.point.distance, -math.radians(cage.point.angle))
    steps += [
        PinDyad("E", puller, Arm("rocker", "F", input_arm), sides["E"]),
        Rigid("G", Arm("rocker", "F", rocker.cage_arm)),
        PinDyad("H", Arm("cage", "G", cage.span), Arm("guide", "I", design.guide.length), sides["H"]),
        Rigid("L", Arm("cage", "G", cage_point)),
    ]
    unit = lever.cable_arm if lever else rocker.input_arm
    return Chain(ground, steps, unit, wants_accelerations)


def _corner(base: float, arm: float, span: float, side: float) -> complex:
    """The third corner of a triangular link. A straight link may miss being a triangle by rounding."""
    straight = complex(math.copysign(arm, base**2 + arm**2 - span**2))
    point = apex(base, arm, span) or straight
    return complex(point.real, side * point.imag)


def dyads_of(chain: Chain) -> list[PinDyad]:
    return [step for step in chain.steps if isinstance(step, PinDyad)]


def loop_name(design: DerailleurDesign, joint: str) -> str:
    return "A-E-F" if joint == "E" and not design.lever else _LOOPS[joint]


def links_of(design: DerailleurDesign) -> list[str]:
    """Each link by the letters of its joints."""
    parallelogram = ["EFG", "GHL", "IH"]
    return ["BCD", "DE", *parallelogram] if design.lever else parallelogram


def is_crossed(pose: Pose) -> bool:
    """Of F-G-H-I in the first row. A plain loop's corners turn mostly one way; a crossed one's, two each way."""
    points = pose.points
    corners = [complex(points["F"].z), complex(points["G"].z[0]), complex(points["H"].z[0]), complex(points["I"].z)]
    sides = [corner - corners[index - 1] for index, corner in enumerate(corners)]
    left_turns = sum(cross(sides[index - 1], side) > 0 for index, side in enumerate(sides))
    return bool(left_turns == 2)
