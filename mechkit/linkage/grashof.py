"""Grashof's classes of the four-bar."""

from mechkit.linkage.mechanism import Mechanism

_BY_SHORTEST_SIDE = ("double-crank", "crank-rocker", "double-rocker", "crank-rocker")


def grashof_class(mechanism: Mechanism) -> str | None:
    """The class by s + l against p + q, or None if the mechanism is not a four-bar."""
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
    pivoted = [link for link in mechanism.links.values() if link.keys() & mechanism.ground.keys()]
    floating = [link for link in mechanism.links.values() if not link.keys() & mechanism.ground.keys()]
    if mechanism.sliders or len(pivoted) != 2 or len(floating) != 1:
        return None
    loop = [mechanism.ground, pivoted[0], floating[0], pivoted[1]]
    sides = []
    for index, body in enumerate(loop):
        pins_behind = body.keys() & loop[index - 1].keys()
        pins_ahead = body.keys() & loop[(index + 1) % 4].keys()
        if len(pins_behind) != 1 or len(pins_ahead) != 1:
            return None
        sides.append(abs(body[pins_behind.pop()] - body[pins_ahead.pop()]))
    return sides
