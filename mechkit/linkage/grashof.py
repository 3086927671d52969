"""Grashof's classes of the four-bar."""

from mechkit.linkage.mechanism import Mechanism

_BY_SHORTEST_SIDE = ("double-crank", "crank-rocker", "double-rocker", "crank-rocker")
"""For the ground, the first pivoted link, the coupler and the second pivoted link."""


def grashof_class(mechanism: Mechanism) -> str | None:
    """None if the mechanism is not a four-bar.

    By Grashof's law the shortest side s turns right round if s + l < p + q, with l the longest and p and q the others.
    """
    sides = _sides(mechanism)
    if sides is None:
        return None
    shortest, second, third, longest = sorted(sides)
    excess = shortest + longest - second - third
    if abs(excess) <= 1e-9 * longest:
        return "change-point"
    if excess > 0:
        return "triple-rocker"
    return _BY_SHORTEST_SIDE[sides.index(shortest)]


def _sides(mechanism: Mechanism) -> list[float] | None:
    """Ground, first pivoted link, coupler, second pivoted link."""
    pivoted = mechanism.pivoted_links
    floating = [link for link in mechanism.links if link not in pivoted]
    if mechanism.sliders or len(pivoted) != 2 or len(floating) != 1:
        return None
    loop = [mechanism.ground, *(mechanism.links[link] for link in (pivoted[0], floating[0], pivoted[1]))]
    sides = []
    for index, body in enumerate(loop):
        pins_behind = body.keys() & loop[index - 1].keys()
        pins_ahead = body.keys() & loop[(index + 1) % 4].keys()
        if len(pins_behind) != 1 or len(pins_ahead) != 1:
            return None
        sides.append(abs(body[pins_behind.pop()] - body[pins_ahead.pop()]))
    return sides
