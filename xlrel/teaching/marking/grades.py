"""Matching a folder of returned workbooks to the students of a key. No one file can stop the rest."""

from __future__ import annotations

import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ...books import files
from ...errors import Refusal
from ...functions.cells import show
from ...locale import _, prefixed
from ...models import names
from ..key import Key
from ..redundancy import fields, marking
from ..redundancy.course import read_cipher
from ..redundancy.marking import Mark
from ..students import Student
from . import submission
from .submission import Submission

MAX_FILE_BYTES = 50 << 20


class Paper(NamedTuple):
    """One marked file. `changed` gives the inputs that differ from the key, and `made_from` whose handout it was."""

    file: str
    saved: float
    marks: dict[str, Mark]
    changed: dict[str, str]
    made_from: str
    renamed_to: str

    @property
    def total(self) -> float:
        return sum(mark.points for mark in self.marks.values())

    @property
    def is_empty(self) -> bool:
        return all(mark.verdict == marking.EMPTY for mark in self.marks.values())


@dataclass
class Grades:
    """`papers` is by student token, the one that counts first; `unused` has the other files, with their causes."""

    key: Key
    tolerance: float
    papers: dict[str, list[Paper]] = field(default_factory=dict)
    unused: list[tuple[str, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._by_token = {student.token: student for student in self.key.students}
        self._by_cipher: dict[str, list[Student]] = {}
        for student in self.key.students:
            self._by_cipher.setdefault(student.variant.cipher, []).append(student)

    def add(self, path: Path, folder: Path) -> None:
        label = path.relative_to(folder).as_posix()
        try:
            with suppress(OSError):
                if path.stat().st_size > MAX_FILE_BYTES:
                    raise Refusal(_("it is larger than {limit} MB, which is the limit", limit=MAX_FILE_BYTES >> 20))
            work = submission.read(files.read(path))
            if work:
                self._mark(work, label, path.stat().st_mtime)
        except Refusal as error:
            self.unused.append((label, error.text))
        except Exception as error:  # a fault of ours with one strange file must not cost the class its marks
            self.unused.append(
                (label, _("it could not be read ({cause})", cause=prefixed(type(error).__name__, error)))
            )

    def _mark(self, work: Submission, label: str, saved: float) -> None:
        written = work.values.get("student")
        name = names.key(written) if isinstance(written, str) else ""
        same_cipher: list[Student] = []
        with suppress(Refusal):
            same_cipher = self._by_cipher.get(read_cipher(work.values.get("cipher")), [])
        owner = self._by_token.get(work.token)
        signed = [student for student in same_cipher if names.key(student.name) == name]
        if owner in signed or (owner and len(signed) != 1):
            student = owner
        elif len(signed) == 1:
            student = signed[0]
        elif len(same_cipher) == 1 and not work.token:  # from `xlrel assign --blank`, which has no name in it
            student = same_cipher[0]
        else:
            cipher = show(work.values.get("cipher"))
            raise Refusal(
                _(
                    "it belongs to no one student of this key ({value}, cipher {cipher})",
                    value=show(written),
                    cipher=cipher,
                )
            )
        assert student
        changed = {
            input_name: show(work.values[input_name])
            for input_name, r in zip(fields.INPUTS, student.variant.r)
            if input_name in work.values and abs((marking.number(work.values[input_name]) or 0) - r) > 1e-12
        }
        paper = Paper(
            label,
            saved,
            marking.mark(self.key.course, student.variant, work.values, self.tolerance),
            changed,
            owner.name if owner and owner != student else "",
            show(written) if name and name != names.key(student.name) else "",
        )
        papers = self.papers.setdefault(student.token, [])
        papers.append(paper)
        papers.sort(key=lambda each: (each.is_empty, -each.saved, each.file))


def concerns(papers: list[Paper]) -> list[str]:
    """What the teacher should look into for one student, beyond wrong answers."""
    if not papers:
        return [_("Missing")]
    paper = papers[0]
    found = {
        _("Duplicate files"): len(papers) > 1,
        _("Input data changed"): paper.changed,
        _("Another student's handout or name"): paper.made_from or paper.renamed_to,
        _("An answer to check by hand"): any(mark.verdict == marking.UNREAD for mark in paper.marks.values()),
    }
    return [concern for concern, present in found.items() if present]


def returned_files(folder: Path, leave_out: list[Path]) -> list[Path]:
    """Every file in the folder and below, but for hidden ones and the locks of open workbooks."""
    if not os.path.isdir(folder):
        raise Refusal(_("{folder}: there is no such folder; name the one with the students' workbooks", folder=folder))
    skipped = {os.path.realpath(path) for path in leave_out}
    found = []
    for root, folders, listed in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        wanted = [
            name for name in listed if not name.startswith((".", "~$")) and name not in ("Thumbs.db", "desktop.ini")
        ]
        found += [Path(root, name) for name in wanted if os.path.realpath(Path(root, name)) not in skipped]
    return sorted(found)
