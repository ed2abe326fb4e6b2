"""recalc, eval and functions."""

from __future__ import annotations

import gc
import glob
import json
from pathlib import Path
from typing import Any

import click

from ..books import files
from ..errors import Refusal
from ..functions import CATALOGUE, FAMILIES
from ..functions.cells import CellError
from . import options
from .output import complain, say


def _targets(books: list[Path], output: Path | None) -> list[Path]:
    if output is None:
        return books
    if len(books) == 1 and not output.is_dir() and output.suffix:
        if output.suffix.lower() != books[0].suffix.lower() and books[0].suffix.lower() in (".xlsx", ".xlsm"):
            raise Refusal(f"{output}: the name must end in {books[0].suffix}, since the file's kind does not change")
        return [output]
    if output.suffix.lower() in (".xlsx", ".xlsm") and not output.is_dir():
        raise Refusal(f"{output}: with several workbooks, -o must name a folder")
    if len({book.name.casefold() for book in books}) < len(books):
        raise Refusal(f"{output}: two of the workbooks have one name, so they cannot share a folder")
    return [output / book.name for book in books]


def _shown(value: Any) -> str:
    if value is None:
        return "nothing"
    return (
        f"{value:.15g}" if isinstance(value, float) else f'"{value}"' if isinstance(value, str) else str(value).upper()
    )


def _recalculate(book: Path, target: Path | None, allow_errors: bool) -> dict[str, Any]:
    from ..hosts import headless

    result: dict[str, Any] = {"file": str(book), "written": None, "formulas": 0, "error_cells": 0}
    result.update(errors=[], stale=[], refused=[], message=None)
    try:
        report = headless.recalculate(book, files.read(book), target)
    except Refusal as error:
        cells = error.cells if isinstance(error, headless.Doubtful) else []
        message = str(error) if str(error).startswith((f"{book}:", f"{target}:")) else f"{book}: {error}"
        return {
            **result,
            "exit": 2,
            "message": message,
            "refused": [{"cell": cell, "cause": why} for cell, why in cells],
        }
    return {
        **result,
        "exit": int(bool(report.stale or (report.error_cells and not allow_errors))),
        "written": target and str(target),
        "formulas": report.formulas,
        "error_cells": report.error_cells,
        "errors": [problem._asdict() for problem in report.problems],
        "stale": [stale._asdict() for stale in report.stale],
    }


def _print(result: dict[str, Any]) -> None:
    if result["message"]:
        complain(result["message"])
        return
    for problem in result["errors"]:
        say(f"{problem['cell']}: {problem['cause']} ({problem['error']})")
    for stale in result["stale"]:
        state = "missing" if stale["old"] is None else "stale"
        say(f"{stale['cell']}: {state}: old {_shown(stale['old'])}, new {_shown(stale['new'])}")
    outcome = f"wrote {result['written']}" if result["written"] else f"{len(result['stale'])} missing or stale"
    say(f"{result['file']}: {result['formulas']} formulas, {result['error_cells']} with errors; {outcome}")


@click.command()
@click.argument("books", metavar="BOOK...", nargs=-1, required=True, type=options.PATH)
@click.option("-o", "--output", metavar="OUT", type=options.PATH, help="Write to this file or folder, not in place.")
@click.option("--check", is_flag=True, help="Write nothing; fail if a value is missing or stale.")
@click.option("--allow-errors", is_flag=True, help="Do not fail when cells end in errors.")
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON.")
def recalc(books: list[Path], output: Path | None, check: bool, allow_errors: bool, as_json: bool) -> None:
    """Recalculate .xlsx and .xlsm files with no office suite.

    Exits with 0 when all is well, 1 when cells end in errors or are stale, and 2 when a file cannot be used.
    """
    if check and output:
        raise Refusal("--check writes nothing, so it cannot go with -o")
    # Windows shells leave *.xlsx for the program to expand.
    books = [
        Path(name) for book in books for name in ([] if book.exists() else sorted(glob.glob(str(book)))) or [str(book)]
    ]
    results = []
    gc.set_threshold(100_000)  # a large workbook is many objects and few cycles
    for book, target in zip(books, _targets(books, output)):
        results.append(_recalculate(book, None if check else target, allow_errors))
        if len(books) > 1:
            gc.collect()
        if not as_json:
            _print(results[-1])
    code = max(result["exit"] for result in results)
    if as_json:
        print(json.dumps({"exit": code, "books": results}, indent=2, default=lambda error: {"error": str(error)}))
    raise SystemExit(code)


@click.command("eval", context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("formula")
def evaluate(formula: str) -> None:
    """Print the value of one formula.

    Put it in quotes: "=KAVAIL(380,38,1)", or with decimal commas "=RSERIES(0,9;0,8)".
    """
    from ..hosts import headless

    rows = headless.evaluate(formula)
    for row in rows:
        say("\t".join(cell if isinstance(cell, str) else _shown(cell) for cell in row))
    raise SystemExit(int(any(isinstance(cell, CellError) for row in rows for cell in row)))


@click.command()
@click.argument("name", required=False)
@options.lang
def functions(name: str | None, lang: str) -> None:
    """Print the reference of all cell functions, or of one."""
    if name is None:
        for family, members in FAMILIES.items():
            say(f"{family}\n")
            for function in members:
                say("  " + function.describe(lang, brief=True).replace("\n", "\n  ") + "\n")
    elif (wanted := name.strip("=() ").upper()) in CATALOGUE:
        say(CATALOGUE[wanted].describe(lang))
    else:
        from ..models.names import hint

        raise Refusal(f"there is no function {name}{hint(name, list(CATALOGUE))}\n`xlrel functions` lists them all")


COMMANDS = [recalc, evaluate, functions]
