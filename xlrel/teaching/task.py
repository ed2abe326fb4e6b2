"""What the grader needs to know of a task, whichever it is."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, Protocol

from ..books import Value
from .marks import Answer, Mark
from .students import Student

FORMAT = 1
TAG = "xlrel:"
KEY_STAMP = "xlrel key"
STAMP = "xlrel handout"  # followed by the format and, in a class, the student's token in the key


def stamp(token: str = "") -> str:
    return f"{STAMP} {FORMAT} {token}".strip()


class Anchor(NamedTuple):
    """Where a field was, and how far down and across from which printed text."""

    sheet: str
    place: tuple[int, int]
    text: str
    offset: tuple[int, int]


class Layout(NamedTuple):
    """A teacher's own handout. `repeats` counts the cells that are filled for each student and are no field."""

    anchors: dict[str, Anchor]
    printed: dict[str, dict[tuple[int, int], Value]]
    repeats: int
    pictures: int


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
    layout: Layout | None = None  # in place of the labels and tags

    @property
    def fields(self) -> tuple[str, ...]:
        return ("student", "cipher", *self.inputs, *self.answers)


class Task(Protocol):
    title: str

    @property
    def form(self) -> Form: ...

    def answers(self, student: Student | None = None) -> list[Answer]:
        """With a student, the titles may speak of that student's variant."""

    def legend(self, tolerance: float | None) -> str:
        """What the workbook of marks should say of its columns."""

    def inputs(self, student: Student) -> Mapping[str, float]: ...

    def mark(self, student: Student, values: Mapping[str, object], tolerance: float | None) -> dict[str, Mark]:
        """A tolerance replaces the task's own."""
