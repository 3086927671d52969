"""The header of a column: its name, and the unit that it states."""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from mechkit.inputs.cells import Row, is_numeric
from mechkit.inputs.numerals import PLAIN_SIGNS, SUPERSCRIPTS, split_number
from mechkit.inputs.units import Conversion, UnknownUnitError, conversion, is_everyday_unit
from mechkit.quantities import System

_LONGEST = 200
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_WORDS = re.compile(r"""[^\W\d_]+|[°˚"″”]""")
_NO_UNIT = {"", "-", "–", "—", "1", "none", "n/a"}
_SYMBOL = re.compile(r"(?![NV])[^\W\d_](?:_?\d)?|theta|phi|psi|alpha|beta|gamma|delta")
_REMARKS = {
    *("min", "max", "mean", "avg", "average", "neg", "pos", "abs", "rel", "raw", "net", "gross", "nominal", "actual"),
    *("measured", "corrected", "cam", "crank", "valve", "tappet", "follower", "cable", "cage", "front", "rear"),
    *("intake", "inlet", "exhaust", "int", "exh", "left", "right", "up", "down", "new", "old", "cw", "ccw"),
}
_FRACTION_WORDS = {"tenths": 0.1, "hundredths": 0.01, "thousandths": 0.001, "thousands": 0.001}
_SCALE = re.compile(
    r"(?P<times>(?<![^\W\d_])[x×*] ?)?"
    r"(?:(?:\b1 ?)?/ ?(?P<below>10+)(?:ths?)?|10(?:\^|(?=-))(?P<power>-?\d)|(?P<plain>\d*[.,]?\d+(?:[eE]-?\d)?))"
    r"(?![\d.])"
)


class HeaderUnit(NamedTuple):
    """`written` is empty where the header states no unit. `doubt` says what in it was not understood."""

    written: str = ""
    conversion: Conversion = Conversion(1.0)
    doubt: str = ""


def split_header(header: str) -> tuple[str, str]:
    """`Pull (mm)` is the name `Pull` and the unit `mm`."""
    match = re.fullmatch(r"(.*?)\s*[(\[]\s*([^\[\]]+?)\s*[)\]]", header[:_LONGEST], re.DOTALL)
    return (match[1], match[2]) if match else (header, "")


def name_in_header(header: str, is_name: Callable[[str], bool]) -> str | None:
    """The known name that a header starts with, where the rest may be a unit: `bore (in)`, `bore, in`, `bore_in`."""
    text = split_header(header[:_LONGEST])[0].lstrip("# ")
    if is_name(text):
        return text
    for gap in re.finditer(r"[\s_,/]+", text):
        name, rest = text[: gap.start()], text[gap.end() :].removeprefix("in ")
        if (is_everyday_unit(rest) or _is_unit_alone(rest)) and is_name(name):
            return name
    return None


def is_units_row(row: Row) -> bool:
    """Whether the row gives units for the names above it. One unknown unit among them does not change that."""
    cells = [cell for cell in row.cells if cell.lower() not in _NO_UNIT]
    if any(is_numeric(cell) and not re.fullmatch(r"(?:0?[.,]0*1|1/10+) ?[^\d.,]+", cell) for cell in cells):
        return False
    return all(_BRACKETED.fullmatch(cell) for cell in cells) or any(map(_is_unit_alone, cells))


def joined_header(names: Row, units: Row) -> Row:
    """Names and the units below them as one row."""
    cells = []
    for index in range(max(len(names.cells), len(units.cells))):
        name, unit = names.cell(index), units.cell(index)
        if bracketed := _BRACKETED.fullmatch(unit):
            unit = bracketed[1].strip()
        cells.append(name if unit.lower() in _NO_UNIT else f"{name} ({unit})".strip())
    return Row(names.line, cells)


def header_unit(header: str, unit: str, system: System) -> HeaderUnit:
    """The unit that the header of a column of `unit` states. One that measures something else is a ValueError."""
    header = " ".join(header[:_LONGEST].translate(PLAIN_SIGNS).split())
    brackets = [text.strip() for text in _BRACKETED.findall(header) if text.strip().lower() not in _NO_UNIT]
    name = _BRACKETED.sub(" ", header).strip()
    stated = [found for text in reversed(brackets) if (found := _stated(text, unit, system, is_bracketed=True))]
    if not (stated and re.search(r"(?i)(?<![^\W_])in$", name)):  # "Lift in (mm)"
        stated += filter(None, [_stated(name, unit, system, is_bracketed=False)])
    found = stated[0] if stated else _unstated(name, brackets, unit, system)
    if any(other.conversion.factor != found.conversion.factor for other in stated):
        return found._replace(doubt="it names two units")
    for text in (name, *brackets):  # a scale that stands apart from its unit
        if not _fitting_words(text, unit, system) and (scale := _scale(text, is_bracketed=False)):
            return found._replace(doubt=f"the scale '{scale.written}' is not applied; write it as in (0.001 in)")
    return found


def unit_named_in(text: str, unit: str, system: System) -> HeaderUnit | None:
    """A unit that a line of prose names, as "All readings in inches" does."""
    words = [word for word in _fitting_words(text[:_LONGEST], unit, system) if len(word) > 1]
    if not re.search(r"(?i)units?\W+in\W*$", text[:_LONGEST]):
        words = [word for word in words if word.lower() != "in"]
    return HeaderUnit(words[-1], conversion(words[-1], unit, system)) if words else None


def _is_unit_alone(cell: str) -> bool:
    text = _SCALE.sub("", _BRACKETED.sub(r"\1", cell[:_LONGEST]), count=1).strip().removeprefix("in ")
    is_symbol = text != "m" and _SYMBOL.fullmatch(text)
    return (is_everyday_unit(text) or is_everyday_unit(cell)) and not is_symbol and text.lower() not in _REMARKS


def _fits(written: str, unit: str, system: System) -> Conversion | None:
    with suppress(ValueError):
        return conversion(written, unit, system, rare=False)
    return None


def _fitting_words(text: str, unit: str, system: System) -> list[str]:
    unquoted = re.sub(r'["“]([^"”]*)["”]', r" \1 ", text)  # a pair of quotes is no inch mark
    words = _WORDS.findall(re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", unquoted))  # liftInch
    fitting = [word for word in words if _fits(word, unit, system)]
    # In a name, these are more often letters and words than units.
    return [word for word in fitting if word.lower() not in ("r", "u", "tr", "turn", "rev", "foot", "meter")]


def _stated(text: str, unit: str, system: System, is_bracketed: bool) -> HeaderUnit | None:
    """The everyday unit in one part of a header, with any scale beside it."""
    whole = text.removeprefix("in ")
    if whole not in ("r", "U") and (found := _fits(whole, unit, system)):
        return HeaderUnit(whole, found)
    if is_bracketed and "/" in whole and is_everyday_unit(whole):
        conversion(whole, unit, system)  # mm/deg is no length, though a word of it is
    scale = _scale(text, is_bracketed)
    words = _fitting_words(text, unit, system)
    ends_in_inches = re.search(r"(?i)(?<![^\W\d_])in(?:\.|[\W\d_x]*$)", text)
    if len(words) > 1 or not ends_in_inches:
        words = [word for word in words if word.lower() != "in"] or words[1:]
    if not words:
        return None
    found = conversion(words[-1], unit, system)
    if any(conversion(word, unit, system).factor != found.factor for word in words):
        return HeaderUnit(words[-1], found, "it names two units")
    if scale:
        factor = scale.conversion.factor
        return HeaderUnit(f"{factor:g} {words[-1]}", found._replace(factor=found.factor * factor), scale.doubt)
    if number := re.search(rf"(\d*[.,/]\d+) ?{re.escape(words[-1])}", text):
        return HeaderUnit(words[-1], found, f"the {number[1]} in it is not taken as a scale")
    return HeaderUnit(words[-1], found)


def _scale(text: str, is_bracketed: bool) -> HeaderUnit | None:
    """A power of ten that the readings are counted in: 0.001, 1/100, ×10⁻³ or "thousandths"."""
    for word, factor in _FRACTION_WORDS.items():
        if word in text.lower():
            return HeaderUnit(word, Conversion(factor))
    if re.search(r"(?i)@|±|\b(?:at|lash|res|resolution|step|steps|every)\b", text):
        return None
    for match in _SCALE.finditer(text.translate(SUPERSCRIPTS)):
        factor = _scale_factor(match)
        if factor in (0, 1) or not math.log10(factor).is_integer():
            continue
        if factor > 1 and match["times"]:
            doubt = f"'{match[0]}' is taken to say that the readings were multiplied"
            return HeaderUnit(match[0], Conversion(1 / factor), doubt)
        if factor < 1 or (is_bracketed and match.start() == 0):
            return HeaderUnit(match[0], Conversion(factor))
    return None


def _scale_factor(match: re.Match[str]) -> float:
    if match["below"]:
        return 1 / int(match["below"])
    return 10.0 ** int(match["power"]) if match["power"] else split_number(match["plain"].replace(",", "."))[0]


def _unstated(name: str, brackets: list[str], unit: str, system: System) -> HeaderUnit:
    """With no everyday unit in the header: a rare one, or a doubt about a word that could be one."""
    last_word = re.split(r"[\s_,/]+", name)[-1]
    after_in = re.findall(r"(?i)(?<![^\W_])in[ _](\w+)$", name)
    doubt = ""
    for text in (*brackets, *after_in):
        if _SYMBOL.fullmatch(text) or text.isdecimal() or _REMARKS.intersection(_WORDS.findall(text.lower())):
            continue
        try:
            return HeaderUnit(text, conversion(text.removeprefix("in "), unit, system))
        except UnknownUnitError:
            doubt = f"'{text}' is not a known unit"
        except ValueError:
            if text in brackets:
                raise
            doubt = f"'{text}' measures something else"
    if not doubt and "in" in _fitting_words(name.lower(), unit, system):
        doubt = "its 'in' is not taken for inches"
    if last_word != name and _is_unit_alone(last_word):
        doubt = f"'{last_word}' is not taken as its unit"
    return HeaderUnit(doubt=doubt)
