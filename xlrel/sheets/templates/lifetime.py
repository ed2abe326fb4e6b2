"""The sheet of the system template that follows it over time."""

from __future__ import annotations

from ...locale import _
from .. import charts
from ..cell import FOUR, POSITIVE, Cell, area, calc
from ..page import Document
from .rows import line, steps

_FREE_ROWS = 3


def lay_out(document: Document, names: list[str]) -> None:
    page = document.page(_("Lives"), [34, 26, 36])
    page.title(
        _("The system over time"),
        _("Each part has a Weibull life and is not repaired. With shape 1 the scale is the mean life."),
    )
    page.legend()
    line(
        page,
        _("Mean life of the system, h"),
        calc("SYSMEAN(scheme,lives)", "0.0", "result", name="mean_life"),
        "∫ R(t) dt",
    )
    line(
        page,
        "B10",
        calc("SYSLIFE(0.1,scheme,lives)", "0.0", "result", name="life_b10"),
        _("the age by which 10% have failed"),
    )
    page.gap()
    page.header(_("Part"), _("Scale a, h"), _("Shape b"))
    rows = [
        page.add(
            Cell(name, "input", format="@"),
            Cell(document.setting(f"{name}.scale", 10_000, POSITIVE) if name else None, "input", rule=POSITIVE),
            Cell(document.setting(f"{name}.shape", 1.5, POSITIVE) if name else None, "input", rule=POSITIVE),
        )
        for name in [*names, *[""] * _FREE_ROWS]
    ]
    document.define("lives", area([rows[0][0], rows[-1][-1]]))
    data = document.page(_("Over time"), [30, 30])
    titles = (_("Reliability against time"), _("Time, h"), "R(t)")
    data.header(*titles[1:])
    points = [
        data.add(at, calc(f"RSYSTEMT(A{data.row},scheme,lives)", FOUR)) for at in steps("3*mean_life", 24, format="0")
    ]
    times, values = zip(*points)
    charts.curves(page, titles, times, {"R(t)": values}, ceiling=1)
