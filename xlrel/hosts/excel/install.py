"""Putting the add-in where Excel loads it at start. XLSTART is a trusted location, so no setting has to change."""

from __future__ import annotations

import csv
import locale
import os
import sys
from contextlib import suppress
from pathlib import Path

from ...books import files
from ...errors import Refusal
from ...locale import _, prefixed


def on_windows() -> bool:
    return sys.platform == "win32"


def locations() -> tuple[Path, Path]:
    """The add-in, and the file that names its Python."""
    if not on_windows():
        raise Refusal(
            _(
                "the Excel add-in runs on Windows only. Here, use `xlrel install libreoffice`; for Excel on "
                "a Mac, a phone or the web, write workbooks with --portable; or calculate them with `xlrel "
                "recalc`"
            )
        )
    home = Path(os.environ.get("USERPROFILE") or Path.home())
    roaming = Path(os.environ.get("APPDATA") or home / "AppData" / "Roaming")
    return roaming / "Microsoft" / "Excel" / "XLSTART" / "xlrel.xlam", home / ".xlrel" / "xlrel.conf"


def _encoding() -> str:
    """VBA reads text files in the Windows code page, even where Python is told to prefer UTF-8."""
    return "mbcs" if os.name == "nt" else locale.getpreferredencoding(False)


def install() -> Path:
    from .addin import build

    addin, settings = locations()
    try:
        line = f'"INTERPRETER_WIN","{sys.executable}"\r\n'.encode(_encoding())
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
    addin, settings = locations()
    if not (addin.exists() and settings.exists()):
        return None
    rows = csv.reader(files.read(settings).decode(_encoding(), "replace").splitlines())
    return next((row[1] for row in rows if len(row) == 2 and row[0].upper() == "INTERPRETER_WIN"), None)
