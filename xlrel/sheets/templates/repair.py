"""Repairable systems, crews and risk. Rows 2 to 16 are the course's own sheet, cell for cell."""

from __future__ import annotations

from collections.abc import Callable

from .. import charts
from ..page import NON_NEGATIVE, POSITIVE, SIX, Cell, Document, Page, Ref, Rule, calc
from ..portable import MOST_SPARES
from .rows import line, steps

_RATIOS = (1, 0.1, 0.05, 0.01)
_VARIANTS = {"P1": ("hot", 1), "P2": ("hot", 2), "Z1": ("cold", 1), "Z2": ("cold", 2)}
_WORKING = {
    "TP1": "T0·(1 + 2ρ) / (2ρ)",
    "TP2": "T0·(1 + 2ρ) / (2ρ)",
    "TZ1": "T0·(1 + ρ) / ρ",
    "TZ2": "T0·(1 + ρ) / ρ",
    "KP1": "(1 + 2ρ) / (1 + 2ρ + 2ρ²)",
    "KP2": "(1 + 2ρ) / (1 + 2ρ + ρ²)",
    "KZ1": "(1 + ρ) / (1 + ρ + ρ²)",
    "KZ2": "(1 + ρ) / (1 + ρ + ρ²/2)",
}


def _group(variant: str, ratio: str) -> str:
    standby, crews = _VARIANTS[variant]
    return f'mtbf,{ratio}*mtbf,spares,"{standby}",{crews}'


def _title(document: Document, variant: str) -> str:
    standby, crews = _VARIANTS[variant]
    kind = document.tr("hot", "постійне") if standby == "hot" else document.tr("cold", "заміщенням")
    return f"{kind}, {document.tr('1 crew', '1 бригада') if crews == 1 else document.tr('2 crews', '2 бригади')}"


def lay_out(document: Document) -> None:
    tr = document.tr
    hours, units = tr("h", "год"), tr("units of loss", "ум. од.")
    page = document.page(tr("Repair", "Відновлення"), [40, 9, 13, 13, 13, 13, 28])
    page.title(tr("Repairable systems, crews and risk", "Відновлювані системи, бригади та ризик"))
    for label, name, default, rule, unit in (
        (
            tr("Mean life of a unit, T0", "Середній наробіток на відмову, T0"),
            "mtbf",
            380,
            POSITIVE,
            f"{hours}; λ = 1/T0",
        ),
        (tr("Running time, t", "Час роботи, t"), "t", 4.2, NON_NEGATIVE, hours),
        (tr("Loss from one failure, r", "Втрати від однієї відмови, r"), "loss", 8.5, NON_NEGATIVE, units),
        (
            tr("Allowed risk", "Допустимий ризик"),
            "allowed_risk",
            275,
            NON_NEGATIVE,
            tr("units of loss, over the horizon", "ум. од. за розрахунковий період"),
        ),
        (tr("Spares", "Резервних елементів"), "spares", 1, Rule(1, MOST_SPARES, whole=True), tr("units", "шт.")),
    ):
        line(page, label, document.input(name, default, rule), unit)
    page.legend()
    ratios = page.add(
        Cell(tr("Repair time / mean life", "Час відновлення / наробіток"), "header"),
        Cell("ρ = λ/μ", "header"),
        *(document.input(f"rho_{n}", ratio, Rule(1e-6, 1e3)) for n, ratio in enumerate(_RATIOS, 1)),
        Cell(tr("Formula, for one spare", "Формула для одного резервного"), "header"),
    )[2:-1]

    def block(letter: str, label: str, cell: Callable[[str, Ref], Cell], working: str = "") -> dict[str, list[Ref]]:
        return {
            variant: page.add(
                f"{label}: {_title(document, variant)}",
                Cell(letter + variant),
                *(cell(variant, ratio) for ratio in ratios),
                Cell(working or _WORKING[letter + variant], "working"),
            )[2:-1]
            for variant in _VARIANTS
        }

    block(
        "T", tr("Mean up time, h", "Наробіток, год"), lambda v, ratio: calc(f"MTBFSYS({_group(v, ratio.fixed)})", "0")
    )
    block("K", tr("Availability", "Готовність"), lambda v, ratio: calc(f"KAVAIL({_group(v, ratio.fixed)})", SIX))
    page.text(
        tr(
            "The course prints KZ1 and KZ2 above 1 (such as 1.081081), because its sheet has the hot numerator 1 + 2ρ in place of 1 + ρ. The rows here are corrected. The T rows are mean times between failures, not times to the first one.",
            "У курсі KZ1 і KZ2 надруковано більшими за 1 (наприклад, 1,081081): у чисельнику помилково стоїть 1 + 2ρ замість 1 + ρ. Тут ці рядки виправлено. Рядки T дають наробіток між відмовами, а не до першої відмови.",
        ),
        "note",
    )
    page.heading(tr("Risk", "Ризик"))
    line(page, tr("Horizon", "Розрахунковий період"), document.input("horizon", 1000, NON_NEGATIVE), hours)

    def risk(time: str) -> Callable[[str, Ref], Cell]:
        return lambda v, ratio: calc(f"RISKSYS({time},loss,{_group(v, ratio.fixed)})", SIX)

    block("R", tr("At t", "За час t"), risk("t"), tr("r·M(t), M = mean failures", "r·M(t), M: очікувані відмови"))
    at_horizon = block("R", tr("Over the horizon", "За період"), risk("horizon"), tr("r·M(horizon)", "r·M(період)"))
    good, bad = tr("allowed", "допустимий"), tr("TOO HIGH", "ЗАВЕЛИКИЙ")
    verdicts = block(
        "R",
        tr("Verdict", "Висновок"),
        lambda v, ratio: calc(
            f'IF({at_horizon[v][ratios.index(ratio)]}<=allowed_risk,"{good}","{bad}")', style="result"
        ),
        tr("risk ≤ allowed risk", "ризик ≤ допустимого"),
    )
    page.highlight([verdicts["P1"][0], verdicts["Z2"][-1]], f'{verdicts["P1"][0]}="{bad}"')
    _over_time(page)
    page.fit_one_page()


def _over_time(page: Page) -> None:
    document, tr = page.document, page.document.tr
    data = document.page(tr("Over time", "У часі"), [20] * 5)
    title = tr("Availability against time, for the second ρ", "Готовність у часі для другого значення ρ")
    data.title(title, tr("All units are sound at the start.", "На початку всі елементи справні."))
    time = tr("Time, h", "Час, год")
    names = [_title(document, variant) for variant in _VARIANTS]
    data.header(time, *names)
    rows = [
        data.add(moment, *(calc(f"KAVAILT($A{data.row},{_group(variant, 'rho_2')})", SIX) for variant in _VARIANTS))
        for moment in steps("8*rho_2*mtbf", 32)
    ]
    times, *columns = zip(*rows)
    charts.curves(page, (title, time, tr("Availability", "Готовність")), times, dict(zip(names, columns)), ceiling=1)
