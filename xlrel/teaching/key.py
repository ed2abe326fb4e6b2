"""The teacher's key: every student's data and answers, and the course that they come from.

Format 1. A hidden row, whose first cell is "xlrel key 1", names the columns that grading reads; the students are
the rows below it that have a token. A hidden sheet has "xlrel course" and the language in its first row, and the
course file's lines under it, each after a "|".
"""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from ..books import Value, files, open_any
from ..errors import Refusal, XlrelError
from ..functions import cells
from ..sheets import FOUR, Cell, Document, uncalculated
from . import fields
from .course import Course, Variant, read_cipher
from .students import Student

FORMAT = 1
STAMP, _COURSE = "xlrel key", "xlrel course"


class Key(NamedTuple):
    course: Course
    language: str
    students: list[Student]


def build(students: list[Student], course: Course, language: str) -> bytes:
    document = Document(language)
    tr = document.tr
    page = document.page(tr("Key", "Ключ"), [5, 30, 8, 10, 6, 6, 6, *[8] * 10, 9, 10, 11, 34, 0], landscape=True)
    page.title(
        f"{course.title[language]}: {tr('key', 'ключ')}",
        tr(
            "For the teacher only. Marks are worked out from R1, R2, R3 and the two schemes of each row.",
            "Лише для викладача. Оцінювання спирається на R1, R2, R3 і дві схеми кожного рядка.",
        ),
    )
    if course.schemes_are_inferred:
        page.text(
            tr(
                "Only schemes 2 and 5 are known from the course. The other eight are inferred: they complete the ten ways to place six units in three stages. To use your own, edit the file that `xlrel course` writes.",
                "З курсу відомі лише схеми 2 і 5. Решту вісім виведено: вони доповнюють десять способів розмістити шість елементів у трьох ланках. Щоб задати власні, відредагуйте файл, який створює `xlrel course`.",
            ),
            "note",
        )
    listed = ";  ".join(f"{digit}: {'-'.join(map(str, units))}" for digit, units in course.schemes.items())
    page.text(f"{tr('Units in each stage, by scheme', 'Кількість елементів у ланках за схемами')}.  {listed}", "note")
    tags = {
        1: f"{STAMP} {FORMAT}",
        2: "student",
        3: "cipher",
        5: "R_1",
        6: "R_2",
        7: "R_3",
        8: "first",
        13: "second",
        22: "token",
    }
    page.add(*(tags.get(column, "") for column in range(1, 23)), style="text")
    page.sheet.row_dimensions[page.row - 1].hidden = True
    one = [tr("Scheme", "Схема"), *(tr(f"Stage {n}", f"Ланка {n}") for n in (1, 2, 3)), tr("System", "Система")]
    page.header(
        "№",
        tr("Student", "Студент"),
        tr("Cipher", "Шифр"),
        tr("Cipher from", "Шифр надав"),
        *("R1", "R2", "R3", *one, *one),
        tr("Better scheme", "Краща схема"),
        tr("Best scheme", "Найкраща схема"),
        tr("Its reliability", "Її ймовірність"),
        tr("Handout", "Файл завдання"),
    )
    page.keep_header(3)
    for number, student in enumerate(students, 1):
        cipher, r, schemes = student.variant
        answers = []
        for digit in schemes:
            answers += [Cell(int(digit)), *(Cell(stage, format=FOUR) for stage in course.stages(r, digit))]
            answers.append(Cell(course.system(r, digit), "result", format=FOUR))
        better, best = course.best(r, "".join(schemes)), course.best(r)
        page.add(
            Cell(number),
            student.name,
            Cell(cipher, format="@"),
            Cell("xlrel" if student.cipher_is_ours else tr("roster", "список")),
            *map(Cell, r),
            *answers,
            Cell(int(better[0]) if len(better) == 1 else tr("equal", "однакові"), "result"),
            Cell(int(best[0]) if len(best) == 1 else tr(" or ", " або ").join(best), "result"),
            Cell(course.system(r, best[0]), "result", format=FOUR),
            Cell(student.file, "working"),
            Cell(student.token, "text"),
        )
    stored = document.page("course", [120, 8])
    stored.add(_COURSE, language, style="text")
    for line in course.text.split("\n"):
        stored.add(f"|{line}", style="text")
    stored.sheet.sheet_state = "hidden"
    return uncalculated(document)


def read(path: Path) -> Key:
    content = files.read(path)
    try:
        return _read([sheet.stored() for sheet in open_any(content).sheets])
    except Refusal as error:
        raise Refusal(f"{path}: {error}") from None


def _read(sheets: list[dict[tuple[int, int], Value]]) -> Key:
    stamps = [
        (sheet, place[0], text) for sheet in sheets for place, text in sheet.items() if str(text).startswith(STAMP)
    ]
    stored = next((sheet for sheet in sheets if sheet.get((1, 1)) == _COURSE), None)
    if not stamps or stored is None:
        raise Refusal("it is not a key; name the key.xlsx that `xlrel class` wrote")
    sheet, header, stamp = stamps[0]
    if stamp != f"{STAMP} {FORMAT}":
        raise Refusal(f'it is marked "{stamp}", and this xlrel reads format {FORMAT}; update xlrel')
    course = Course("\n".join(str(line)[1:] for (row, _), line in sorted(stored.items()) if row > 1))
    columns = {tag: column for (row, column), tag in sheet.items() if row == header}
    if lost := {"student", "cipher", *fields.INPUTS, "first", "second", "token"} - columns.keys():
        raise Refusal(f"its column {min(lost)} was deleted; run `xlrel class` again on the same roster")
    students = []
    for row in sorted(
        row for (row, column), token in sheet.items() if row > header and column == columns["token"] and token
    ):
        found = {tag: sheet.get((row, column)) for tag, column in columns.items()}
        try:
            first, second = (str(cells.whole(0, 9)(found[tag])) for tag in ("first", "second"))
            variant = Variant(
                read_cipher(found["cipher"]), tuple(cells.probability(found[r]) for r in fields.INPUTS), (first, second)
            )
            students.append(Student(cells.name(found["student"]), variant, str(found["token"])))
        except XlrelError as error:
            raise Refusal(f"row {row} has a name, an R or a scheme that {error}") from None
        except Refusal as error:
            raise Refusal(f"row {row}: {error}") from None
    return Key(course, "uk" if stored.get((1, 2)) == "uk" else "en", students)
