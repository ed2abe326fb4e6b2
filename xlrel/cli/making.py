"""template, embed and draw."""

from __future__ import annotations

from pathlib import Path

import click

from ..books import embedded, files
from ..errors import Refusal, XlrelError
from ..locale import _, prefixed
from . import options
from .output import destination, say, write_new
from .wording import command, option, shown


@command("template", _("Write a working calculator for one topic, or list the topics."))
@click.argument("name", required=False)
@options.file
@options.lang
@option("--set", "settings", metavar="INPUT=VALUE", multiple=True, help=_("Fill an input; may be repeated."))
@options.portable
@options.embed
@options.force
def template(
    name: str | None, file: Path | None, lang: str, settings: list[str], portable: bool, embed: bool, force: bool
) -> None:
    from ..sheets import templates

    options.check_one_route(portable, embed)
    if name is None:
        for key, summary in templates.TEMPLATES.items():
            say(f"{key:<10} {shown(summary)}")
        return
    pairs = [setting.partition("=") for setting in settings]
    for key, sign, _value in pairs:
        if not sign:
            raise Refusal(_("--set {key} has no value; write --set {key}=VALUE", key=key))
    content = templates.build(name.lower(), lang, portable, {key: value for key, _, value in pairs}, embed)
    write_new(destination(file, f"{name.lower()}.xlsx"), content, force)


@command("embed", _("Put the functions into a workbook as named LAMBDAs, for Excel 365 with no add-in."))
@click.argument("book", type=options.PATH)
@option("-o", "--output", metavar="OUT", type=options.PATH, help=_("Write to this file or folder, not in place."))
@options.force
def embed(book: Path, output: Path | None, force: bool) -> None:
    original = files.read(book)
    try:
        content, taken = embedded(original)
    except Refusal as error:
        raise Refusal(prefixed(book, error)) from None
    path = destination(output, book.name, book.suffix.lower()) if output else book
    if taken:
        say(_("Left out, since the workbook uses these names itself: {names}", names=", ".join(taken)))
    write_new(path, content, force or path.resolve() == book.resolve())


@command("draw", _('Draw a scheme such as "A*(B|C)" as .svg or .png.'))
@click.argument("scheme")
@options.file
@options.force
def draw(scheme: str, file: Path | None, force: bool) -> None:
    from ..sheets import pictures

    path = destination(file, "system.svg", ".svg", ".png")
    try:
        content = (pictures.png if path.suffix.lower() == ".png" else pictures.svg)(scheme)
    except XlrelError as error:
        raise Refusal(error.text) from None
    write_new(path, content, force)


COMMANDS = [template, embed, draw]
