"""How keys and choices are compared, and what is offered for a misspelt one."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

_MOST_OFFERED = 30
NARROW = {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}
"""From the full-width letters, digits and signs that an East Asian keyboard types."""


def canonical(word: Any) -> str:
    """`Cable-Arm` and `cable arm` are both `cable_arm`."""
    return _canonical(str(word))


@lru_cache(maxsize=512)  # a study asks for the same few keys in every design
def _canonical(text: str) -> str:
    return "_".join(text.translate(NARROW).lower().replace("-", " ").split())


def nearest(word: Any, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    from difflib import get_close_matches

    spelt = {canonical(name): name for name in choices}
    close = get_close_matches(canonical(word)[:80], spelt, n=1, cutoff=cutoff)
    return spelt[close[0]] if close else None


def offer(word: Any, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else the list."""
    names = list(choices)
    if close := nearest(word, names):
        return f"did you mean '{close}'?"
    if not names:
        return "there are none"
    shown = names if len(names) <= _MOST_OFFERED else [*names[:_MOST_OFFERED], "..."]
    return f"choose from {', '.join(shown)}"


def quoted(value: Any) -> str:
    """A value as a message shows it."""
    if value is None:
        return "nothing"
    if isinstance(value, dict):
        return "a block of keys"
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    text = str(value)
    return f"'{text if len(text) <= 50 else text[:47] + '...'}'"
