"""What the grader needs to know of a task, whichever it is."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from .marks import Answer, Mark
from .students import Student

FORMAT = 1
TAG = "xlrel:"
STAMP = "xlrel handout"  # followed by the format and, in a class, the student's token in the key


def stamp(token: str = "") -> str:
    return f"{STAMP} {FORMAT} {token}".strip()


class Form(NamedTuple):
    """What a blank handout looks like. A field is a named cell: student, cipher, an input or an answer."""

    inputs: tuple[str, ...]
    answers: tuple[str, ...]
    labels: dict[str, frozenset[str]]  # the texts that may stand in a field's row; equal ones come in the fields' order
    after_label: int  # columns from a label to its field
    before_tag: int  # columns from a field to its hidden tag
    printed: frozenset[object]  # numbers, formulas and hints that are not the student's work
    solved: frozenset[str]  # texts that only the solved report has
    questions: list[str]  # as printed; each is answered in the cell below it

    @property
    def fields(self) -> tuple[str, ...]:
        return ("student", "cipher", *self.inputs, *self.answers)


class Task(Protocol):
    title: str
    form: Form

    def answers(self, student: Student | None = None) -> list[Answer]:
        """With a student, the titles may speak of that student's variant."""

    def legend(self, tolerance: float | None) -> str:
        """What the workbook of marks should say of its columns."""

    def inputs(self, student: Student) -> Mapping[str, float]: ...

    def mark(self, student: Student, values: Mapping[str, object], tolerance: float | None) -> dict[str, Mark]:
        """A tolerance replaces the task's own."""
