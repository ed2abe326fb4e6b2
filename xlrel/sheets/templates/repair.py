"""Repairable systems, crews and risk. Rows 2 to 16 are the course's own sheet, cell for cell."""

from __future__ import annotations

from collections.abc import Callable

from ...formulas.closed_forms import MOST_SPARES
from ...locale import _, joined, prefixed
from .. import charts
from ..cell import NON_NEGATIVE, POSITIVE, SIX, Cell, Ref, Rule, calc
from ..page import Document, Page
from .rows import line, steps

_RATIOS = (1, 0.1, 0.05, 0.01)
_VARIANTS = {"P1": ("hot", 1), "P2": ("hot", 2), "Z1": ("cold", 1), "Z2": ("cold", 2)}
_TITLES = {"P1": _("hot, 1 crew"), "P2": _("hot, 2 crews"), "Z1": _("cold, 1 crew"), "Z2": _("cold, 2 crews")}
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


def lay_out(document: Document) -> None:
    hours, units = _("h"), _("units of loss")
    page = document.page(_("Repair"), [25, 8, 13, 13, 13, 13, 20])
    page.title(_("Repairable systems, crews and risk"))
    for label, name, default, rule, unit in (
        (
            _("Mean life of a unit, T0"),
            "mtbf",
            380,
            POSITIVE,
            joined("; ", [hours, "λ = 1/T0"]),
        ),
        (_("Running time, t"), "t", 4.2, NON_NEGATIVE, hours),
        (_("Loss from one failure, r"), "loss", 8.5, NON_NEGATIVE, units),
        (
            _("Allowed risk"),
            "allowed_risk",
            275,
            NON_NEGATIVE,
            _("units of loss, over the horizon"),
        ),
        (_("Spares"), "spares", 1, Rule(1, MOST_SPARES, whole=True), _("units")),
    ):
        line(page, label, document.input(name, default, rule), unit)
    page.legend()
    ratios = page.add(
        Cell(_("Repair time / mean life"), "header"),
        Cell("ρ = λ/μ", "header"),
        *(document.input(f"rho_{n}", ratio, Rule(1e-6, 1e3)) for n, ratio in enumerate(_RATIOS, 1)),
        Cell(_("Formula, for one spare"), "header"),
    )[2:-1]

    def block(letter: str, label: str, cell: Callable[[str, Ref], Cell], working: str = "") -> dict[str, list[Ref]]:
        return {
            variant: page.add(
                prefixed(label, _TITLES[variant]),
                Cell(letter + variant),
                *(cell(variant, ratio) for ratio in ratios),
                Cell(working or _WORKING[letter + variant], "working"),
            )[2:-1]
            for variant in _VARIANTS
        }

    block("T", _("Mean up time, h"), lambda v, ratio: calc(f"MTBFSYS({_group(v, ratio.fixed)})", "0"))
    block("K", _("Availability"), lambda v, ratio: calc(f"KAVAIL({_group(v, ratio.fixed)})", SIX))
    page.text(
        _(
            "The course prints KZ1 and KZ2 above 1 (such as 1.081081), because its sheet has the hot "
            "numerator 1 + 2ρ in place of 1 + ρ. The rows here are corrected. The T rows are mean times "
            "between failures, not times to the first one."
        ),
        "note",
    )
    page.new_page()
    page.heading(_("Risk"))
    line(page, _("Horizon"), document.input("horizon", 1000, NON_NEGATIVE), hours)

    def risk(time: str) -> Callable[[str, Ref], Cell]:
        return lambda v, ratio: calc(f"RISKSYS({time},loss,{_group(v, ratio.fixed)})", SIX)

    block("R", _("At t"), risk("t"), _("r·M(t), M = mean failures"))
    at_horizon = block("R", _("Over the horizon"), risk("horizon"), _("r·M(horizon)"))
    good, bad = document.quoted(_("allowed")), document.quoted(_("TOO HIGH"))
    verdicts = block(
        "R",
        _("Verdict"),
        lambda v, ratio: calc(f"IF({at_horizon[v][ratios.index(ratio)]}<=allowed_risk,{good},{bad})", style="result"),
        _("risk ≤ allowed risk"),
    )
    page.highlight([verdicts["P1"][0], verdicts["Z2"][-1]], f"{verdicts['P1'][0]}={bad}")
    _over_time(page)


def _over_time(page: Page) -> None:
    document = page.document
    data = document.page(_("Over time"), [20] * 5)
    title = _("Availability against time, for the second ρ")
    data.title(title, _("All units are sound at the start."))
    time = _("Time, h")
    names = list(_TITLES.values())
    data.header(time, *names)
    rows = [
        data.add(moment, *(calc(f"KAVAILT($A{data.row},{_group(variant, 'rho_2')})", SIX) for variant in _VARIANTS))
        for moment in steps("8*rho_2*mtbf", 32)
    ]
    times, *columns = zip(*rows)
    charts.curves(page, (title, time, _("Availability")), times, dict(zip(names, columns)), 300, ceiling=1)
