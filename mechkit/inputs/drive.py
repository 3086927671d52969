"""What the drives of a linkage and of a spatial body share."""

import math


def input_rate(speed: float | None, turns: bool) -> float:
    """A drive's speed in rad/s if it turns, and else as given. Without a speed it is 1."""
    if speed is None:
        return 1.0
    return speed * (math.tau / 60) if turns else speed


def direction_notes(start: float, end: float, speed: float | None) -> tuple[str, ...]:
    if (end - start) * (1.0 if speed is None else speed) >= 0:
        return ()
    if speed is None:
        return ("The rates are those of a rising input, though the rows run the other way.",)
    return ("The rows run against drive.speed, which alone sets the sign of the rates; negate it to follow the rows.",)
