"""addin, install, uninstall and doctor."""

from __future__ import annotations

from enum import Enum
from typing import Annotated

import typer

from .common import Force, OutputFile, output, say, write_new

app = typer.Typer()


class Host(str, Enum):
    libreoffice = "libreoffice"
    excel = "excel"


Which = Annotated[Host, typer.Argument(metavar="libreoffice|excel", case_sensitive=False, show_default=False)]
Shared = Annotated[bool, typer.Option("--shared", help="LibreOffice: for all users. As root, this is required.")]


@app.command()
def addin(host: Which, file: OutputFile = None, force: Force = False) -> None:
    """Build the add-in as a file: xlrel.oxt or xlrel.xlam."""
    if host is Host.libreoffice:
        from ..hosts.libreoffice import extension

        write_new(output(file, "xlrel.oxt"), extension.build(), force)
    else:
        from ..hosts.excel import addin

        write_new(output(file, "xlrel.xlam"), addin.build(), force)


@app.command()
def install(host: Which, shared: Shared = False) -> None:
    """Put the functions into LibreOffice or Excel, tied to this Python."""
    if host is Host.libreoffice:
        from ..hosts.libreoffice import office

        office.install(shared)
        say("Installed. Restart LibreOffice and type =RSERIES(0.9;0.8), or run `xlrel doctor`.")
    else:
        from ..hosts.excel import install

        say(f"Installed {install.install()}. Restart Excel and type =RSERIES(1), or run `xlrel doctor`.")


@app.command()
def uninstall(host: Which, shared: Shared = False) -> None:
    """Take the functions out of LibreOffice or Excel."""
    if host is Host.libreoffice:
        from ..hosts.libreoffice import office

        removed = office.uninstall(shared)
    else:
        from ..hosts.excel import install

        removed = install.uninstall()
    say("Removed." if removed else "It was not installed.")


@app.command()
def doctor(file: OutputFile = None, force: Force = False) -> None:
    """Say what is installed, what works, and the next step for what does not.

    With -o, also write the self-check workbook. Exits with 1 if something that is installed does not work.
    """
    from ..sheets import selfcheck
    from ..sheets.diagnosis import examine

    if file:
        write_new(output(file, "self-check.xlsx"), selfcheck.build(), force)
    broken = False
    for finding in examine():
        say(f"{finding.state:<8}{finding.subject}: {finding.detail}")
        if finding.next_step:
            say(f"{'':<8}Next: {finding.next_step}")
        broken |= finding.state == "BROKEN"
    raise typer.Exit(int(broken))
