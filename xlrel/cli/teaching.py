"""assign, class, grade and course."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from .. import files
from ..errors import Refusal, XlrelError
from ..functions import cells
from .common import Force, Lang, Language, OutputFile, Portable, output, progress, say, write_new

app = typer.Typer()

Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write in.")]
CourseFile = Annotated[
    Path | None, typer.Option("--course", metavar="FILE", help="Your edited copy of `xlrel course`.")
]


@app.command()
def assign(
    ciphers: Annotated[list[str], typer.Argument(metavar="CIPHER...", help="Three digits each, such as 502.")],
    folder: Folder = Path(),
    lang: Lang = Language.en,
    blank: Annotated[bool, typer.Option("--blank", help="Leave the answers empty, as a handout.")] = False,
    course_file: CourseFile = None,
    portable: Portable = False,
    force: Force = False,
) -> None:
    """Write the assignment workbook for each cipher."""
    from ..teaching import assignment
    from ..teaching.course import Course, read_cipher

    course = Course.load(course_file)
    paths = {cipher: folder / f"{cipher}.xlsx" for cipher in map(read_cipher, ciphers)}
    files.check_new(list(paths.values()), force)
    for cipher, path in paths.items():
        write_new(path, assignment.build(course, cipher, lang.value, blank, portable), force)


@app.command("class")
def whole_class(
    roster_file: Annotated[Path, typer.Argument(metavar="ROSTER", help="The class list: .xlsx, .ods, .csv or .tsv.")],
    folder: Folder = Path("class"),
    lang: Lang = Language.en,
    course_file: CourseFile = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The roster's sheet, if several have lists.")
    ] = None,
    portable: Portable = False,
    force: Force = False,
) -> None:
    """Write a handout for each student, and the teacher's key."""
    from ..teaching import handouts, roster, students
    from ..teaching.course import Course

    course, listed = Course.load(course_file), roster.read(roster_file, sheet)
    enrolled = students.enrol(listed.entries, course)
    written = handouts.write_class(enrolled, course, folder, lang.value, portable, force)
    count = sum(1 for _ in progress(written, len(enrolled), "Handouts"))
    for remark in listed.remarks:
        say(f"{roster_file}: {remark}")
    if given := sum(student.cipher_is_ours for student in enrolled):
        say(f"Students who had no cipher and were given one: {given}. The key records them.")
    if shared := students.shared_ciphers(enrolled):
        say(f"More than one student has the cipher {', '.join(shared)}, and so the same task.")
    say(f"Wrote {count} handouts in {folder / 'students'}, and {folder / 'key.xlsx'}, which is for you alone.")


@app.command()
def grade(
    key_file: Annotated[Path, typer.Argument(metavar="KEY", help="The key.xlsx of `xlrel class`.")],
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="The folder of returned workbooks.")],
    file: OutputFile = None,
    tolerance: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="How far an answer may be off.  [default: 0.00005]")
    ] = None,
    force: Force = False,
) -> None:
    """Mark the returned workbooks."""
    from ..teaching import gradebook, grading, key, marking

    try:
        allowed = marking.TOLERANCE if tolerance is None else cells.between(0, 1, "from 0 to 1")(tolerance)
    except XlrelError as error:
        raise Refusal(f"--tolerance {error}") from None
    path, grades = output(file, "grades.xlsx"), grading.Grades(key.read(key_file), allowed)
    if path.exists() and path.samefile(key_file):
        raise Refusal(f"{path}: that is the key; choose another name with -o")
    files.check_new([path], force)
    returned = grading.returned_files(folder, [key_file, path])
    for item in progress(returned, len(returned), "Marking"):
        grades.add(item, folder)
    for label, cause in grades.unused:
        say(f"Unreadable: {label}: {cause}")
    for student in grades.key.students:
        papers = grades.papers.get(student.token, [])
        for concern in grading.concerns(papers):
            say(f"{concern}: {student.name} ({student.variant.cipher})" + "".join(f", {p.file}" for p in papers))
    say(f"Marked {len(grades.papers)} of {len(grades.key.students)} students.")
    write_new(path, gradebook.build(grades), force)


@app.command()
def course(file: OutputFile = None, force: Force = False) -> None:
    """Write the built-in course, to edit and pass with --course."""
    from ..teaching.course import built_in_text

    write_new(output(file, "course.toml"), built_in_text().encode(), force)
