"""A student's cipher: three digits, kept as text."""

from __future__ import annotations

import re

from ..errors import Refusal
from ..functions import cells
from ..locale import _


def _digits(value: object) -> re.Match[str] | None:
    text = cells.show(value) if not isinstance(value, str) else re.sub(r"""^\s*(?:'|=")|"$|\s""", "", value)
    return re.fullmatch(r"([0-9]{1,3})(?:[.,]0{1,2})?", text)


def is_cipher(value: object) -> bool:
    return bool(_digits(value))


def read_cipher(value: object) -> str:
    """Also from the 7 or 7.0 that a spreadsheet makes of 007."""
    if not (match := _digits(value)):
        raise Refusal(_("the cipher {value} is not a whole number from 000 to 999", value=cells.show(value)))
    return match[1].zfill(3)
