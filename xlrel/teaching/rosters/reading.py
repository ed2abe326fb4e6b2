"""A class list, as teachers really keep it."""

from __future__ import annotations

import csv
import io
import re
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from ...books import Value, decode, files, open_any
from ...errors import Refusal
from ...formulas.literals import as_text
from ...functions.cells import CellError, show
from ...hosts.headless import Calculation
from ...locale import _, joined, prefixed
from ...models.names import look
from ..redundancy.course import read_cipher

MAX_STUDENTS = 10_000
MAX_NAME = 200

Rows = dict[int, dict[int, Value]]

_ROLES = {
    "full": """name, names, full name, student, students, student name, student's name, name of student, піб, піп, фио,
        студент, студенти, студенты, учень, здобувач, здобувач освіти, прізвище ім'я, прізвище та ім'я,
        прізвище і ім'я,
        прізвище ім'я по батькові, прізвище ім'я та по батькові, прізвище та ініціали,
        фамилия имя, фамилия и имя, фамилия имя отчество,
        фамилия и инициалы, фамилия и о, прізвище і б""",
    "surname": "surname, last name, family name, прізвище, фамилия",
    "given": "first name, given name, forename, ім'я, имя",
    "patronymic": "patronymic, middle name, по батькові, отчество",
    "cipher": """cipher, cypher, student cipher, cipher no, cipher number,
        шифр, номер шифру, шифр завдання, шифр задания""",
}
_TOTAL = re.compile(r"(?:total|усього|всього|разом|итого|всего)\b", re.IGNORECASE)


def _squeezed(heading: str) -> str:
    text = re.sub(r"\(.*\)|(?<=\W)(?:студент\w*|здобувач\w*|учня)\W*$", "", heading.casefold())
    return "".join(letter for letter in look(normalize("NFC", text)) if letter.isalpha() and letter != "ʼ")


_HEADINGS = {_squeezed(heading.strip()): role for role, headings in _ROLES.items() for heading in headings.split(",")}


class Entry(NamedTuple):
    row: int
    name: str
    cipher: str | None


class Roster(NamedTuple):
    entries: list[Entry]
    remarks: list[str]


def read(path: Path, sheet: str | None = None) -> Roster:
    """Every student of the list. Whatever is ambiguous is refused, all at once, by row."""
    content = files.read(path)
    try:
        is_text = not content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
        return _students(_from_text(decode(content)) if is_text else _from_workbook(content, sheet), is_text)
    except Refusal as error:
        raise Refusal(prefixed(path, error)) from None


def _roles(row: dict[int, Value]) -> dict[int, str]:
    found = {
        column: _HEADINGS.get(_squeezed(cell), "")
        for column, cell in row.items()
        if isinstance(cell, str) and len(cell) < 80
    }
    return {column: role for column, role in found.items() if role}


def _header(rows: Rows) -> tuple[int, dict[int, str]]:
    """Of the top rows, the first that names the most columns, and their roles."""
    candidates = [(number, _roles(rows[number])) for number in sorted(rows)[:50]]
    named = [(number, roles) for number, roles in candidates if set(roles.values()) - {"cipher"}]
    return max(named, key=lambda candidate: len(candidate[1]), default=(0, {}))


def _from_text(text: str) -> Rows:
    readings: list[Rows] = []
    failure = None
    for delimiter in ";\t,|":
        lines = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
        try:
            readings.append({number: dict(enumerate(row)) for number, row in enumerate(lines, 1) if any(row)})
        except csv.Error as error:
            failure = Refusal(
                _("line {line_num} cannot be read ({cause}); check its quotes", line_num=lines.line_num, cause=error)
            )
    if failure and not readings:
        raise failure

    def merit(rows: Rows) -> tuple[int, int]:
        number, roles = _header(rows)
        return len(roles), len(rows.get(number, ()))

    best = max(readings, key=merit)
    if text.count('"') % 2:  # an open quote takes in the students below it
        for number, row in best.items():
            if any("\n" in str(cell).strip() or "\r" in str(cell).strip() for cell in row.values()):
                raise Refusal(_("row {number} has a quote that is never closed", number=number))
    return best


def _from_workbook(content: bytes, wanted: str | None) -> Rows:
    book = open_any(content)
    formulas = [formula for sheet in book.sheets for formula in sheet.formulas]
    calculation = Calculation(book) if any(formula.cached is None for formula in formulas) else None
    lists: dict[str, Rows] = {}
    for sheet in book.sheets:
        values = calculation.cells(sheet) if calculation else sheet.stored()
        rows: Rows = {}
        for (row, column), value in values.items():
            rows.setdefault(row, {})[column] = value
        roles = _header(rows)[1]
        for formula in sheet.formulas:  # a name such as =1+1, which the spreadsheet took for a formula
            place = formula.row, formula.column
            is_name = roles.get(formula.column, "cipher") != "cipher"
            if is_name and not isinstance(values.get(place), str) and not re.search("[A-Za-z]", formula.text):
                rows.setdefault(formula.row, {})[formula.column] = f"={formula.text}"
        if roles and (wanted is None or wanted.casefold() == sheet.name.casefold()):
            lists[sheet.name] = rows
    if len(lists) > 1:
        raise Refusal(
            _("several sheets have a list of students ({names}); choose one with --sheet", names=", ".join(lists))
        )
    if wanted is not None and not lists:
        raise Refusal(_('it has no sheet "{wanted}" with a list of students', wanted=wanted))
    return next(iter(lists.values()), {})


def _tidy(cell: Value) -> str:
    text = normalize("NFC", as_text(cell))
    return " ".join(
        "".join(letter for letter in " ".join(text.split()) if letter.isprintable() or letter == "\u200d").split()
    )


def _students(rows: Rows, is_text: bool) -> Roster:
    header, roles = _header(rows)
    if not roles:
        raise Refusal(
            _("no header row was found; it needs a column called Name, ПІБ or ФИО, and may have Cipher or Шифр")
        )
    if "surname" in roles.values():  # beside a surname, a plain "Name" is the given name
        plain = [column for column in roles if _squeezed(str(rows[header][column])) == "name"]
        roles.update(dict.fromkeys(plain if "given" not in roles.values() else [], "given"))
    columns = {role: column for column, role in roles.items()}
    if len(columns) < len(roles):
        twins = [show(rows[header][column]) for column, role in roles.items() if list(roles.values()).count(role) > 1]
        raise Refusal(
            _(
                "row {header}: the columns {names} mean the same; rename or remove one",
                header=header,
                names=" and ".join(twins),
            )
        )
    name_columns = [
        columns[role]
        for role in (["full"] if "full" in columns else ["surname", "given", "patronymic"])
        if role in columns
    ]
    entries, problems = [], []
    remarks: list[str] = []
    for number in sorted(number for number in rows if number > header):
        row = rows[number]
        parts, cipher = [row.get(column) for column in name_columns], row.get(columns.get("cipher", -1))
        try:
            if broken := [cell for cell in (*parts, cipher) if isinstance(cell, CellError)]:
                raise Refusal(_("it holds the error {broken}", broken=broken[0]))
            name, has_cipher = _tidy(" ".join(map(_tidy, parts))), bool(_tidy(cipher))
            if all(row.get(column) == rows[header][column] for column in roles) or not (name or has_cipher):
                if is_text and len(row) == 1 and len(rows[header]) > 1 and re.search("[;,\t]", str(row[0])):
                    raise Refusal(_("its cells are not separated as those of the header are"))
                continue
            if any(
                _TOTAL.match(_tidy(cell))
                for cell in row.values()
                if isinstance(cell, str) and cell in (*parts, row[min(row)])
            ):
                remarks.append(
                    _("row {number} ({value}) was taken for a total, not a student", number=number, value=show(name))
                )
                continue
            if is_text and any(_tidy(cell) for column, cell in row.items() if column >= len(rows[header])):
                raise Refusal(_("it has more cells than the header; put a name that has a comma in quotes"))
            if is_text and len(row) == 1 < len(rows[header]) and re.search("[;,\t] *[0-9]", name):
                raise Refusal(_("its cells are not separated as those of the header are"))
            if not name:
                raise Refusal(_("it has the cipher {value} but no name", value=show(cipher)))
            if len(name) > MAX_NAME:
                raise Refusal(_("the name has more than {limit} characters", limit=MAX_NAME))
            entries.append(Entry(number, name, read_cipher(cipher) if has_cipher else None))
        except Refusal as error:
            problems.append(_("row {row}: {cause}", row=number, cause=error))
    if problems:
        raise Refusal(joined("\n", [_("nothing was written; mend these rows"), *problems[:50]]))
    if not 0 < len(entries) <= MAX_STUDENTS:
        raise Refusal(
            _(
                "it lists {count} students under its header; it must list 1 to {limit}",
                count=len(entries),
                limit=MAX_STUDENTS,
            )
        )
    if "cipher" not in columns:
        remarks.append(_("it has no column called Cipher or Шифр"))
    return Roster(entries, remarks)
