"""What a student's returned workbook says. Its formulas are calculated afresh; macros and links are never touched."""

from __future__ import annotations

from typing import NamedTuple

from ...books import Book, Sheet, Value, open_any
from ...errors import Refusal
from ...hosts.headless import Calculation
from ...locale import _
from .. import key
from ..redundancy import fields

MAX_SECONDS = 20.0
MAX_CELLS = 200_000
MAX_FORMULAS = 2_000

Cells = dict[tuple[int, int], Value]


class Uncalculated(NamedTuple):
    """A formula that could not be calculated with confidence, and why."""

    cause: str


class Submission(NamedTuple):
    token: str
    values: dict[str, Value | Uncalculated]


def read(content: bytes) -> Submission | None:
    """The fields that were found; None if the file is a key."""
    book = open_any(content)
    book.check_count(b"<c ", MAX_CELLS, _("cells"))
    if sum(len(sheet.formulas) for sheet in book.sheets) > MAX_FORMULAS:
        raise Refusal(
            _("it has more than {limit} formulas, which is the limit for a student's workbook", limit=MAX_FORMULAS)
        )
    stored = {sheet: sheet.stored() for sheet in book.sheets}
    texts = [
        (sheet, place, text) for sheet, found in stored.items() for place, text in found.items() if type(text) is str
    ]
    if any(text.startswith(key.STAMP) for _, _, text in texts):
        return None
    stamp = next((text.split()[2:] for _, _, text in texts if text.startswith(fields.STAMP)), [])
    if stamp and stamp[0] != str(fields.FORMAT):
        raise Refusal(
            _(
                "it is a handout of format {stamp}, and this xlrel reads {known}; update xlrel",
                stamp=stamp[0],
                known=fields.FORMAT,
            )
        )
    tags: dict[Sheet, dict[str, tuple[int, int]]] = {}
    for sheet, place, text in texts:
        if text.startswith(fields.TAG):
            tags.setdefault(sheet, {}).setdefault(text.removeprefix(fields.TAG), place)
    places = _places(book, stored, tags)
    if not places.keys() & set(fields.ANSWERS):
        raise Refusal(_("it has none of a handout's answer cells"))
    book.rounds_values = False  # answers from rounded steps are accepted anyway
    calculation = Calculation(book, MAX_SECONDS)
    values: dict[str, Value | Uncalculated] = {}
    for name, (sheet, place) in places.items():
        number = calculation.number(sheet, *place)
        if number is None:
            values[name] = stored[sheet].get(place)
        else:
            doubt = calculation.doubt_behind(number)
            values[name] = Uncalculated(doubt) if doubt else calculation.values[number]
    return Submission(" ".join(stamp[1:]), values)


def _places(
    book: Book, stored: dict[Sheet, Cells], tags: dict[Sheet, dict[str, tuple[int, int]]]
) -> dict[str, tuple[Sheet, tuple[int, int]]]:
    """A field is in its tag's row and its name's column; or, if that is empty, wherever its cell was dragged to."""
    named = {name: found for name in fields.ALL if (found := book.named(name))}
    filled = {(sheet, place) for sheet, found in stored.items() for place, value in found.items() if value is not None}
    filled.update((sheet, (f.row, f.column)) for sheet in book.sheets for f in sheet.formulas)

    def on(sheet: Sheet) -> dict[str, tuple[Sheet, tuple[int, int]]]:
        places = {}
        rows = {row for row, _ in tags.get(sheet, {}).values()}
        for name in fields.ALL:
            by_name = (named[name][0], named[name][1][:2]) if name in named else None
            if name in tags.get(sheet, {}):
                row, column = tags[sheet][name]
                columns = [*([by_name[1][1]] if by_name else []), column - fields.TAG_COLUMN + fields.VALUE_COLUMN]
                if by_name and (sheet, (row, columns[0])) not in filled and columns[1] > columns[0]:
                    columns.reverse()  # columns were inserted and the name was left behind
                places[name] = (sheet, (row, columns[0]))
                if places[name] in filled or not by_name or by_name[0] is not sheet or by_name[1][0] in rows - {row}:
                    continue
            if by_name:
                places[name] = by_name
        return places

    # A student may have worked on a copy of the sheet.
    return max(map(on, tags or book.sheets[:1]), key=lambda places: len(filled & set(places.values())), default={})
