"""The scale that a header counts its readings in: 0.001, 1/100, ×10⁻³ or "thousandths"."""

import math
import re
from typing import NamedTuple

from mechkit.inputs.numerals import SUPERSCRIPTS

_FRACTION_WORDS = {"tenths": 0.1, "hundredths": 0.01, "thousandths": 0.001}
_SCALE = re.compile(
    r"""
    (?P<times>(?<![^\W\d_])[x×*]\ ?)?
    (?: (?:\b1\ ?)?/\ ?(?P<divisor>10+)(?:ths?)?
      | 10(?:\^|(?=-))(?P<power>-?\d)
      | (?P<decimal>\d*[.,]?\d+(?:[eE]-?\d)?)
      | (?<!\w)[eE](?P<exponent>-\d)
    )(?![\d.])
    """,
    re.VERBOSE,
)
_NUMBER_IS_NO_SCALE = re.compile(r"(?i)@|±|\b(?:at|lash|res|resolution|step|steps|every)\b")


class Scale(NamedTuple):
    written: str
    factor: float
    doubt: str = ""


def scale_in(text: str, is_bracketed: bool) -> Scale | None:
    """A power of ten, or any number that opens a bracket. Among a name's words, 10 is more likely a count."""
    if re.search(r"(?i)\bten[ -]?thousandths", text):
        return Scale("ten-thousandths", 1e-4)
    for word, factor in _FRACTION_WORDS.items():
        if word in text.lower():
            return Scale(word, factor)
    if _NUMBER_IS_NO_SCALE.search(text):
        return None
    for match in _SCALE.finditer(text.translate(SUPERSCRIPTS)):
        factor = _factor(match)
        if factor == 1 or not 1e-12 < factor < 1e12:
            continue
        is_power_of_ten = math.log10(factor).is_integer()
        opens_bracket = is_bracketed and match.start() == 0
        if is_power_of_ten and factor > 1 and match["times"]:
            return Scale(match[0], 1 / factor, f"'{match[0]}' could as well multiply the readings as divide them")
        if is_power_of_ten and (factor < 1 or opens_bracket):
            return Scale(match[0], factor)
        if opens_bracket and factor < 1 and len(text.split()) <= 2:
            return Scale(match[0], factor, f"{match[0]} could be the gauge's step and no scale")
    return None


def without_scale(text: str) -> str:
    return _SCALE.sub("", text, count=1).strip()


def _factor(match: re.Match[str]) -> float:
    if match["divisor"]:
        return 1 / float(match["divisor"])
    power = match["power"] or match["exponent"]
    return 10.0 ** int(power) if power else float(match["decimal"].replace(",", "."))
