"""template and draw."""

from __future__ import annotations

from typing import Annotated

import typer

from ..errors import Refusal, XlrelError
from .common import Force, Lang, Language, OutputFile, Portable, output, say, write_new

app = typer.Typer()


@app.command()
def template(
    name: Annotated[str | None, typer.Argument(help="Leave it out to list the templates.")] = None,
    file: OutputFile = None,
    lang: Lang = Language.en,
    settings: Annotated[
        list[str] | None, typer.Option("--set", metavar="INPUT=VALUE", help="Fill an input; may be repeated.")
    ] = None,
    portable: Portable = False,
    force: Force = False,
) -> None:
    """Write a working calculator for one topic."""
    from ..sheets import templates

    if name is None:
        for key, summary in templates.TEMPLATES.items():
            say(f"{key:<10} {summary}")
        return
    pairs = [setting.partition("=") for setting in settings or []]
    for key, sign, _ in pairs:
        if not sign:
            raise Refusal(f"--set {key} has no value; write --set {key}=VALUE")
    content = templates.build(name.lower(), lang.value, portable, {key: value for key, _, value in pairs})
    write_new(output(file, f"{name.lower()}.xlsx"), content, force)


@app.command()
def draw(
    scheme: Annotated[str, typer.Argument(help='In quotes: "A*(B|C)".')], file: OutputFile = None, force: Force = False
) -> None:
    """Draw a scheme's block diagram as .svg or .png."""
    from ..sheets import pictures

    path = output(file, "system.svg", ".svg", ".png")
    try:
        content = (pictures.png if path.suffix.lower() == ".png" else pictures.svg)(scheme)
    except XlrelError as error:
        raise Refusal(str(error)) from None
    write_new(path, content, force)
