"""assign, class, grade and course."""

from __future__ import annotations

from pathlib import Path

import click

from ..books import files
from ..errors import Refusal, XlrelError
from ..functions import cells
from ..locale import _, prefixed
from . import options
from .output import destination, progress, say, write_new
from .wording import command, option


@command("assign", _("Write the assignment workbook for each cipher, such as 502."))
@click.argument("ciphers", metavar="CIPHER...", nargs=-1, required=True)
@options.folder(".")
@options.lang
@option("--blank", is_flag=True, help=_("Leave the answers empty, as a handout."))
@options.course
@options.portable
@options.force
def assign(
    ciphers: list[str], folder: Path, lang: str, blank: bool, course_file: Path | None, portable: bool, force: bool
) -> None:
    from ..teaching.redundancy import assignment
    from ..teaching.redundancy.course import Course, read_cipher

    course = Course.load(course_file)
    paths = {cipher: folder / f"{cipher}.xlsx" for cipher in map(read_cipher, ciphers)}
    files.check_new(list(paths.values()), force)
    for cipher, path in paths.items():
        write_new(path, assignment.build(course, cipher, lang, blank, portable), force)


@command(
    "class",
    _(
        "Write a handout for each student, and the teacher's key.\n\nROSTER is the class list: .xlsx, .ods, .csv or "
        ".tsv."
    ),
)
@click.argument("roster_file", metavar="ROSTER", type=options.PATH)
@options.folder("class")
@options.lang
@options.course
@option("--sheet", metavar="NAME", help=_("The roster's sheet, if several have lists."))
@options.portable
@options.force
def whole_class(
    roster_file: Path, folder: Path, lang: str, course_file: Path | None, sheet: str | None, portable: bool, force: bool
) -> None:
    from ..teaching import handouts, students
    from ..teaching.redundancy.course import Course
    from ..teaching.rosters import reading

    course, listed = Course.load(course_file), reading.read(roster_file, sheet)
    enrolled = students.enrol(listed.entries, course)
    written = handouts.write_class(enrolled, course, folder, lang, force)
    count = sum(1 for _ in progress(written, len(enrolled), _("Handouts")))
    for remark in listed.remarks:
        say(prefixed(roster_file, remark))
    if given := sum(student.cipher_is_ours for student in enrolled):
        say(_("Students who had no cipher and were given one: {given}. The key records them.", given=given))
    if shared := students.shared_ciphers(enrolled):
        say(_("More than one student has the cipher {names}, and so the same task.", names=", ".join(shared)))
    handouts_folder, key_file = folder / "students", folder / "key.xlsx"
    say(
        _(
            "Wrote {count} handouts in {handouts_folder}, and {key_file}, which is for you alone.",
            count=count,
            handouts_folder=handouts_folder,
            key_file=key_file,
        )
    )


@command("grade", _("Mark the workbooks in FOLDER against the KEY of `xlrel class`."))
@click.argument("key_file", metavar="KEY", type=options.PATH)
@click.argument("folder", type=options.PATH)
@options.file
@option("--tolerance", metavar="NUMBER", help=_("How far an answer may be off.  [default: 0.00005]"))
@options.force
def grade(key_file: Path, folder: Path, file: Path | None, tolerance: str | None, force: bool) -> None:
    from ..teaching import key
    from ..teaching.marking import grades as grading
    from ..teaching.redundancy import marking
    from ..teaching.results import gradebook

    try:
        allowed = (
            marking.TOLERANCE
            if tolerance is None
            else cells.between(0, 1, _("from {low:g} to {high:g}", low=0, high=1))(tolerance)
        )
    except XlrelError as error:
        raise Refusal(error.about("--tolerance").text) from None
    path, grades = destination(file, "grades.xlsx"), grading.Grades(key.read(key_file), allowed)
    if path.exists() and path.samefile(key_file):
        raise Refusal(prefixed(path, _("that is the key; choose another name with -o")))
    files.check_new([path], force)
    returned = grading.returned_files(folder, [key_file, path])
    for item in progress(returned, len(returned), _("Marking")):
        grades.add(item, folder)
    for label, cause in grades.unused:
        say(_("Unreadable: {label}: {cause}", label=label, cause=cause))
    for student in grades.key.students:
        papers = grades.papers.get(student.token, [])
        for concern in grading.concerns(papers):
            say(prefixed(concern, ", ".join([f"{student.name} ({student.variant.cipher})", *(p.file for p in papers)])))
    say(_("Marked {count} of {total} students.", count=len(grades.papers), total=len(grades.key.students)))
    write_new(path, gradebook.build(grades), force)


@command("course", _("Write the built-in course, to edit and pass with --course."))
@options.file
@options.force
def course(file: Path | None, force: bool) -> None:
    from ..teaching.redundancy.course import built_in_text

    write_new(destination(file, "course.toml"), built_in_text().encode(), force)


COMMANDS = [assign, whole_class, grade, course]
