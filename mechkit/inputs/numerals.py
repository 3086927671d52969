"""Numbers as people write them: a decimal point or comma, grouped thousands, a fraction, a unit behind."""

import re
from functools import lru_cache
from typing import Literal

from mechkit.inputs.spelling import NARROW, quoted

DecimalMark = Literal[".", ","] | None

PLAIN_SIGNS = NARROW | dict.fromkeys(map(ord, "−–‐‑"), "-")
SUPERSCRIPTS = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")

_LONGEST = 200
_NUMBER = re.compile(r"([-+]?) ?((?:\d|[.,]\d)(?:[\d.,]|[ '’_](?=\d{3}(?!\d)))*)([eE][-+]?\d+)?\s*(.*)", re.DOTALL)
_MORE_OF_A_NUMBER = re.compile(r"(?!1/)(?:[-+:\d.,]|[/_]\d|x[\da-f])")
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_POWER_OF_TEN = re.compile(r"(?:(?<=\d) ?[×x*·⋅] ?|^)10(?: ?(?:\^|\*\*) ?([-+]?\d+|\([-+]?\d+\))|([⁺⁻]?[⁰¹²³⁴-⁹]+))")
_FRACTION = re.compile(r"([-+]?)(?:(\d{1,6})(?: ?- ?| ))?(\d{1,6})[/⁄]([1-9]\d{0,5})\s*(\D.*)?")
_FRACTION_SIGNS = str.maketrans(dict(zip("¼½¾⅛⅜⅝⅞", (" 1/4", " 1/2", " 3/4", " 1/8", " 3/8", " 5/8", " 7/8"))))
_PART = r"(\d+(?:[.,]\d+)?)"
_DEGREES_AND_MINUTES = re.compile(
    rf"""([-+]?)(\d+) ?[°º˚] ?(?=\d)(?:{_PART} ?['′’´](?!'))? ?(?:{_PART} ?(?:["″”]|''|’’))?"""
)
_FEET_AND_INCHES = re.compile(r"""([-+]?)(\d+) ?(?:['′’]|ft\.?)[ -]{0,3}(\d[\d./ -]*?) ?(?:["″”]|in\.?)""")


class NotANumberError(ValueError):
    pass


@lru_cache(maxsize=4096)  # a study reads the same file's numbers for every design
def split_number(text: str, mark: DecimalMark = None) -> tuple[float, str]:
    """The number that `text` begins with, and the rest. `mark` is the decimal mark, where the file shows it."""
    text = text.strip().translate(PLAIN_SIGNS)
    if len(text) <= _LONGEST:
        if found := _fraction(text) or _degrees_and_minutes(text) or _feet_and_inches(text):
            return found
        match = _NUMBER.fullmatch(_POWER_OF_TEN.sub(_as_exponent, text, count=1))
        if match and not _MORE_OF_A_NUMBER.match(match[4]):
            sign, digits, exponent, unit = match.groups()
            digits = _with_point(re.sub("[ '’_]", "", digits), mark)
            return float(sign + digits + (exponent or "")), unit
    raise NotANumberError(f"expected a number, found {quoted(text)}")


def decimal_mark(text: str) -> DecimalMark:
    """The decimal mark that a number proves: `0,5` and `12.25` do, `1,250` and `7` do not."""
    match = _NUMBER.fullmatch(text.strip().translate(PLAIN_SIGNS))
    digits = match[2] if match else ""
    if not re.search(r"[.,]\d", digits) or any(grouped.fullmatch(digits) for grouped in _GROUPED.values()):
        return None
    if (digits.count(",") > 1 and "." not in digits) or (digits.count(".") > 1 and "," not in digits):
        return None  # a date, or a number of a chapter
    return "," if digits.rfind(",") > digits.rfind(".") else "."


def last_digit_worth(text: str, mark: DecimalMark = None) -> float:
    """0.01 for `12.50`, and 1 for `12`. A fraction, or an angle with minutes, counts as exact: 0."""
    match = _NUMBER.fullmatch(_POWER_OF_TEN.sub(_as_exponent, text.strip().translate(PLAIN_SIGNS), count=1))
    if not match or re.search(r"[\d¼-¾⅛-⅞]", match[4]):
        return 0.0
    decimals = _with_point(re.sub("[ '’_]", "", match[2]), mark).partition(".")[2]
    exponent = int(match[3][1:]) if match[3] else 0
    return float(f"1e{exponent - len(decimals)}")


def _signed(sign: str, size: float) -> float:
    return -size if sign == "-" else size


def _fraction(text: str) -> tuple[float, str] | None:
    """3/8, 1 1/2, 1-1/2 or 1½."""
    if not text.isascii():
        text = re.sub(r"(?<!\d) +(?=\d/)", "", text.translate(_FRACTION_SIGNS))
    if not (match := _FRACTION.fullmatch(text)):
        return None
    sign, whole, above, below, unit = match.groups()
    return _signed(sign, int(whole or 0) + int(above) / int(below)), unit or ""


def _degrees_and_minutes(text: str) -> tuple[float, str] | None:
    if not (match := _DEGREES_AND_MINUTES.fullmatch(text)):
        return None
    minutes, seconds = (float((part or "0").replace(",", ".")) for part in match.group(3, 4))
    if max(minutes, seconds) >= 60:
        raise ValueError(f"minutes and seconds of arc must be less than 60, found {quoted(text)}")
    return _signed(match[1], int(match[2]) + minutes / 60 + seconds / 3600), "deg"


def _feet_and_inches(text: str) -> tuple[float, str] | None:
    if not (match := _FEET_AND_INCHES.fullmatch(text)):
        return None
    inches, rest = split_number(match[3])
    if inches >= 12 or rest:  # 1'250 in has a Swiss mark of thousands
        return None
    return _signed(match[1], 12 * int(match[2]) + inches), "in"


def _as_exponent(power: re.Match[str]) -> str:
    """`×10^5` and `·10⁵` are `e5`."""
    exponent = (power[1] or power[2]).strip("()").translate(SUPERSCRIPTS)
    return f"e{exponent}" if power.start() else f"1e{exponent}"


def _with_point(digits: str, mark: DecimalMark) -> str:
    """The digits with a decimal point, and no marks of thousands."""
    marks = [character for character in digits if character in ".,"]
    if not marks:
        return digits
    first, last = marks[0], marks[-1]
    could_be_thousands = _GROUPED[first].fullmatch(digits)
    if len(marks) == 1 and (not could_be_thousands or first == (mark or ".")):
        return digits.replace(",", ".")
    if could_be_thousands and (len(marks) > 1 or mark):
        return digits.replace(first, "")
    if could_be_thousands:
        whole, rest = digits.split(",")
        raise ValueError(
            f"the comma in {digits} could mark decimals or thousands; write {whole}.{rest} or {whole}{rest}"
        )
    whole, _, decimals = digits.rpartition(last)
    if first != last and _GROUPED[first].fullmatch(whole):
        return f"{whole.replace(first, '')}.{decimals}"
    raise NotANumberError(f"expected one number, found {quoted(digits)}")
