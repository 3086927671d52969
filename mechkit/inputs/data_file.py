"""The name of a data file. After a workbook's, `#` names one of its sheets: `cams.xlsx#Inlet`."""

import re
from pathlib import Path


def file_and_sheet(path: Path) -> tuple[Path, str | None]:
    named = re.fullmatch(r"(?i)(.+?\.xls[xm]) ?#(.+)", path.name)
    return (path.with_name(named[1]), named[2].strip()) if named else (path, None)


def file_version(path: Path) -> tuple[int, int]:
    """Changes when the file does, and so serves in the key of a cache."""
    try:
        status = file_and_sheet(path)[0].stat()
    except OSError:  # reading it will say why
        return 0, 0
    return status.st_mtime_ns, status.st_size
