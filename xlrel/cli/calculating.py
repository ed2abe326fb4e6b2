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
from ..locale import Text, _, chosen_language, prefixed, translate
from . import options
from .output import complain, say
from .wording import command, option


def _targets(books: list[Path], output: Path | None) -> list[Path]:
    if output is None:
        return books
    if len(books) == 1 and not output.is_dir() and output.suffix:
        if output.suffix.lower() != books[0].suffix.lower() and books[0].suffix.lower() in (".xlsx", ".xlsm"):
            raise Refusal(
                _(
                    "{output}: the name must end in {suffix}, since the file's kind does not change",
                    output=output,
                    suffix=books[0].suffix,
                )
            )
        return [output]
    if output.suffix.lower() in (".xlsx", ".xlsm") and not output.is_dir():
        raise Refusal(_("{output}: with several workbooks, -o must name a folder", output=output))
    if len({book.name.casefold() for book in books}) < len(books):
        raise Refusal(_("{output}: two of the workbooks have one name, so they cannot share a folder", output=output))
    return [output / book.name for book in books]


def _shown(value: Any) -> str:
    if value is None:
        return _("nothing")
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
        message = error.text if str(error).startswith((f"{book}:", f"{target}:")) else prefixed(book, error)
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
        say(Text("{cell}: {cause} ({error})", **problem))
    for stale in result["stale"]:
        values = {"cell": stale["cell"], "old": _shown(stale["old"]), "new": _shown(stale["new"])}
        if stale["old"] is None:
            say(_("{cell}: missing: old {old}, new {new}", **values))
        else:
            say(_("{cell}: stale: old {old}, new {new}", **values))
    if result["written"]:
        say(_("{file}: {formulas} formulas, {error_cells} with errors; wrote {written}", **result))
    else:
        say(
            _(
                "{file}: {formulas} formulas, {error_cells} with errors; {count} missing or stale",
                count=len(result["stale"]),
                **result,
            )
        )


@command(
    "recalc",
    _(
        "Recalculate .xlsx and .xlsm files with no office suite.\n\nExits with 0 when all is well, 1 when cells end "
        "in errors or are stale, and 2 when a file cannot be used."
    ),
)
@click.argument("books", metavar="BOOK...", nargs=-1, required=True, type=options.PATH)
@option("-o", "--output", metavar="OUT", type=options.PATH, help=_("Write to this file or folder, not in place."))
@option("--check", is_flag=True, help=_("Write nothing; fail if a value is missing or stale."))
@option("--allow-errors", is_flag=True, help=_("Do not fail when cells end in errors."))
@options.as_json
def recalc(books: list[Path], output: Path | None, check: bool, allow_errors: bool, as_json: bool) -> None:
    if check and output:
        raise Refusal(_("--check writes nothing, so it cannot go with -o"))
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


@command(
    "eval",
    _(
        'Print the value of one formula.\n\nPut it in quotes: "=KAVAIL(380,38,1)", or with decimal commas '
        '"=RSERIES(0,9;0,8)".'
    ),
    context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]},
)
@click.argument("formula")
def evaluate(formula: str) -> None:
    from ..hosts import headless

    rows = headless.evaluate(formula)
    for row in rows:
        say("\t".join(str(cell) if isinstance(cell, str) else _shown(cell) for cell in row))
    raise SystemExit(int(any(isinstance(cell, CellError) for row in rows for cell in row)))


@command("functions", _("Print the reference of all cell functions, or of one."))
@click.argument("name", required=False)
@option("--lang", type=options.LANGUAGE, help=_("The language to print in."))
def functions(name: str | None, lang: str | None) -> None:
    language = lang or chosen_language()
    if name is None:
        for family, members in FAMILIES.items():
            say(translate(family, language) + "\n")
            for function in members:
                say("  " + function.describe(language, brief=True).replace("\n", "\n  ") + "\n")
    elif (wanted := name.strip("=() ").upper()) in CATALOGUE:
        say(CATALOGUE[wanted].describe(language))
    else:
        from ..models.names import hint

        raise Refusal(
            _(
                "there is no function {name}{hint}\n`xlrel functions` lists them all",
                name=name,
                hint=hint(name, list(CATALOGUE)),
            )
        )


COMMANDS = [recalc, evaluate, functions]
