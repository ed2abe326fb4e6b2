"""The XML report of tests that CI servers read."""

from __future__ import annotations

import re
from typing import NamedTuple
from xml.etree import ElementTree

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Case(NamedTuple):
    """`code` is as a command's exit code: 0 is a pass, 1 a failure, and 2 an error."""

    name: str
    code: int
    summary: str
    lines: list[str]


def report(name: str, cases: list[Case]) -> bytes:
    codes = [case.code for case in cases]
    counts = {"name": name, "tests": str(len(cases)), "failures": str(codes.count(1)), "errors": str(codes.count(2))}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts)
    for case in cases:
        test = ElementTree.SubElement(suite, "testcase", classname=name, name=case.name, file=case.name)
        kind = ("system-out", "failure", "error")[case.code]
        ElementTree.SubElement(test, kind, {"message": case.summary} if case.code else {}).text = "\n".join(case.lines)
    ElementTree.indent(root)
    text = _NOT_IN_XML.sub("?", ElementTree.tostring(root, "unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode()
