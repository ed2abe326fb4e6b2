"""Which of our function names a workbook's macros have taken. Macros are read, and never run."""

from __future__ import annotations

import re

from ..formulas import spelling
from ..functions import CATALOGUE


def declared(project: bytes) -> set[str]:
    """In a vbaProject.bin. If it cannot be read, every one of our names that occurs in it counts."""
    from pyopenvba.cfb import CFB
    from pyopenvba.vba import parse_vba_project

    try:
        sources = [module.source for module in parse_vba_project(CFB.from_bytes(project)).modules]
    except Exception:  # the library names no errors for a damaged project
        return {name for name in CATALOGUE if re.search(name.encode(), project, re.IGNORECASE)}
    return {name for source in sources for name in spelling.declared_in(source)}
