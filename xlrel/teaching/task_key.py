"""The key to a task that is a workbook.

Format 2. As format 1, with "xlrel key 2". The columns of the inputs are tagged "in:NAME", and those of the answers
"out:NAME". "check" is a checksum of both, so answers are worked out again where a row was edited. The hidden sheet has
"xlrel workbook", the language and any secret, and under them the task's file in base 64.
"""

from __future__ import annotations

import base64
import binascii
from collections.abc import Iterable

from ..books import Value
from ..errors import Refusal, XlrelError
from ..formulas.literals import as_text
from ..functions import cells
from ..locale import _
from ..sheets import Cell, Document, uncalculated
from .ciphers import read_cipher
from .students import Student, Variant, chance
from .task import KEY_STAMP
from .tasks import WorkbookTask

FORMAT = 2
STORE = "xlrel workbook"

_PIECE = 30_000  # a cell holds 32,767 characters
Cells = dict[tuple[int, int], Value]


def _checksum(values: Iterable[Value]) -> str:
    return f"c{chance(*(f'{value:.12g}' if isinstance(value, float) else value for value in values)):x}"[:13]


def _tags(task: WorkbookTask) -> tuple[list[str], list[str]]:
    return [f"in:{each.name}" for each in task.varied], [f"out:{question.name}" for question in task.questions]


def build(task: WorkbookTask, students: list[Student], secret: str) -> bytes:
    document, (inputs, answers) = Document(task.language), _tags(task)
    contacts = [26, 13] if any(student.email or student.id for student in students) else [0, 0]
    widths = [5, 30, 8, 10, *[13] * len(inputs + answers), 34, *contacts, 0, 0]
    page = document.page(_("Key"), widths, landscape=True)
    page.title(
        _("{title}: key", title=task.title),
        _("For the teacher only. Marks are worked out from the inputs of each row."),
    )
    page.add(
        f"{KEY_STAMP} {FORMAT}",
        "student",
        "cipher",
        "origin",
        *inputs,
        *answers,
        "file",
        "email",
        "id",
        "token",
        "check",
        style="text",
    )
    page.sheet.row_dimensions[page.row - 1].hidden = True
    titles = [*(each.title or each.name for each in task.varied), *(answer.title for answer in task.answers())]
    page.header("№", _("Student"), _("Cipher"), _("Cipher from"), *titles, _("Handout"), _("E-mail"), _("ID"))
    page.keep_header(3)
    for number, student in enumerate(students, 1):
        right = list(task.solve(student.variant).values())
        page.add(
            Cell(number),
            student.name,
            Cell(student.variant.cipher, format="@"),
            Cell("xlrel" if student.cipher_is_ours else _("roster")),
            *map(Cell, student.variant.r),
            *(Cell(value if type(value) is float else as_text(value), "result") for value in right),
            Cell(student.file, "working"),
            Cell(student.email, "working"),
            Cell(student.id, "working", format="@"),
            Cell(student.token, "text"),
            Cell(_checksum([*student.variant.r, *right]), "text"),
        )
    stored, text = document.page("task", [120, 8, 40]), base64.b64encode(task.content).decode()
    stored.add(STORE, task.language, secret, style="text")
    for row, start in enumerate(range(0, len(text), _PIECE), 2):
        stored.put(row, 1, Cell(f"|{text[start : start + _PIECE]}", "text"))
    stored.sheet.sheet_state = "hidden"
    return uncalculated(document)


def read(sheet: Cells, header: int, stored: Cells, language: str) -> tuple[WorkbookTask, list[Student]]:
    try:
        content = base64.b64decode("".join(str(text)[1:] for (row, _column), text in sorted(stored.items()) if row > 1))
    except binascii.Error:
        content = b"PK"
    task = WorkbookTask(content, language)
    (inputs, answers), students = _tags(task), []
    columns = {str(tag): column for (row, column), tag in sheet.items() if row == header}
    if lost := {"student", "cipher", "token", *inputs} - columns.keys():
        raise Refusal(_("its column {lost} was deleted; run `xlrel class` again on the same roster", lost=min(lost)))
    for row in sorted(
        row for (row, column), token in sheet.items() if row > header and column == columns["token"] and token
    ):
        found = {tag: sheet.get((row, column)) for tag, column in columns.items()}
        try:
            data = tuple(
                found[tag] if found[tag] in each.table else cells.number(found[tag])
                for tag, each in zip(inputs, task.varied)
            )
            variant, name = Variant(read_cipher(found["cipher"]), data, ("", "")), cells.name(found["student"])
        except XlrelError as error:
            raise Refusal(error.about(_("row {row} has a name or an input that", row=row)).text) from None
        except Refusal as error:
            raise Refusal(_("row {row}: {cause}", row=row, cause=error)) from None
        right = [found.get(tag) for tag in answers]
        if _checksum([*data, *right]) == found.get("check"):
            task.known[data] = {question.name: value for question, value in zip(task.questions, right)}
        file, email, number = (as_text(found.get(tag)).strip() for tag in ("file", "email", "id"))
        students.append(
            Student(name, variant, str(found["token"]), file, found.get("origin") == "xlrel", email, number)
        )
    return task, students
