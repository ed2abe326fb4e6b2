"""The other end of the extension's pipe."""

from __future__ import annotations

import json
import sys
from pathlib import Path

from ...errors import XlrelError
from ...functions import CATALOGUE


def command() -> list[str]:
    """Starts this module in this Python. The current folder, which may hold students' files, is never imported from."""
    start = f"import sys; sys.path[:] = [*filter(None, sys.path), sys.argv[1]]; import {__name__} as w; w.serve()"
    return [sys.executable, "-E", "-c", start, str(Path(__file__).resolve().parents[3])]


def serve() -> None:
    """Answers until its input closes. A call takes seconds at most, so that is soon after LibreOffice has gone."""
    for line in sys.stdin.buffer:
        name, values = json.loads(line)
        try:
            answer = [None, CATALOGUE[name].call(values)]
        except XlrelError as error:
            answer = [error.code, str(error)]
        print(json.dumps(answer), flush=True)
