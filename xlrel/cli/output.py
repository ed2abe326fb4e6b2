"""What commands print and write."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TypeVar

from ..books import files
from ..errors import Refusal
from ..locale import _, joined, prefixed
from .wording import shown

Item = TypeVar("Item")


_PLAIN = str.maketrans({"…": "...", "→": "->", "−": "-"})


def say(text: str, to_errors: bool = False) -> None:
    """Print, with no control characters from a file's text, and with plain signs if the console lacks ours."""
    stream = sys.stderr if to_errors else sys.stdout
    text = shown(text)
    if "utf" not in (stream.encoding or "").lower():
        text = text.translate(_PLAIN)
    print("".join(letter if letter >= " " or letter in "\n\t" else "?" for letter in text), file=stream)


def complain(text: str) -> None:
    say(text, to_errors=True)


def destination(path: Path | None, default: str, *suffixes: str) -> Path:
    """The file that -o names; a folder gets the default name."""
    path = Path(default) if path is None else path / default if path.is_dir() else path
    if path.suffix.lower() not in (suffixes := suffixes or (Path(default).suffix,)):
        suffix = joined(_(" or "), suffixes)
        raise Refusal(prefixed(path, _("the name must end in {suffix}", suffix=suffix)))
    return path


def write_new(path: Path, content: bytes, force: bool) -> None:
    files.check_new([path], force)
    files.write(path, content)
    say(_("Wrote {path}", path=path))


def progress(items: Iterable[Item], total: int | None, title: str) -> Iterable[Item]:
    from rich.console import Console
    from rich.progress import track

    return track(items, shown(title), total, console=Console(stderr=True))
