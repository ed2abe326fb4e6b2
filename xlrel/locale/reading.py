"""Reading a .po file as it is. The gettext module reads only compiled ones, and LibreOffice's Python has no Babel."""

from __future__ import annotations

import json
from collections.abc import Iterable


def read_po(lines: Iterable[str]) -> dict[str, str]:
    """The translations by their English. As in gettext, an empty or fuzzy one does not count."""
    entries: list[tuple[bool, list[str], list[str]]] = []
    pieces: list[str] = []
    fuzzy = False
    for line in map(str.strip, lines):
        if line.startswith("#,"):
            fuzzy = "fuzzy" in line
        elif line.startswith("msgid "):
            entries.append((fuzzy, [], []))
            pieces, fuzzy = entries[-1][1], False
        elif line.startswith("msgstr "):
            pieces = entries[-1][2]
        if line.startswith(("msgid ", "msgstr ", '"')):
            pieces.append(json.loads(line[line.index('"') :], strict=False))
    pairs = [("".join(english), "".join(other)) for doubtful, english, other in entries if not doubtful]
    return {english: other for english, other in pairs if english and other}
