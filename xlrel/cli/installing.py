"""addin, install, uninstall and doctor."""

from __future__ import annotations

from pathlib import Path

import click

from . import options
from .output import destination, say, write_new

_host = click.argument("host", type=click.Choice(["libreoffice", "excel"], case_sensitive=False))
_shared = click.option("--shared", is_flag=True, help="LibreOffice: for all users. As root, this is required.")


@click.command()
@_host
@options.file
@options.force
def addin(host: str, file: Path | None, force: bool) -> None:
    """Build the add-in as a file: xlrel.oxt or xlrel.xlam."""
    if host == "libreoffice":
        from ..hosts.libreoffice import extension

        write_new(destination(file, "xlrel.oxt"), extension.build(), force)
    else:
        from ..hosts.excel import addin

        write_new(destination(file, "xlrel.xlam"), addin.build(), force)


@click.command()
@_host
@_shared
def install(host: str, shared: bool) -> None:
    """Put the functions into LibreOffice or Excel, tied to this Python."""
    if host == "libreoffice":
        from ..hosts.libreoffice import office

        office.install(shared)
        say("Installed. Restart LibreOffice and type =RSERIES(0.9;0.8), or run `xlrel doctor`.")
    else:
        from ..hosts.excel import install

        say(f"Installed {install.install()}. Restart Excel and type =RSERIES(1), or run `xlrel doctor`.")


@click.command()
@_host
@_shared
def uninstall(host: str, shared: bool) -> None:
    """Take the functions out of LibreOffice or Excel."""
    if host == "libreoffice":
        from ..hosts.libreoffice import office

        removed = office.uninstall(shared)
    else:
        from ..hosts.excel import install

        removed = install.uninstall()
    say("Removed." if removed else "It was not installed.")


@click.command()
@options.file
@options.force
def doctor(file: Path | None, force: bool) -> None:
    """Say what is installed, what works, and the next step for what does not.

    With -o, also write the self-check workbook. Exits with 1 if something that is installed does not work.
    """
    from ..doctor import examine, selfcheck

    if file:
        write_new(destination(file, "self-check.xlsx"), selfcheck.build(), force)
    broken = False
    for finding in examine():
        say(f"{finding.state:<8}{finding.subject}: {finding.detail}")
        if finding.next_step:
            say(f"{'':<8}Next: {finding.next_step}")
        broken |= finding.state == "BROKEN"
    raise SystemExit(int(broken))


COMMANDS = [addin, install, uninstall, doctor]
