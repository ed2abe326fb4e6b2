"""addin, install, uninstall and doctor."""

from __future__ import annotations

from pathlib import Path

import click

from ..locale import _
from . import options
from .output import destination, say, write_new
from .wording import command, option, shown

_STATES = {"ok": _("ok"), "absent": _("absent"), "partly": _("partly"), "BROKEN": _("BROKEN")}
_host = click.argument("host", type=click.Choice(["libreoffice", "excel"], case_sensitive=False))
_shared = option("--shared", is_flag=True, help=_("LibreOffice: for all users. As root, this is required."))


@command("addin", _("Build the add-in as a file: xlrel.oxt or xlrel.xlam."))
@_host
@options.file
@options.force
def addin(host: str, file: Path | None, force: bool) -> None:
    if host == "libreoffice":
        from ..hosts.libreoffice import extension

        write_new(destination(file, "xlrel.oxt"), extension.build(), force)
    else:
        from ..hosts.excel import addin

        write_new(destination(file, "xlrel.xlam"), addin.build(), force)


@command("install", _("Put the functions into LibreOffice or Excel, tied to this Python."))
@_host
@_shared
def install(host: str, shared: bool) -> None:
    if host == "libreoffice":
        from ..hosts.libreoffice import office

        office.install(shared)
        say(_("Installed. Restart LibreOffice and type =RSERIES(90%;80%), or run `xlrel doctor`."))
    else:
        from ..hosts.excel import install

        path = install.install()
        say(_("Installed {path}. Restart Excel and type =RSERIES(1), or run `xlrel doctor`.", path=path))


@command("uninstall", _("Take the functions out of LibreOffice or Excel."))
@_host
@_shared
def uninstall(host: str, shared: bool) -> None:
    if host == "libreoffice":
        from ..hosts.libreoffice import office

        removed = office.uninstall(shared)
    else:
        from ..hosts.excel import install

        removed = install.uninstall()
    say(_("Removed.") if removed else _("It was not installed."))


@command(
    "doctor",
    _(
        "Say what is installed, what works, and the next step for what does not.\n\nWith -o, also write the "
        "self-check workbook. Exits with 1 if something that is installed does not work."
    ),
)
@options.file
@options.force
def doctor(file: Path | None, force: bool) -> None:
    from ..doctor import examine, selfcheck

    if file:
        write_new(destination(file, "self-check.xlsx"), selfcheck.build(), force)
    broken = False
    for finding in examine():
        say(f"{shown(_STATES[finding.state]):<7} {finding.subject}: {shown(finding.detail)}")
        if finding.next_step:
            say(" " * 8 + shown(_("Next: {step}", step=finding.next_step)))
        broken |= finding.state == "BROKEN"
    raise SystemExit(int(broken))


COMMANDS = [addin, install, uninstall, doctor]
