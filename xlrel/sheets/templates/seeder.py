"""The direct-seeding section: seven repairable subsystems in series."""

from __future__ import annotations

from ...locale import _, joined
from .. import charts
from ..cell import FOUR, NON_NEGATIVE, SIX, Cell, calc, near
from ..page import Document
from .rows import line
from .seeding import ILLUSTRATIVE, RATE, seeding_section


def lay_out(document: Document) -> None:
    page = document.page(_("Seeder"), [24, 10, 13, 13, 13, 13, 16, 13, 13, 14, 0], landscape=True)
    page.title(
        _("Reliability of a direct-seeding section"),
        joined(" ", [_("Seven subsystems in series."), ILLUSTRATIVE]),
    )
    page.legend()
    line(page, _("Running time, t"), document.input("t", 50, NON_NEGATIVE), _("h"))
    page.gap()
    page.header(
        _("Subsystem"),
        _("Cold spares"),
        _("Failure rate λ, 1/h"),
        _("Repair rate μ, 1/h"),
        _("Mean life of a unit, h"),
        _("Mean repair time, h"),
        _("Mean time between failures T, h"),
        _("Availability K"),
        _("Reliability R(t)"),
        _("Lowest R(t)"),
    )
    subsystems = seeding_section()
    every = f"$I${page.row}:$I${page.row + len(subsystems) - 1}"
    rows, weakest = [], document.quoted(_("◄ weakest"))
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
                calc(f'IF(I{page.row}=MIN({every}),{weakest},"")'),
                calc(f"1-I{page.row}", FOUR, "text"),
            )
        )
    titles, *__, between, availability, reliability, marks, failure = zip(*rows)
    page.highlight([titles[0], marks[-1]], f'$J{marks[0].row}<>""')
    page.add(
        Cell(_("The section"), "verdict", 2),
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
        (_("With no spare"), "", "", "1/λ", "1/μ", "1/λ", "μ / (λ + μ)", "exp(−λt)"),
        (
            _("With a spare, ρ = λ/μ"),
            "",
            "",
            "1/λ",
            "1/μ",
            "(1 + ρ) / (λρ)",
            "(1+ρ)/(1+ρ+ρ²)",
            _("Markov chain"),
        ),
        (_("The section"), "Σ 1/T", "K / (T·(1 − K))", "", "T·(1 − K) / K", "1/λ", "∏ K", "∏ R(t)"),
    ):
        page.add(Cell(label, "working", 2), *working, "", style="working")
    chart_title = _("Probability that each subsystem fails by t")
    charts.bars(page, (chart_title, _("Subsystem"), "1 − R(t)"), titles, failure)
    page.fit_one_page()
