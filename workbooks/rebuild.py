"""Write every generated file again: the workbooks in this folder, and the function reference.

python workbooks/rebuild.py
"""

from __future__ import annotations

import io
from collections.abc import Iterator
from pathlib import Path

from xlrel.books import Package, files
from xlrel.doctor import selfcheck
from xlrel.functions import FAMILIES, LANGUAGES
from xlrel.hosts.headless import BUILT_INS
from xlrel.sheets import templates
from xlrel.teaching import assignment
from xlrel.teaching.course import Course

ROOT = Path(__file__).resolve().parents[1]
GENERATED = "<!-- Written by workbooks/rebuild.py from here on. -->"


def workbooks() -> Iterator[tuple[str, bytes]]:
    yield "self-check.xlsx", _undated(selfcheck.build())
    for language in LANGUAGES:
        yield f"{language}/502.xlsx", assignment.build(Course(), "502", language)
        yield f"{language}/502-portable.xlsx", assignment.build(Course(), "502", language, portable=True)
        for name in templates.TEMPLATES:
            yield f"{language}/{name}.xlsx", templates.build(name, language)


def _undated(content: bytes) -> bytes:
    output = io.BytesIO()
    Package(content).save(output, {})
    return output.getvalue()


def _reference() -> Iterator[str]:
    for family, functions in FAMILIES.items():
        yield f"## {family}"
        for function in functions:
            yield f"### {function.name}\n\n`{function}`\n\n{_escaped(function.help['en'])}"
            yield "\n".join(f"- `{arg.name}`: {_escaped(arg.help['en'])}" for arg in function.args)
            yield f"```text\n{function.shown_example()}\n```"


def _escaped(text: str) -> str:
    return text.replace("*", "\\*")


def pages() -> Iterator[tuple[str, str]]:
    """Each page keeps what is written above the mark."""
    for name, blocks in (("functions.md", _reference()), ("recalc.md", [", ".join(sorted([*BUILT_INS, "LET"])) + "."])):
        head = (ROOT / "docs" / name).read_text("utf-8").partition(GENERATED)[0]
        yield name, head + "\n\n".join([GENERATED, *blocks]) + "\n"


if __name__ == "__main__":
    for name, content in workbooks():
        files.write(ROOT / "workbooks" / name, content)
    for name, text in pages():
        files.write(ROOT / "docs" / name, text.encode())
