"""Many files in one run."""

import glob
import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from mechkit.api import solve_design
from mechkit.conversion import in_system
from mechkit.errors import InputError
from mechkit.export.data import write_json
from mechkit.export.files import write_files
from mechkit.inputs.document import Document
from mechkit.inputs.text import STANDARD_INPUT
from mechkit.result import Check, Result
from mechkit.studies.rows import STOPPED, VERDICT, Row, Rows, attempt, counts, problems_table
from mechkit.studies.runner import Runner, within_limit

EXIT_STATUSES = {"fail": 1, "invalid": 2, "unsolvable": 3}
_MOST_LISTED = 25


class Entry(NamedTuple):
    """A design file, and where its whole result is kept, if anywhere."""

    file: str
    kept: Path | None


def entries_of(arguments: Sequence[str], folder: Path | None) -> list[Entry]:
    """Files as given; folders and patterns in sorted order. A result's name starts with its row number."""
    if STANDARD_INPUT in arguments:
        raise InputError("standard input (-) holds one design, and cannot be part of a batch")
    files = [file for argument in arguments for file in _files(argument)]
    digits = len(str(within_limit(len(files))))
    return [
        Entry(file, folder and folder / f"{number:0{digits}}-{Path(file).stem[:50]}.json")
        for number, file in enumerate(files, 1)
    ]


def _files(argument: str) -> list[str]:
    if not os.path.exists(argument):
        return sorted(glob.glob(argument)) or [argument]  # the Windows shell leaves patterns as they are
    if not os.path.isdir(argument):
        return [argument]
    found = []
    for root, folders, names in os.walk(argument, onerror=_unreadable):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        designs = (name for name in names if name.lower().endswith((".yaml", ".yml")) and not name.startswith("."))
        found += [os.path.join(root, name) for name in sorted(designs)]
    if not found:
        raise InputError(f"{argument}: this folder holds no .yaml or .yml file")
    return found


def _unreadable(error: OSError) -> None:
    raise InputError(f"{error.filename}: cannot be read: {error.strerror}")


def check_settings(entries: Sequence[Entry], settings: Sequence[str]) -> None:
    """Refuses a --set that fits none of the files."""
    refusal = None
    for entry in entries if settings else ():
        try:
            document = Document.read(entry.file)
        except InputError:
            continue
        try:
            document.with_settings(settings)
        except InputError as error:
            refusal = refusal or error
        else:
            return
    if refusal:
        raise refusal


def file_row(settings: Sequence[str], entry: Entry) -> Row:
    about: Row = {"file": entry.file, "kind": "", "name": ""}

    def solve() -> Result:
        document = Document.read(entry.file).with_settings(settings)
        about["kind"] = document.kind
        about["name"] = (design := document.design()).name
        try:
            result = solve_design(design, tables=bool(entry.kept))
        except InputError as error:
            raise document.located(error.problems) from None
        if entry.kept:
            write_files({entry.kept: partial(write_json, in_system(result, design.units))})
        return result

    row, result = attempt(solve)
    return about | ({"result_file": entry.kept.name if result else ""} if entry.kept else {}) | row


def batch(entries: Sequence[Entry], runner: Runner[Row]) -> Result:
    rows = Rows()
    with runner:
        rows.extend(runner.chunks(entries, len(entries)))
    table = rows.table(["file", "kind", "name", *VERDICT])
    summary, problems = counts(table), problems_table(table, ["file"])
    bad = len(problems["file"])
    message = f"{bad} of {summary['designs']} designs fail or cannot be solved" if bad else "no design fails"
    listed = {"designs": ("status", "kind", "file")} if len(entries) <= _MOST_LISTED else {}
    return Result(
        "batch",
        "",
        summary,
        (Check("designs", "fail" if bad else "pass", None, None, message),),
        {"designs": table, "problems": problems},
        notes=(STOPPED,) * runner.interrupted,
        view=listed | {"problems": ("status", "file", "reason")},
    )
