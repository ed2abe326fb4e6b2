"""Which row of a class list is its header, and what each column holds."""

from __future__ import annotations

import re
from typing import NamedTuple
from unicodedata import normalize

from ...books import Value
from ...books.tables import Rows
from ...errors import Refusal
from ...functions.cells import show
from ...locale import _, joined
from ...models.names import look

NAME_ROLES = ("full", "surname", "given", "patronymic")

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
# These count only in a row that has none of the above for the same thing.
_LIKELY = {
    "full": r"""(?:(?:ваш[еі]?|вкажіть|введіть|укажите|введите|your|enter|сво[єї]|повне|полное)\s+)*
        (?:п\W*[іi]\W*[бп]\b|ф\W*и\W*о\b
          |прізвище\W+(?:та\W+|і\W+|й\W+)?(?:власне\W+)?[іi](?:м|ніц|\b)
          |[іi]м\W?я\W+(?:та\W+|і\W+|й\W+)?прізвище
          |фамилия\W+(?:и\W+)?и(?:мя|ниц)|имя\W+(?:и\W+)?фамилия|(?:full|student|display)\W*name\b
          |(?:first|last|given)?\W*(?:sur)?name\W+(?:and\W+)?(?:first|last|family)?\W*(?:sur)?name).*
        |(?:your\s+name|повна\s+назва|повне\s+[іi]м\W?я|полное\s+имя|ваше\s+[іi]м\W?я
          |participant|учасник|learner|pupil|слухач|курсант
          |обучающийся|учащийся|здобувачі?(?:\s+(?:вищої|фахової|передвищої|освіти))*
          |студент\W*\(?ка\)?)\W*""",
    "surname": r"(?:ваше|your)\s+(?:прізвище|surname|last\s+name)\W*",
    "cipher": r"""(?:(?:№|номер|ваш|your|індивідуальн\w+|индивидуальн\w+|інд\W*|individual)\s*)+(?:шифр[уа]?|cipher)\W*
        |шифр\s+(?:варіанта|варіанту|роботи)""",
    "variant": r"""(?:(?:№|номер|ваш|your)\s*)?(?:варіант[ау]?|вариант[а]?|variant)
        (?:\s+(?:завдання|задания|роботи|no\W?|number|№))?\W*""",
    "email": r""".*(?:\be\W?mail\b|пошта|пошти|почта|почты|(?:електронна|ел\W*)\s*адреса).*
        |mail|sis\s+login\s+id|username""",
    "id": r"""identifier|ідентифікатор|идентификатор|(?:student\s+)?id(?:\s+number)?|індивідуальний\s+номер
        |индивидуальный\s+номер|.*(?:залікової|зачетной|зачётной)\s+книжки""",
    "number": r"(?:№|n|no|nr|\#|номер)\W*(?:[зп]\W*п)?\W*",
    "role": r"roles?|ролі|рол[ьи]",
    "submitted": r"""timestamp|позначка\s+часу|отметка\s+времени
        |(?:start|completion)\s+time|час\s+(?:початку|завершення)""",
    "joined": r"first\s+join|join\s+time|user\s+action|час\s+приєднання|перше\s+приєднання|дія\s+користувача",
}
_PATTERNS = {role: re.compile(pattern, re.VERBOSE) for role, pattern in _LIKELY.items()}
_SOMEONE_ELSE = re.compile(
    r"керівник|викладач|куратор|батьк(?!ові)|руководител|преподават|teacher|supervisor|parent|guardian"
)


def _squeezed(heading: str) -> str:
    text = re.sub(r"\(.*\)|(?<=\W)(?:студент\w*|здобувач\w*|учня)\W*$", "", heading.casefold())
    return "".join(letter for letter in look(normalize("NFC", text)) if letter.isalpha() and letter != "ʼ")


_HEADINGS = {_squeezed(heading.strip()): role for role, headings in _ROLES.items() for heading in headings.split(",")}


class Heading(NamedTuple):
    role: str
    text: str
    sure: bool


def headings(row: dict[int, Value]) -> dict[int, Heading]:
    """The known headings of a row, by column, if it has one for names."""
    found = {}
    for column, cell in sorted(row.items()):
        if isinstance(cell, str) and len(cell) < 80 and column >= 0:
            text = " ".join(normalize("NFC", cell).casefold().replace("ʼ", "'").split())
            sure = _HEADINGS.get(_squeezed(cell))
            role = sure or next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(text)), None)
            if role and (sure or not _SOMEONE_ELSE.search(text)):
                found[column] = Heading(role, cell, bool(sure))
    return found if any(heading.role in NAME_ROLES for heading in found.values()) else {}


def merit(found: dict[int, Heading]) -> tuple[int, int]:
    """A row with sure headings for names beats any other, by how many sure headings it has."""
    sure = [heading.role for heading in found.values() if heading.sure]
    return (len(sure), 0) if set(sure) - {"cipher"} else (0, len(found))


def header(rows: Rows) -> int | None:
    """The best of the top rows; the first of equals."""
    candidates = {number: merit(found) for number in sorted(rows)[:50] if (found := headings(rows[number]))}
    return max(candidates, key=candidates.__getitem__, default=None)


def lists(number: int, rows: Rows) -> list[dict[str, int]]:
    """For each list under this header, its columns by role. A heading that comes again starts the next list."""
    found = headings(rows[number])
    for roles in (NAME_ROLES, ("cipher",)):
        if any(heading.sure and heading.role in roles for heading in found.values()):
            found = {column: h for column, h in found.items() if h.sure or h.role not in roles}
    roles_here = [heading.role for heading in found.values()]
    if "surname" in roles_here and "given" not in roles_here:  # beside a surname, a plain "Name" is the given name
        found = {column: h._replace(role="given") if _squeezed(h.text) == "name" else h for column, h in found.items()}

    def filling(column: int) -> int:
        return sum(bool(row.get(column)) for other, row in rows.items() if other > number)

    def addresses(column: int) -> int:
        return sum("@" in str(row.get(column)) for row in rows.values())

    side_by_side = len({_squeezed(h.text) for h in found.values() if h.role in NAME_ROLES}) < sum(
        role in NAME_ROLES for role in roles_here
    )
    blocks: list[dict[str, int]] = [{}]
    for column, heading in found.items():
        earlier = blocks[-1].setdefault(heading.role, column)
        if earlier == column:
            continue
        if side_by_side and _squeezed(found[earlier].text) == _squeezed(heading.text):
            blocks.append({heading.role: column})
        elif heading.role == "email":
            blocks[-1]["email"] = max(earlier, column, key=addresses)
        elif heading.role in NAME_ROLES and "submitted" in roles_here:  # a form: the account's name, then the typed one
            blocks[-1][heading.role] = max(column, earlier, key=filling)
        elif heading.role in (*NAME_ROLES, "cipher", "variant"):
            twins = joined(_(" and "), [show(found[earlier].text), show(heading.text)])
            raise Refusal(
                _("row {row}: the columns {names} mean the same; rename or remove one", row=number, names=twins)
            )
    return [block for block in blocks if block.keys() & set(NAME_ROLES)]
