"""template and draw."""

from __future__ import annotations

from pathlib import Path

import click

from ..errors import Refusal, XlrelError
from . import options
from .output import destination, say, write_new


@click.command()
@click.argument("name", required=False)
@options.file
@options.lang
@click.option("--set", "settings", metavar="INPUT=VALUE", multiple=True, help="Fill an input; may be repeated.")
@options.portable
@options.force
def template(name: str | None, file: Path | None, lang: str, settings: list[str], portable: bool, force: bool) -> None:
    """Write a working calculator for one topic, or list the topics."""
    from ..sheets import templates

    if name is None:
        for key, summary in templates.TEMPLATES.items():
            say(f"{key:<10} {summary}")
        return
    pairs = [setting.partition("=") for setting in settings]
    for key, sign, _ in pairs:
        if not sign:
            raise Refusal(f"--set {key} has no value; write --set {key}=VALUE")
    content = templates.build(name.lower(), lang, portable, {key: value for key, _, value in pairs})
    write_new(destination(file, f"{name.lower()}.xlsx"), content, force)


@click.command()
@click.argument("scheme")
@options.file
@options.force
def draw(scheme: str, file: Path | None, force: bool) -> None:
    """Draw a scheme such as "A*(B|C)" as .svg or .png."""
    from ..sheets import pictures

    path = destination(file, "system.svg", ".svg", ".png")
    try:
        content = (pictures.png if path.suffix.lower() == ".png" else pictures.svg)(scheme)
    except XlrelError as error:
        raise Refusal(str(error)) from None
    write_new(path, content, force)


COMMANDS = [template, draw]
