"""The `xlrel` command: arguments in, messages out."""

from __future__ import annotations

import io
import os
import sys
from typing import Annotated

import typer

from .. import __version__, files
from ..errors import Refusal, XlrelError
from . import calculating, installing, making, teaching
from .common import complain

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for _group in (teaching, making, calculating, installing):
    app.add_typer(_group.app)


def _version(asked: bool) -> None:
    if asked:
        print(f"xlrel {__version__}")
        raise typer.Exit


@app.callback()
def _main(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Reliability engineering in spreadsheet cells. Try: xlrel assign 502"""


def main() -> None:
    """Exit codes: 0 all is well, 1 a value is an error or is stale, 2 a file or request cannot be used."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and threads take long to start
    try:
        app(prog_name="xlrel")
    except XlrelError as error:
        complain(f"{error.code} {error}")
        sys.exit(1)
    except Refusal as error:
        complain(str(error))
        sys.exit(2)
    except OSError as error:
        complain(f"{error.filename or 'xlrel'}: {files.explain(error)}")
        sys.exit(2)
    except MemoryError:
        complain("there is not enough memory for this; close other programs, or use a smaller file")
        sys.exit(2)
