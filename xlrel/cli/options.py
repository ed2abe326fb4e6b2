"""Options that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from ..functions import LANGUAGES

Command = TypeVar("Command", bound=Callable[..., Any])

PATH = click.Path(path_type=Path, readable=False)

lang = click.option(
    "--lang",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    default="en",
    help="English (the default) or Ukrainian.",
)
force = click.option("--force", is_flag=True, help="Replace files that exist.")
portable = click.option("--portable", is_flag=True, help="Use built-in formulas only, so that no add-in is needed.")
file = click.option("-o", "--output", "file", metavar="FILE", type=PATH, help="The file to write.")
course = click.option("--course", "course_file", metavar="FILE", type=PATH, help="Your edited `xlrel course` file.")


def folder(default: str) -> Callable[[Command], Command]:
    return click.option(
        "-o", "--output", "folder", metavar="DIR", type=PATH, default=default, show_default=True, help="Where to write."
    )
