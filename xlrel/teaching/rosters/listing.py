"""From a list's rows to its students, with every row that is passed over named."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...books import Value
from ...books.tables import Rows
from ...errors import Refusal
from ...functions.cells import CellError, show
from ...locale import _, joined
from ...models import names
from ..ciphers import is_cipher, read_cipher
from . import headings, people, unheaded
from .table import Table, tidy

MAX_STUDENTS = 10_000
MAX_NAME = 200


class Entry(NamedTuple):
    row: int
    name: str
    cipher: str | None
    email: str = ""
    id: str = ""


class Skipped(NamedTuple):
    row: int
    text: str
    reason: str


class Roster(NamedTuple):
    """`others` are the skipped rows with a name. Each holds a cipher back, so that skipping it moves no student's."""

    entries: list[Entry]
    skipped: list[Skipped]
    remarks: list[str]
    others: list[Entry]


def _all_text(row: dict[int, Value]) -> str:
    return " ".join(filter(None, (tidy(row[column]) for column in sorted(row))))[:80]


def students(rows: Rows, is_text: bool = False) -> Roster:
    rows = {number: rows[number] for number in sorted(rows) if _all_text(rows[number])}
    header = headings.header(rows)
    reader = _Reader(rows, is_text)
    if header is None:
        if not (columns := unheaded.columns(rows)):
            raise unheaded.no_header()
        reader.read_lists(None, list(rows), [columns])
    else:
        # Another table further down, as in a Teams report, has its own header.
        starts = [n for n in rows if n == header or (n > header and _is_header(rows[n], rows[header]))]
        reader.skipped += [Skipped(n, _all_text(rows[n]), _("it is above the header")) for n in rows if n < header]
        reader.skipped += [Skipped(n, _all_text(rows[n]), _("it is another header")) for n in starts[1:]]
        for start, end in zip(starts, [*starts[1:], max(rows) + 1]):
            reader.read_lists(start, [n for n in rows if start < n < end], headings.lists(start, rows))
    return reader.roster()


def _is_header(row: dict[int, Value], first: dict[int, Value]) -> bool:
    known = {heading.text for heading in headings.headings(first).values() if heading.role in headings.NAME_ROLES}
    return any(cell in known for cell in row.values()) and bool(headings.headings(row))


class _Reader:
    def __init__(self, rows: Rows, is_text: bool) -> None:
        self.rows, self.is_text = rows, is_text
        self.entries: list[Entry] = []
        self.others: list[Entry] = []
        self.skipped: list[Skipped] = []
        self.remarks: list[str] = []
        self.problems: list[str] = []
        self.by_email: dict[str, int] = {}
        self.by_name: dict[str, int] = {}
        self.has_ciphers = False

    def roster(self) -> Roster:
        if self.problems:
            raise Refusal(joined("\n", [_("nothing was written; mend these rows"), *self.problems[:50]]))
        if not 0 < len(self.entries) <= MAX_STUDENTS:
            raise Refusal(
                _(
                    "it lists {count} students under its header; it must list 1 to {limit}",
                    count=len(self.entries),
                    limit=MAX_STUDENTS,
                )
            )
        if not self.has_ciphers:
            self.remarks.append(_("it has no column called Cipher or Шифр"))
        return Roster(self.entries, sorted(self.skipped), self.remarks, self.others)

    def read_lists(self, header: int | None, numbers: list[int], lists: list[dict[str, int]]) -> None:
        """The rows under one header, which may have several lists side by side."""
        edges = [-1, *(min(columns.values()) for columns in lists[1:]), 1 << 30]
        for columns, left, right in zip(lists, edges, edges[1:]):
            own = {
                n: {column: cell for column, cell in self.rows[n].items() if left <= column < right} for n in numbers
            }
            part = Table({n: row for n, row in own.items() if _all_text(row)}, columns, header is not None)
            if part.odd_variants:
                self.remarks.append(
                    _(
                        "its column of variants was not used, since {value} is no cipher",
                        value=show(part.odd_variants[0]),
                    )
                )
            self.has_ciphers |= "cipher" in part.columns
            for number in part.rows:
                try:
                    if self.is_text and header is not None:
                        _check_separators(self.rows[number], len(self.rows[header]), part.why_not(number) is None)
                    self.read_row(part, number)
                except Refusal as error:
                    self.problems.append(_("row {row}: {cause}", row=number, cause=error))

    def read_row(self, part: Table, number: int) -> None:
        name, cipher, reason = part.name(number), part.cell(number, "cipher"), part.why_not(number)
        if broken := [
            cell for role in (*headings.NAME_ROLES, "cipher") if isinstance(cell := part.cell(number, role), CellError)
        ]:
            raise Refusal(_("it holds the error {broken}", broken=broken[0]))
        if not reason and not name:
            raise Refusal(_("it has the cipher {value} but no name", value=show(cipher)))
        if not reason and len(name) > MAX_NAME:
            raise Refusal(_("the name has more than {limit} characters", limit=MAX_NAME))
        if not reason and not part.has_header and not people.name_words(name):
            raise Refusal(_("{value} may not be a name; add a first row with Name or ПІБ", value=show(name)))
        email = tidy(part.cell(number, "email"))
        entry = Entry(
            number,
            name,
            read_cipher(cipher) if is_cipher(cipher) or (tidy(cipher) and not reason) else None,
            email if "@" in email else "",
            "" if "submitted" in part.columns else tidy(part.cell(number, "id")),  # a form numbers its responses
        )
        if reason := reason or self.repeats(entry, is_log="joined" in part.columns):
            self.skipped.append(Skipped(number, name or _all_text(part.rows[number]), reason))
            if name and not people.is_total(name):
                self.others.append(entry)
            return
        if names.key(name) in self.by_name and not entry.email:
            self.remarks.append(
                _("row {row} repeats the name {value}; each of them gets a handout", row=number, value=show(name))
            )
        elif not part.is_listed(number) and people.is_official(name):
            self.remarks.append(
                _("row {row}, {value}, was taken for a student; check that it is one", row=number, value=show(name))
            )
        self.by_email.setdefault(entry.email.casefold(), len(self.entries))
        self.by_name.setdefault(names.key(name), len(self.entries))
        self.entries.append(entry)

    def repeats(self, entry: Entry, is_log: bool) -> str | None:
        """One e-mail address is one student; so is one name, in a log of who joined a meeting."""
        place = (
            self.by_email.get(entry.email.casefold())
            if entry.email
            else self.by_name.get(names.key(entry.name))
            if is_log
            else None
        )
        if place is None:
            return None
        first = self.entries[place]
        if first.cipher and entry.cipher and first.cipher != entry.cipher:
            raise Refusal(_("it is the student of row {row}, with another cipher", row=first.row))
        self.entries[place] = first._replace(cipher=first.cipher or entry.cipher)
        return _("it is the student of row {row} again", row=first.row)


def _check_separators(row: dict[int, Value], width: int, is_student: bool) -> None:
    if is_student and any(tidy(cell) for column, cell in row.items() if column >= width):
        raise Refusal(_("it has more cells than the header; put a name that has a comma in quotes"))
    if len(row) == 1 < width and re.search(r"[;,\t] *[0-9]|^[0-9]+[;,\t]", str(row[0])):
        raise Refusal(_("its cells are not separated as those of the header are"))
