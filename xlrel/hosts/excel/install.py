"""Putting the add-in where Excel loads it at start. XLSTART is a trusted location, so no setting has to change."""

from __future__ import annotations

import csv
import locale
import os
import subprocess
import sys
import zlib
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from ...books import files
from ...errors import Refusal
from ...functions import CATALOGUE
from ...locale import _, prefixed
from . import calling


def on_windows() -> bool:
    return sys.platform == "win32"


def locations() -> tuple[Path, Path]:
    """The add-in, and the file that names its Python."""
    if not on_windows():
        raise Refusal(
            _(
                "the Excel add-in runs on Windows only. Here, use `xlrel install libreoffice`; for Excel on "
                "a Mac, a phone or the web, use `xlrel embed`, --embed or --portable; or calculate them with `xlrel "
                "recalc`"
            )
        )
    home = Path(os.environ.get("USERPROFILE") or Path.home())
    roaming = Path(os.environ.get("APPDATA") or home / "AppData" / "Roaming")
    return roaming / "Microsoft" / "Excel" / "XLSTART" / "xlrel.xlam", home / ".xlrel" / "xlrel.conf"


def _encoding() -> str:
    """VBA reads text files in the Windows code page, even where Python is told to prefer UTF-8."""
    return "mbcs" if os.name == "nt" else locale.getpreferredencoding(False)


def _fingerprint() -> str:
    """It changes with anything that the add-in is built from."""
    sources = [path.read_text("utf-8") for path in sorted(Path(__file__).parent.glob("*.*")) if path.is_file()]
    return f"{metadata.version('xlwings')} {zlib.crc32(' '.join([*sources, *map(str, CATALOGUE.values())]).encode())}"


def install() -> Path:
    from .addin import build

    addin, settings = locations()
    if not calling.find_dll(sys.executable):
        raise Refusal(
            _(
                "xlwings' DLL is not beside {python}, where Excel looks for it; `pip install --user` puts it "
                "elsewhere. Install xlrel with pipx or in a virtual environment",
                python=sys.executable,
            )
        )
    try:
        line = f'"INTERPRETER_WIN","{sys.executable}"\r\n"MADE_BY","{_fingerprint()}"\r\n'.encode(_encoding())
    except UnicodeEncodeError:
        raise Refusal(
            _(
                "Excel cannot start {executable}, since the path has letters outside the Windows code page; "
                "install xlrel in a folder with a plain name, such as C:\\xlrel",
                executable=sys.executable,
            )
        ) from None
    files.write(addin, build())
    files.write(settings, line)
    return addin


def uninstall() -> bool:
    """Whether there was anything to remove."""
    present = [path for path in locations() if path.exists()]
    for path in present:
        try:
            path.unlink()
        except OSError as error:
            raise Refusal(prefixed(path, _("cannot be removed: {cause}", cause=files.explain(error)))) from None
    with suppress(OSError):
        locations()[1].parent.rmdir()
    return bool(present)


def interpreter() -> str | None:
    """The Python that the installed add-in starts."""
    return _setting("INTERPRETER_WIN")


def is_current() -> bool:
    return _setting("MADE_BY") == _fingerprint()


def failure(python: str) -> str:
    """Why a real call through the DLL fails; empty if it does not. A process of its own makes it, in case it hangs."""
    program = f"import sys; sys.path[:] = filter(None, sys.path); import {calling.__name__} as c; c.check(sys.argv[1])"
    try:
        done = subprocess.run(
            [sys.executable, "-c", program, python],
            input="",
            capture_output=True,
            text=True,
            errors="replace",
            timeout=150,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return str(error)
    return (" ".join(done.stderr.split())[-400:] or f"exit code {done.returncode}") if done.returncode else ""


def _setting(key: str) -> str | None:
    addin, settings = locations()
    if not (addin.exists() and settings.exists()):
        return None
    rows = csv.reader(files.read(settings).decode(_encoding(), "replace").splitlines())
    return next((row[1] for row in rows if len(row) == 2 and row[0].upper() == key), None)
