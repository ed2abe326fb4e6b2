"""Handing out to a whole class, and to those who join it later."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..books import files
from ..errors import Refusal
from ..locale import _
from . import key
from .key import Key
from .redundancy import assignment
from .redundancy.course import Course
from .rosters import Roster
from .students import Student, enrol, recognised


class Plan(NamedTuple):
    """The key to write, the students who get a handout now, and what the teacher should be warned of."""

    folder: Path
    key: Key
    newcomers: list[Student]
    warnings: list[str]
    keeps_old_key: bool = False

    @property
    def key_file(self) -> Path:
        return self.folder / key.FILE

    def handout(self, student: Student) -> Path:
        return self.folder / "students" / student.file


def afresh(roster: Roster, course: Course, language: str, folder: Path) -> Plan:
    """If a key is in the folder, each student whose cipher would differ from it is named."""
    students = enrol(roster.entries, course, roster.others)
    earlier: list[Student] = []
    with suppress(Refusal):
        earlier = key.read(folder / key.FILE).students
    warnings = [
        _(
            "the cipher of {name} changes from {old} to {new}; --update would keep it",
            name=students[place].name,
            old=old,
            new=new,
        )
        for place, other in sorted(recognised(roster.entries, earlier).items())
        if (old := earlier[other].variant.cipher) != (new := students[place].variant.cipher)
    ]
    return Plan(folder, Key(course, language, students), students, warnings, bool(warnings))


def with_newcomers(roster: Roster, folder: Path) -> Plan:
    """The students of the folder's key keep all that they have, and gain an e-mail address or ID that they lacked."""
    old = key.read(folder / key.FILE)
    students, warnings = list(old.students), []
    known = recognised(roster.entries, students)
    for place, other in sorted(known.items()):
        entry, student = roster.entries[place], students[other]
        students[other] = student._replace(email=student.email or entry.email, id=student.id or entry.id)
        if entry.cipher not in (None, student.variant.cipher):
            warnings.append(
                _(
                    "{name} keeps the cipher {old}, though the list now has {new}",
                    name=student.name,
                    old=student.variant.cipher,
                    new=entry.cipher,
                )
            )
    for other in sorted(set(range(len(students))) - set(known.values())):
        warnings.append(_("{name} is not in the list, and stays in the key", name=students[other].name))
    newcomers = enrol(
        [entry for place, entry in enumerate(roster.entries) if place not in known], old.course, earlier=students
    )
    return Plan(folder, old._replace(students=students + newcomers), newcomers, warnings)


def write(plan: Plan) -> Iterator[Path]:
    """Each handout is written as its path is taken. The key comes last, so a run that is stopped can be repeated."""
    for student in sorted(plan.newcomers, key=lambda student: assignment.layout_of(student.variant)):
        handout = assignment.personal(
            plan.key.course, student.variant, plan.key.language, True, student.name, student.token
        )
        files.write(plan.handout(student), handout)
        yield plan.handout(student)
    files.write(plan.key_file, key.build(plan.key))
