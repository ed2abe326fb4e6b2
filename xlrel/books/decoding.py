"""Text files as teachers save them."""

from __future__ import annotations

import codecs
import re

from ..errors import Refusal
from ..locale import _

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
# Another code page read as Windows-1251: letters of other alphabets, a word with its cases swapped (KOI8), or one
# Cyrillic letter in a Latin word (José).
_GARBLED = re.compile(
    r"[^\x00-\x7fА-яЁёІіЇїЄєҐґЎў№’‘“”„«»–—…°·\xa0\xad]|\b[а-я][А-Я]{2}|[A-Za-hj-z]{2}[А-я]|(?<![А-я])[А-я][A-Za-z]{3}"
)


def decode(content: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1251. Anything else is refused, rather than turned into wrong letters."""
    encoding = next((name for mark, name in _MARKS.items() if content.startswith(mark)), "")
    if not encoding and content.count(0) > len(content) // 50:
        encoding = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        text = content.decode("cp1251", "replace")
        garbled = _GARBLED.search(text)
        if encoding or garbled:
            line = text.count("\n", 0, garbled.start() if garbled and not encoding else error.start) + 1
            raise Refusal(
                _(
                    'line {line} is not in UTF-8, UTF-16 or Windows-1251; save it as UTF-8 (in Excel, "CSV '
                    'UTF-8"), or as .xlsx',
                    line=line,
                )
            ) from None
    if "\0" in text.rstrip("\0"):
        raise Refusal(_('it is not a text file; save it as UTF-8 (in Excel, "CSV UTF-8"), or as .xlsx'))
    return text.replace("\ufeff", "").rstrip("\0\x1a")
