"""An entry in the Start menu, the applications menu or on the desktop that starts the app."""

from __future__ import annotations

import os
import re
import shlex
import sys
from importlib import import_module
from pathlib import Path

from ..books import files


def location() -> Path:
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs", "xlrel.lnk")
    if sys.platform == "darwin":
        return Path.home() / "Desktop" / "xlrel.command"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "applications", "xlrel.desktop")


def install() -> Path:
    """It starts in Python's own folder, so that no file of a student's can be imported."""
    path, folder = location(), str(Path(sys.executable).parent)
    if path.suffix == ".lnk":
        com, shell = import_module("pythoncom"), import_module("win32com.shell.shell")
        link = com.CoCreateInstance(shell.CLSID_ShellLink, None, com.CLSCTX_INPROC_SERVER, shell.IID_IShellLink)
        link.SetPath(sys.executable)
        link.SetArguments("-m xlrel app")
        link.SetWorkingDirectory(folder)
        path.parent.mkdir(parents=True, exist_ok=True)
        link.QueryInterface(com.IID_IPersistFile).Save(str(path), 0)
        return path
    if path.suffix == ".command":
        text = f"#!/bin/sh\ncd {shlex.quote(folder)} && exec {shlex.quote(sys.executable)} -m xlrel app\n"
    else:
        program = re.sub(r'(["`$\\])', r"\\\1", sys.executable).replace("\\", "\\\\").replace("%", "%%")
        entry = {"Type": "Application", "Name": "xlrel", "Exec": f'"{program}" -m xlrel app', "Path": folder}
        entry |= {"Icon": "x-office-spreadsheet", "Categories": "Education;"}
        text = "[Desktop Entry]\n" + "".join(f"{name}={value}\n" for name, value in entry.items())
    files.write(path, os.fsencode(text))
    path.chmod(0o755)
    return path


def uninstall() -> bool:
    """Whether there was anything to remove."""
    was_there = location().exists()
    location().unlink(missing_ok=True)
    return was_there
