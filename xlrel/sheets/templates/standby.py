"""Standby by replacement."""

from __future__ import annotations

from collections.abc import Callable

from ...formulas import closed_forms
from ...locale import _
from .. import charts
from ..cell import FOUR, NON_NEGATIVE, POSITIVE, Cell, Ref, Rule, area, calc
from ..page import Document, Page
from .rows import line, steps

SPARES = range(6)
_LIVES = [(310, 1), (420, 1), (505, 1), (590, 1), (640, 1), (720, 1), (800, 0), (800, 0)]


def lay_out(document: Document) -> None:
    page = document.page(_("Standby"), [26, *[8.5] * 6, 20])
    page.title(
        _("Standby by replacement"),
        _("One unit works and K spares wait unloaded. How likely is the machine to be ready and last the task?"),
    )
    page.legend()
    _inputs(page)
    shapes, scales = _steps(page)
    page.heading(_("Spares for the target"))
    fewest = _("the fewest K with Rc(T) ≥ target")
    for name, label, method in (
        ("spares_fit", _("By the fit"), ""),
        ("spares_exact", _("By the exact law"), ',"exact"'),
    ):
        line(page, label, calc(f"NSPARES(target,t,life_used,cv_used{method})", "0", "result", name=name), fewest)

    data = document.page(_("Over time"), [12] * 7)
    data.title(
        _("Koz against time"),
        "Koz(T) = Kc·exp(−(T/a)^b)",
    )
    time = _("Time T, h")
    data.header(time, *(f"K = {k}" for k in SPARES))
    rows = [
        data.add(
            moment,
            *(
                calc(f"KOZ(availability,RWEIBULL($A{data.row},{b.full},{a.full}))", FOUR)
                for b, a in zip(shapes, scales)
            ),
        )
        for moment in steps("8*life_used", 32, format="0")
    ]
    times, *columns = zip(*rows)
    page.new_page()
    titles = (_("Operational availability"), time, "Koz")
    charts.curves(page, titles, times, {f"K = {k}": column for k, column in zip(SPARES, columns)}, 400, ceiling=1)
    _life_data(document)


def _inputs(page: Page) -> None:
    document = page.document
    hours = _("h")
    page.heading(_("Data"))
    for label, name, default, rule, unit in (
        (_("Mean life of a unit, T0"), "mean_life", 600, POSITIVE, hours),
        (
            _("Coefficient of variation, v0"),
            "cv",
            0.5,
            Rule(0.05, 3),
            _("deviation / mean"),
        ),
        (_("Length of the task, T"), "t", 1000, NON_NEGATIVE, hours),
        (_("Mean repair time, Tr"), "mttr", 12, NON_NEGATIVE, hours),
        (_("Machines, N"), "fleet", 40, Rule(0, 1e9, whole=True), _("machines")),
        (
            _("Target reliability"),
            "target",
            0.95,
            Rule(0, 0.999999),
            _("below 1"),
        ),
        (
            _("Use the observed lives?"),
            "use_lives",
            0,
            Rule(0, 1, whole=True),
            _("1: T0 and v0 come from the Life data sheet; 0: from above"),
        ),
    ):
        line(page, label, document.input(name, default, rule), unit)
    page.heading(_("Step by step"))
    used = calc("IF(use_lives=1,fitted_mean,mean_life)", "0.0", name="life_used", live=True)
    line(page, _("T0 in use"), used, hours)
    line(page, _("v0 in use"), calc("IF(use_lives=1,fitted_cv,cv)", "0.000", name="cv_used", live=True))
    availability = calc("KAVAIL(life_used,mttr)", FOUR, name="availability")
    line(page, _("Availability, Kc"), availability, _("T0 / (T0 + Tr)"))


def _steps(page: Page) -> tuple[list[Ref], list[Ref]]:
    page.gap()
    spares = page.add(_("Spares, K"), *SPARES, _("Formula"), style="header")[1:-1]

    def step(label: str, cell: Callable[[int], Cell], working: str) -> list[Ref]:
        return page.add(label, *map(cell, SPARES), Cell(working, "working"))[1:-1]

    mean = step(
        _("Mean life Tc, h"),
        lambda k: calc(f"(1+{spares[k]})*life_used", "0.0"),
        "(1 + K)·T0",
    )
    step(
        _("Deviation σc, h"),
        lambda k: calc(f"cv_used*life_used*SQRT(1+{spares[k]})", "0.0"),
        "v0·T0·√(1 + K)",
    )
    cv = step(
        _("Variation vc"),
        lambda k: calc(f"cv_used/SQRT(1+{spares[k]})", FOUR),
        "v0 / √(1 + K)",
    )
    b = step(
        _("Weibull shape b"),
        lambda k: calc(f"WSHAPE({cv[k]})", "0.000"),
        "1.126/vc + 0.011/vc² − 0.137",
    )
    a = step(
        _("Weibull scale a, h"),
        lambda k: calc(f"WSCALE({mean[k]},{cv[k]})", "0.0", portable=closed_forms.scale(str(mean[k]), str(b[k]))),
        "Tc / Γ(1 + 1/b)",
    )
    fit = step(
        _("Reliability Rc(T), the fit"),
        lambda k: calc(f"RSTANDBY(t,life_used,cv_used,{spares[k]})", FOUR, portable=f"RWEIBULL(t,{b[k]},{a[k]})"),
        "exp(−(T/a)^b)",
    )
    exact = step(
        _("Reliability, the exact law"),
        lambda k: calc(f'RSTANDBY(t,life_used,cv_used,{spares[k]},"exact")', FOUR),
        _("P(sum of 1 + K lives > T)"),
    )
    step(
        _("Error of the fit"),
        lambda k: calc(f"{fit[k]}-{exact[k]}", FOUR),
        _("fit − exact"),
    )
    koz = step(
        _("Operational availability Koz(T)"),
        lambda k: calc(f"KOZ(availability,{fit[k]})", FOUR, "result", name=f"koz_{k}"),
        "Kc·Rc(T)",
    )
    step(
        _("Machines in working order"),
        lambda k: calc(f"NWORKING(fleet,{koz[k]})", "0.0", "result", name=f"working_{k}"),
        "N·Koz(T)",
    )
    page.text(
        _(
            "The formula for b holds for 0.1 ≤ vc ≤ 1; outside that range b is solved from vc exactly. "
            "Koz uses the fit, as the course does."
        ),
        "note",
    )
    return b, a


def _life_data(document: Document) -> None:
    page = document.page(_("Life data"), [30, 18, 48])
    page.title(
        _("T0 and v0 from observed lives"),
        _("The lives below are an example. Put in your own, and leave spare rows empty."),
    )
    page.legend()
    page.heading(_("The Weibull law that fits best"))
    likelihood = _("maximum likelihood")
    results = (
        ("fitted_shape", _("Shape b"), "0.000", likelihood),
        ("fitted_scale", _("Scale a, h"), "0.0", likelihood),
        ("fitted_mean", _("Mean life T0, h"), "0.0", "a·Γ(1 + 1/b)"),
        ("fitted_cv", _("Variation v0"), "0.000", "√(Γ(1 + 2/b) / Γ(1 + 1/b)² − 1)"),
    )
    for place, (name, label, format, working) in enumerate(results, 1):
        line(page, label, calc(f"INDEX(WFIT(lives,failed),1,{place})", format, "result", name=name), working)
    page.heading(_("Observations"))
    page.header(
        _("Unit"),
        _("Life, h"),
        _("1: failed; 0: still running"),
    )
    rows = [
        page.add(Cell(n), Cell(life, "input", rule=POSITIVE), Cell(mark, "input", rule=Rule(0, 1, whole=True)))
        for n, (life, mark) in enumerate([*_LIVES, *[(None, None)] * 17], 1)
    ]
    __, lives, marks = zip(*rows)
    document.define("lives", area(lives))
    document.define("failed", area(marks))
