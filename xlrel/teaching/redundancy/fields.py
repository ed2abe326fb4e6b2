"""The cells of an assignment workbook that grading reads. This is its file format, so it must only ever grow.

Each field is a defined name. Its row also carries the tag "xlrel:name" in a hidden column, which finds the cell
again if a program dropped the names or moved rows without them. The first row's tag is the stamp.
"""

from __future__ import annotations

FORMAT = 1
TAG = "xlrel:"
STAMP = "xlrel handout"  # followed by the format and, in a class, the student's token in the key

VALUE_COLUMN, TAG_COLUMN = 13, 31

INPUTS = ("R_1", "R_2", "R_3")
STAGES = tuple(tuple(f"{scheme}_stage_{stage}" for stage in (1, 2, 3)) for scheme in ("first", "second"))
SYSTEMS = ("first_system", "second_system")
ANSWERS = (*STAGES[0], SYSTEMS[0], *STAGES[1], SYSTEMS[1], "conclusion", "best_scheme", "best_reliability")
ALL = ("student", "cipher", *INPUTS, *ANSWERS)


def stamp(token: str = "") -> str:
    return f"{STAMP} {FORMAT} {token}".strip()
