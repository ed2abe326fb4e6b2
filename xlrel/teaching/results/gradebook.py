"""The workbook of marks: a row for each student, a mark for each answer, and what was wrong."""

from __future__ import annotations

from ...locale import _, joined, prefixed
from ...sheets import Cell, Document, calc, finish
from ..marking.grades import Grades, Paper, concerns
from ..redundancy import fields
from ..redundancy.marking import CARRIED, EMPTY, RIGHT, UNREAD, WRONG, worth
from ..students import Student

_STYLES = {RIGHT: "right", CARRIED: "partly", UNREAD: "partly", WRONG: "wrong", EMPTY: "wrong"}


def _titles(schemes: tuple[str, str]) -> dict[str, str]:
    titles = {"conclusion": _("Conclusion"), "best_scheme": _("Best scheme")}
    titles["best_reliability"] = _("Best reliability")
    for scheme, stages, system in zip(schemes, fields.STAGES, fields.SYSTEMS):
        for number, stage in enumerate(stages, 1):
            titles[stage] = _("Scheme {scheme}, stage {number}", scheme=scheme, number=number)
        titles[system] = _("Scheme {scheme}, system", scheme=scheme)
    return titles


def _remarks(student: Student, papers: list[Paper]) -> list[str]:
    paper, titles = papers[0], _titles(student.variant.schemes)
    remarks = []
    if len(papers) > 1:
        others = ", ".join(f"{other.file} ({other.total:g})" for other in papers[1:])
        remarks.append(_("Duplicate files: the newest with answers is marked. Others: {others}", others=others))
    if paper.made_from:
        remarks.append(_("Made from the handout of {made_from}", made_from=paper.made_from))
    if paper.renamed_to:
        remarks.append(_("The name in the file is {renamed_to}", renamed_to=paper.renamed_to))
    for name, given in paper.changed.items():
        r, label = student.variant.r[fields.INPUTS.index(name)], name.replace("_", "")
        remarks.append(_("Input changed: {label} is {given}, not {r:g}", label=label, given=given, r=r))
    if paper.is_empty:
        return [*remarks, _("No answers")]
    for name, mark in paper.marks.items():
        said = {
            WRONG: _("{given}, should be {expected}", given=mark.given, expected=mark.expected),
            CARRIED: _(
                "{given} is carried forward from an earlier slip (should be {expected})",
                given=mark.given,
                expected=mark.expected,
            ),
            UNREAD: _("check by hand: {given} (should be {expected})", given=mark.given, expected=mark.expected),
            EMPTY: _("empty"),
        }
        if mark.verdict != RIGHT:
            remarks.append(prefixed(titles[name], said[mark.verdict]))
    return remarks


def build(grades: Grades) -> bytes:
    course, document = grades.key.course, Document(grades.key.language)
    page = document.page(_("Marks"), [28, 7, 12, 8, 9, *[8.5] * 8, 11, 11, 12, 62, 28], landscape=True)
    most = sum(worth(course, name) for name in fields.ANSWERS)
    page.title(
        _("{title}: marks", title=course.title[document.language]),
        _(
            "Out of {most:g}; tolerance {tolerance:f}. A and B are each student's two schemes. Yellow: "
            "carried forward from a slip, or to check by hand. Change a mark and the total follows.",
            most=most,
            tolerance=grades.tolerance,
        ),
    )
    titles = _titles(("A", "B"))
    page.header(
        *(
            _("Student"),
            _("Cipher"),
            _("Status"),
            _("Total"),
            _("Slips"),
        ),
        *(titles[name] for name in fields.ANSWERS),
        *(_("What was wrong"), _("File")),
    )
    page.keep_header(2)
    for student in grades.key.students:
        who = [Cell(student.name, "label"), Cell(student.variant.cipher, format="@")]
        papers = grades.papers.get(student.token)
        if not papers:
            blanks = [Cell()] * (len(fields.ANSWERS) + 2)
            page.add(
                *who,
                Cell(_("missing"), "wrong"),
                *blanks,
                Cell(_("No readable file"), "working"),
                "",
            )
            continue
        marks = [papers[0].marks[name] for name in fields.ANSWERS]
        page.add(
            *who,
            Cell(_("check"), "partly") if concerns(papers) else Cell(_("marked")),
            calc(f"SUM(F{page.row}:P{page.row})", style="result"),
            Cell(sum(mark.verdict == WRONG for mark in marks)),
            *(Cell(mark.points, _STYLES[mark.verdict]) for mark in marks),
            Cell(joined("\n", _remarks(student, papers)), "working"),
            Cell(papers[0].file, "working"),
        )
    if grades.unused:
        page = document.page(_("Unreadable files"), [45, 90], landscape=True)
        page.title(_("Files that were not marked"))
        page.header(_("File"), _("Cause"))
        for row in grades.unused:
            page.add(*row)
    return finish(document)
