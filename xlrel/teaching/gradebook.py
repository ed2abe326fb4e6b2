"""The workbook of marks: a row for each student, a mark for each answer, and what was wrong."""

from __future__ import annotations

from ..sheets import Cell, Document, calc, finish
from . import fields
from .grading import Grades, Paper, concerns
from .marking import CARRIED, EMPTY, RIGHT, UNREAD, WRONG, worth
from .students import Student

_STYLES = {RIGHT: "right", CARRIED: "partly", UNREAD: "partly", WRONG: "wrong", EMPTY: "wrong"}


def _titles(document: Document, schemes: tuple[str, str]) -> dict[str, str]:
    tr = document.tr
    titles = {"conclusion": tr("Conclusion", "Висновок"), "best_scheme": tr("Best scheme", "Найкраща схема")}
    titles["best_reliability"] = tr("Best reliability", "Найбільша ймовірність")
    for scheme, stages, system in zip(schemes, fields.STAGES, fields.SYSTEMS):
        for number, stage in enumerate(stages, 1):
            titles[stage] = tr(f"Scheme {scheme}, stage {number}", f"Схема {scheme}, ланка {number}")
        titles[system] = tr(f"Scheme {scheme}, system", f"Схема {scheme}, система")
    return titles


def _remarks(document: Document, student: Student, papers: list[Paper]) -> list[str]:
    tr, paper, titles = document.tr, papers[0], _titles(document, student.variant.schemes)
    remarks = []
    if len(papers) > 1:
        others = ", ".join(f"{other.file} ({other.total:g})" for other in papers[1:])
        remarks.append(
            tr(
                f"Duplicate files: the newest with answers is marked. Others: {others}",
                f"Кілька файлів: оцінено найновіший із відповідями. Інші: {others}",
            )
        )
    if paper.made_from:
        remarks.append(
            tr(f"Made from the handout of {paper.made_from}", f"Зроблено з файлу іншого студента: {paper.made_from}")
        )
    if paper.renamed_to:
        remarks.append(tr(f"The name in the file is {paper.renamed_to}", f"У файлі вказано ім'я {paper.renamed_to}"))
    for name, given in paper.changed.items():
        r, label = student.variant.r[fields.INPUTS.index(name)], name.replace("_", "")
        remarks.append(
            tr(
                f"Input changed: {label} is {given}, not {r:g}",
                f"Змінено вихідні дані: {label} = {given} замість {r:g}",
            )
        )
    if paper.is_empty:
        return [*remarks, tr("No answers", "Відповідей немає")]
    for name, mark in paper.marks.items():
        said = {
            WRONG: tr(f"{mark.given}, should be {mark.expected}", f"{mark.given}, має бути {mark.expected}"),
            CARRIED: tr(
                f"{mark.given} is carried forward from an earlier slip (should be {mark.expected})",
                f"{mark.given} випливає з попередньої помилки (має бути {mark.expected})",
            ),
            UNREAD: tr(
                f"check by hand: {mark.given} (should be {mark.expected})",
                f"перевірте вручну: {mark.given} (має бути {mark.expected})",
            ),
            EMPTY: tr("empty", "не заповнено"),
        }
        if mark.verdict != RIGHT:
            remarks.append(f"{titles[name]}: {said[mark.verdict]}")
    return remarks


def build(grades: Grades) -> bytes:
    course, document = grades.key.course, Document(grades.key.language)
    tr = document.tr
    page = document.page(tr("Marks", "Оцінки"), [28, 7, 12, 8, 9, *[8.5] * 8, 11, 11, 12, 62, 28], landscape=True)
    most = sum(worth(course, name) for name in fields.ANSWERS)
    page.title(
        f"{course.title[document.language]}: {tr('marks', 'оцінки')}",
        tr(
            f"Out of {most:g}; tolerance {grades.tolerance:f}. A and B are each student's two schemes. Yellow: carried forward from a slip, or to check by hand. Change a mark and the total follows.",
            f"Максимум {most:g}; допуск {grades.tolerance:f}. A і B означають дві схеми студента. Жовте: наслідок попередньої помилки або потрібна перевірка. Змініть бал, і сума перерахується.",
        ),
    )
    titles = _titles(document, ("A", "B"))
    page.header(
        *(
            tr("Student", "Студент"),
            tr("Cipher", "Шифр"),
            tr("Status", "Стан"),
            tr("Total", "Сума"),
            tr("Slips", "Помилок"),
        ),
        *(titles[name] for name in fields.ANSWERS),
        *(tr("What was wrong", "Що не так"), tr("File", "Файл")),
    )
    page.keep_header(2)
    for student in grades.key.students:
        who = [Cell(student.name, "label"), Cell(student.variant.cipher, format="@")]
        papers = grades.papers.get(student.token)
        if not papers:
            blanks = [Cell()] * (len(fields.ANSWERS) + 2)
            page.add(
                *who,
                Cell(tr("missing", "не здано"), "wrong"),
                *blanks,
                Cell(tr("No readable file", "Придатного файлу немає"), "working"),
                "",
            )
            continue
        marks = [papers[0].marks[name] for name in fields.ANSWERS]
        page.add(
            *who,
            Cell(tr("check", "перевірте"), "partly") if concerns(papers) else Cell(tr("marked", "оцінено")),
            calc(f"SUM(F{page.row}:P{page.row})", style="result"),
            Cell(sum(mark.verdict == WRONG for mark in marks)),
            *(Cell(mark.points, _STYLES[mark.verdict]) for mark in marks),
            Cell("\n".join(_remarks(document, student, papers)), "working"),
            Cell(papers[0].file, "working"),
        )
    if grades.unused:
        page = document.page(tr("Unreadable files", "Неоцінені файли"), [45, 90], landscape=True)
        page.title(tr("Files that were not marked", "Файли, які не оцінено"))
        page.header(tr("File", "Файл"), tr("Cause", "Причина"))
        for row in grades.unused:
            page.add(*row)
    return finish(document)
