"""assign, class and course."""

from __future__ import annotations

import json
from pathlib import Path

import click

from ..books import embedded, files
from ..errors import Refusal
from ..locale import _, prefixed
from . import options
from .output import complain, destination, progress, say, write_new
from .wording import command, option


@command("assign", _("Write the assignment workbook for each cipher, such as 502."))
@click.argument("ciphers", metavar="CIPHER...", nargs=-1, required=True)
@options.folder(".")
@options.lang
@option("--blank", is_flag=True, help=_("Leave the answers empty, as a handout."))
@options.course
@options.portable
@options.embed
@options.force
def assign(
    ciphers: list[str],
    folder: Path,
    lang: str,
    blank: bool,
    course_file: Path | None,
    portable: bool,
    embed: bool,
    force: bool,
) -> None:
    from ..teaching.ciphers import read_cipher
    from ..teaching.redundancy import assignment
    from ..teaching.redundancy.course import Course

    options.check_one_route(portable, embed)
    course = Course.load(course_file)
    paths = {cipher: folder / f"{cipher}.xlsx" for cipher in map(read_cipher, ciphers)}
    files.check_new(list(paths.values()), force)
    for cipher, path in paths.items():
        content = assignment.build(course, cipher, lang, blank, portable)
        write_new(path, embedded(content)[0] if embed else content, force)


@command(
    "class",
    _(
        "Write a handout for each student, and the teacher's key.\n\nROSTER is the class list: .xlsx, .xls, .ods, "
        ".docx, .csv or .tsv."
    ),
)
@click.argument("roster_file", metavar="ROSTER", type=options.PATH)
@options.folder("class")
@options.lang
@options.course
@option("--sheet", metavar="NAME", help=_("The roster's sheet, if several have lists."))
@options.portable
@options.force
@option("--update", is_flag=True, help=_("Add newcomers to the key that is there, and change nobody else."))
@options.as_json
def whole_class(
    roster_file: Path,
    folder: Path,
    lang: str,
    course_file: Path | None,
    sheet: str | None,
    portable: bool,
    force: bool,
    update: bool,
    as_json: bool,
) -> None:
    from ..teaching import handouts, key, rosters, students
    from ..teaching.redundancy.course import Course

    course, roster = Course.load(course_file), rosters.read(roster_file, sheet)
    update = update and (folder / key.FILE).exists()
    plan = handouts.with_newcomers(roster, folder) if update else handouts.afresh(roster, course, lang, folder)
    if (course_file and course.text.strip() != plan.key.course.text.strip()) or (
        options.is_given("lang") and lang != plan.key.language
    ):
        raise Refusal(_("--update keeps the key's course and language; leave out --course and --lang"))
    files.check_new([plan.key_file], force or update)
    files.check_new(list(map(plan.handout, plan.newcomers)), force)
    for warning in plan.warnings:
        complain(_("Warning: {text}", text=warning))
    if plan.keeps_old_key:
        complain(
            _(
                "The earlier key is kept as {path}, to grade what was handed out with it.",
                path=files.keep_copy(plan.key_file),
            )
        )
    count = sum(1 for _path in progress(handouts.write(plan), len(plan.newcomers), _("Handouts")))
    for row, text, reason in roster.skipped:
        say(
            prefixed(
                roster_file, _('row {row}, "{text}", was passed over: {reason}', row=row, text=text, reason=reason)
            ),
            as_json,
        )
    for remark in roster.remarks:
        say(prefixed(roster_file, remark), as_json)
    if given := sum(student.cipher_is_ours for student in plan.newcomers):
        say(_("Students who had no cipher and were given one: {given}. The key records them.", given=given), as_json)
    if shared := students.shared_ciphers(plan.key.students):
        say(_("More than one student has the cipher {names}, and so the same task.", names=", ".join(shared)), as_json)
    say(
        _(
            "Wrote {count} handouts in {handouts_folder}, and {key_file}, which is for you alone.",
            count=count,
            handouts_folder=folder / "students",
            key_file=plan.key_file,
        ),
        as_json,
    )
    if as_json:
        listed = [{"name": s.name, "cipher": s.variant.cipher, "file": str(plan.handout(s))} for s in plan.key.students]
        print(json.dumps({"students": listed, "skipped": [row._asdict() for row in roster.skipped]}, indent=2))


@command("course", _("Write the built-in course, to edit and pass with --course."))
@options.file
@options.force
def course(file: Path | None, force: bool) -> None:
    from ..teaching.redundancy.course import built_in_text

    write_new(destination(file, "course.toml"), built_in_text().encode(), force)


COMMANDS = [assign, whole_class, course]
