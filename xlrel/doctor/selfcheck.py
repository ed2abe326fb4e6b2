"""The workbook that proves an installation: every function beside its right value, and one verdict."""

from __future__ import annotations

from ..functions import CATALOGUE
from ..sheets import Cell, Document, Formula, calc, near, uncalculated

VERDICT = "verdict"


def build() -> bytes:
    """It holds no cached values, so it can say PASS only where the functions really ran."""
    document = Document("en")
    page = document.page("Self-check", [16, 58, 30, 30, 10], landscape=True)
    page.title("xlrel self-check · самоперевірка")
    verdict = page.add("Result", Cell(style="result", span=4), lines=2)[1]
    page.text("If a line fails, run `xlrel doctor`. · Якщо є FAIL, виконайте `xlrel doctor`.", "note")
    page.header("Function", "Formula", "Expected", "Got", "Check")
    checks = []
    for function in CATALOGUE.values():
        formula, value = function.example
        expected, got = f"C{page.row}", f"D{page.row}"
        agrees = f"EXACT({got},{expected})" if isinstance(value, str) else f"ABS({got}/{expected}-1)<0.000001"
        row = page.add(
            function.name,
            Cell(formula, "working"),
            Cell(value),
            calc(formula[1:]),
            calc(f'IF(IFERROR({agrees},FALSE),"PASS","FAIL")'),
        )
        checks.append(row[-1])
    page.highlight(checks, f'{checks[0]}<>"PASS"')
    passed = Formula(f'IF(COUNTIF({near(checks)},"PASS")={len(checks)},"PASS","FAIL")')
    page.put(verdict.row, verdict.column, Cell(passed, "result", name=VERDICT))
    page.fit_one_page()
    return uncalculated(document, calculate_on_opening=True)
