"""template and draw."""

from __future__ import annotations

from pathlib import Path

import click

from ..errors import Refusal, XlrelError
from ..locale import _
from . import options
from .output import destination, say, write_new
from .wording import command, option, shown


@command("template", _("Write a working calculator for one topic, or list the topics."))
@click.argument("name", required=False)
@options.file
@options.lang
@option("--set", "settings", metavar="INPUT=VALUE", multiple=True, help=_("Fill an input; may be repeated."))
@options.portable
@options.force
def template(name: str | None, file: Path | None, lang: str, settings: list[str], portable: bool, force: bool) -> None:
    from ..sheets import templates

    if name is None:
        for key, summary in templates.TEMPLATES.items():
            say(f"{key:<10} {shown(summary)}")
        return
    pairs = [setting.partition("=") for setting in settings]
    for key, sign, _value in pairs:
        if not sign:
            raise Refusal(_("--set {key} has no value; write --set {key}=VALUE", key=key))
    content = templates.build(name.lower(), lang, portable, {key: value for key, _, value in pairs})
    write_new(destination(file, f"{name.lower()}.xlsx"), content, force)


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


COMMANDS = [template, draw]
