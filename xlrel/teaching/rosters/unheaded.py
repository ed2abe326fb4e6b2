"""A list with no header, accepted only where its cells leave no doubt about what each column is."""

from __future__ import annotations

import re

from ...books.tables import Rows
from ...errors import Refusal
from ...formulas.literals import as_text
from ...locale import _
from . import people

NUMBERING = re.compile(r"^[0-9]{1,3}(?:[.)]\s*|\s+)(?=\D)")


def no_header() -> Refusal:
    return Refusal(_("no header row was found; it needs a column called Name, ПІБ or ФИО, and may have Cipher or Шифр"))


def columns(rows: Rows) -> dict[str, int]:
    """The columns by role, or none if no names stand out."""
    texts = [{column: text for column, cell in row.items() if (text := as_text(cell).strip())} for row in rows.values()]
    named = [(row, place) for row in texts if (place := _name_columns(row))]
    if not named or 2 * len(named) < sum(map(bool, texts)):
        return {}
    place = max((place for _row, place in named), key=len)
    if any(other[0] != place[0] for _row, other in named):
        return {}
    found = dict(zip(["full"] if len(place) == 1 else ["surname", "given", "patronymic"], place))
    for column in sorted({column for row, _place in named for column in row} - set(place)):
        cells = [row[column] for row, _place in named if column in row]
        if all("@" in cell for cell in cells):
            found.setdefault("email", column)
        elif any(re.fullmatch(r"'?[0-9]{1,3}\.?", cell) for cell in cells):
            found[_numbers(cells, column < place[0], found)] = column
    return found


def _name_columns(row: dict[int, str]) -> list[int]:
    """One cell with a whole name, or two or three cells in a row with a word each."""
    words = {column: people.name_words(NUMBERING.sub("", text)) for column, text in row.items()}
    if whole := [column for column, count in words.items() if count > 1]:
        return whole if len(whole) == 1 and words.get(whole[0] - 1) != 1 else []
    single = sorted(column for column, count in words.items() if count and len(row[column]) > 1)
    return single if len(single) in (2, 3) and single[-1] - single[0] == len(single) - 1 else []


def _numbers(cells: list[str], before_names: bool, found: dict[str, int]) -> str:
    """Short numbers are ciphers only if they cannot be a count or marks out of 100."""
    digits = [cell.strip("'.") for cell in cells]
    if before_names and digits[0] == "1" and "number" not in found:
        return "number"
    if (
        "cipher" not in found
        and any(len(each) == 3 and each != "100" for each in digits)
        and (len(set(digits)) > 1 or len(digits) == 1)
    ):
        return "cipher"
    raise Refusal(
        _(
            "it has no header, and numbers that may or may not be ciphers; add a first row with Name and Cipher, or "
            "ПІБ and Шифр"
        )
    )
