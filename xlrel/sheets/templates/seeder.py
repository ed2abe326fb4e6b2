"""The direct-seeding section: seven repairable subsystems in series."""

from __future__ import annotations

from .. import charts
from ..page import FOUR, NON_NEGATIVE, SIX, Cell, Document, calc, near
from .rows import line
from .seeding import RATE, illustrative_rates, seeding_section


def lay_out(document: Document) -> None:
    tr = document.tr
    page = document.page(tr("Seeder", "Сівалка"), [24, 10, 13, 13, 13, 13, 16, 13, 13, 14], landscape=True)
    page.title(
        tr("Reliability of a direct-seeding section", "Надійність секції сівалки прямої сівби"),
        tr("Seven subsystems in series. ", "Сім підсистем, з'єднаних послідовно. ") + illustrative_rates(document),
    )
    page.legend()
    line(page, tr("Running time, t", "Час роботи, t"), document.input("t", 50, NON_NEGATIVE), tr("h", "год"))
    page.gap()
    page.header(
        tr("Subsystem", "Підсистема"),
        tr("Cold spares", "Резерв"),
        tr("Failure rate λ, 1/h", "Відмови λ, 1/год"),
        tr("Repair rate μ, 1/h", "Відновлення μ, 1/год"),
        tr("Mean life of a unit, h", "Наробіток елемента, год"),
        tr("Mean repair time, h", "Час відновлення, год"),
        tr("Mean time between failures T, h", "Наробіток між відмовами T, год"),
        tr("Availability K", "Готовність K"),
        tr("Reliability R(t)", "Імовірність R(t)"),
        tr("Lowest R(t)", "Найменша R(t)"),
    )
    subsystems = seeding_section(document)
    every = f"$I${page.row}:$I${page.row + len(subsystems) - 1}"
    rows = []
    for part in subsystems:
        group = f"E{page.row},F{page.row},{part.spares}"
        rows.append(
            page.add(
                part.title,
                Cell(part.spares),
                document.input(f"{part.key}_lambda", part.failure_rate, RATE),
                document.input(f"{part.key}_mu", part.repair_rate, RATE),
                calc(f"1/{part.key}_lambda", "0.0"),
                calc(f"1/{part.key}_mu", "0.00"),
                calc(f"MTBFSYS({group})", "0.0"),
                calc(f"KAVAIL({group})", SIX),
                calc(f"RREPAIR(t,{group})", FOUR),
                calc(f'IF(I{page.row}=MIN({every}),"◄ {tr("weakest", "найслабша")}","")'),
            )
        )
    titles, *_, between, availability, reliability, marks = zip(*rows)
    page.highlight([titles[0], marks[-1]], f'$J{marks[0].row}<>""')
    page.add(
        Cell(tr("The section", "Секція"), "verdict", 2),
        calc(f"SUMPRODUCT(1/{near(between)})", SIX, "result", name="section_lambda"),
        calc("1/section_repair", FOUR, "result", name="section_mu"),
        Cell(style="result"),
        calc("section_up*(1-section_availability)/section_availability", "0.00", "result", name="section_repair"),
        calc("1/section_lambda", "0.0", "result", name="section_up"),
        calc(f"RSERIES({near(availability)})", SIX, "result", name="section_availability"),
        calc(f"RSERIES({near(reliability)})", FOUR, "result", name="section_reliability"),
        Cell(style="result"),
    )
    for label, *working in (
        (tr("With no spare", "Без резерву"), "", "", "1/λ", "1/μ", "1/λ", "μ / (λ + μ)", "exp(−λt)"),
        (
            tr("With a spare, ρ = λ/μ", "З резервом, ρ = λ/μ"),
            "",
            "",
            "1/λ",
            "1/μ",
            "(1 + ρ) / (λρ)",
            "(1+ρ)/(1+ρ+ρ²)",
            tr("Markov chain", "модель Маркова"),
        ),
        (tr("The section", "Секція"), "Σ 1/T", "K / (T·(1 − K))", "", "T·(1 − K) / K", "1/λ", "∏ K", "∏ R(t)"),
    ):
        page.add(Cell(label, "working", 2), *working, "", style="working")
    reliability_title = tr("Reliability R(t)", "Імовірність R(t)")
    chart_title = tr("Reliability of each subsystem", "Імовірність безвідмовної роботи підсистем")
    charts.bars(page, (chart_title, tr("Subsystem", "Підсистема"), reliability_title), titles, reliability)
    page.fit_one_page()
