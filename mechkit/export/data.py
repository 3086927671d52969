"""CSV and JSON at full precision, written a block at a time."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

import numpy as np
from pydantic_core import to_json

from mechkit import __version__
from mechkit.arrays import Array
from mechkit.messages import printable
from mechkit.result import Result, Table

_BLOCK_CELLS = 50_000
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_json(result: Result, stream: BinaryIO) -> None:
    head = {
        "format": 1,
        "mechkit": __version__,
        "kind": result.kind,
        "name": result.name,
        "units": result.system,
        "summary": result.summary,
        "checks": [check._asdict() for check in result.checks],
        "notes": result.notes,
    }
    stream.write(_json(head, indent=1)[:-2] + b',\n "tables": {')
    for index, (name, table) in enumerate(result.tables.items()):
        stream.write(b"," * bool(index) + b"\n  " + _json(name) + b": {")
        for place, (heading, values) in enumerate(table.items()):
            stream.write(b"," * bool(place) + b"\n   " + _json(heading) + b": [")
            for start in range(0, len(values), _BLOCK_CELLS):
                stream.write(b"," * bool(start) + _json(_cells(values[start : start + _BLOCK_CELLS]))[1:-1])
            stream.write(b"]")
        stream.write(b"\n  }")
    stream.write(b"\n }\n}\n")


def write_csv(table: Table, stream: BinaryIO, decimal_comma: bool = False, for_spreadsheet: bool = False) -> None:
    """`for_spreadsheet` adds the byte-order mark without which Excel misreads letters beyond ASCII."""
    columns = list(table.values())
    texts = [*table, *(cell for column in columns if column.dtype == object for cell in column)]
    if for_spreadsheet and not all(str(text).isascii() for text in texts):
        stream.write(codecs.BOM_UTF8)
    stream.write(_text_rows([[_text(name, decimal_comma) for name in table]], decimal_comma))
    only_floats = all(column.dtype == float for column in columns)
    rows = max(_BLOCK_CELLS // max(len(columns), 1), 1)
    for start in range(0, len(columns[0]) if columns else 0, rows):
        block = [column[start : start + rows] for column in columns]
        if only_floats:
            stream.write(_float_rows(block, decimal_comma))
        else:
            stream.write(_text_rows(zip(*(_texts(column, decimal_comma) for column in block)), decimal_comma))


def _json(value: Any, indent: int | None = None) -> bytes:
    return to_json(value, indent=indent, inf_nan_mode="null")


def _cells(values: Array) -> list[Any]:
    return list((values + 0.0 if values.dtype == float else values).tolist())  # adding zero clears -0.0


def _float_rows(block: Sequence[Array], decimal_comma: bool) -> bytes:
    """pydantic's JSON writer prints floats several times as fast as repr."""
    text = _json(_cells(np.column_stack(block)))[2:-2].replace(b"],[", b"\n").replace(b"null", b"") + b"\n"
    return text.translate(bytes.maketrans(b",.", b";,")) if decimal_comma else text


def _texts(column: Array, decimal_comma: bool) -> list[str]:
    if column.dtype == float:
        return _float_rows([column], decimal_comma).decode().splitlines()
    return [_text(value, decimal_comma) for value in column.tolist()]


def _text(value: Any, decimal_comma: bool) -> str:
    if isinstance(value, str):
        # A spreadsheet would run such a text as a formula.
        return "'" * value.lstrip(" ").startswith(_FORMULA_STARTS) + printable(value.replace("\r", "\n"))
    if isinstance(value, float):
        return repr(value).replace(".", "," if decimal_comma else ".") if value - value == 0 else ""
    return "" if value is None else str(value).lower()


def _text_rows(rows: Iterable[Sequence[str]], decimal_comma: bool) -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=";" if decimal_comma else ",", lineterminator="\n").writerows(rows)
    return text.getvalue().encode("utf-8", "replace")
