"""Strength against load: the shaft in torsion."""

from __future__ import annotations

from ...locale import _
from .. import charts
from ..cell import FOUR, POSITIVE, SIX, calc
from ..page import Document
from .rows import line, steps


def lay_out(document: Document) -> None:
    unit = _("MPa")
    page = document.page(_("Strength"), [44, 14, 36])
    page.title(
        _("Strength against load"),
        _("A shaft in torsion holds while its strength exceeds the stress from the load. Both are taken as normal."),
    )
    page.legend()
    page.heading(_("Data"))
    for label, name, default in (
        (_("Mean strength, mR"), "strength_mean", 125),
        (_("Deviation of strength, σR"), "strength_sd", 16),
        (_("Mean load, mQ"), "load_mean", 90),
        (_("Deviation of load, σQ"), "load_sd", 10),
    ):
        line(page, label, document.input(name, default, POSITIVE), unit)
    page.heading(_("From the means and deviations"))
    margin = calc("(strength_mean-load_mean)/SQRT(strength_sd^2+load_sd^2)", "0.000", name="z")
    line(page, _("Reliability index, z"), margin, "(mR − mQ) / √(σR² + σQ²)")
    reliability = _("Reliability, R")
    line(
        page,
        reliability,
        calc("RSTRESS(strength_mean,strength_sd,load_mean,load_sd)", SIX, "result", name="reliability"),
        "Φ(z)",
    )
    failure = calc("RSTRESS(load_mean,load_sd,strength_mean,strength_sd)", "0.00E+00", name="failure")
    line(page, _("Probability of failure"), failure, "Φ(−z) = 1 − R")
    page.heading(_("From the safety factor"))
    for label, name, formula, working in (
        (_("Safety factor, n"), "safety_factor", "strength_mean/load_mean", "mR / mQ"),
        (
            _("Variation of strength, vR"),
            "strength_cv",
            "strength_sd/strength_mean",
            "σR / mR",
        ),
        (
            _("Variation of load, vQ"),
            "load_cv",
            "load_sd/load_mean",
            "σQ / mQ",
        ),
    ):
        line(page, label, calc(formula, FOUR, name=name), working)
    line(
        page,
        reliability,
        calc("RSAFETY(safety_factor,strength_cv,load_cv)", SIX, "result"),
        "Φ((n − 1) / √(n²·vR² + vQ²))",
    )

    data = document.page(_("Densities"), [24] * 4)
    title = _("Densities of load and strength")
    data.title(title)
    for label, name, formula in (
        (_("Lowest stress"), "lowest", "MIN(load_mean-4*load_sd,strength_mean-4*strength_sd)"),
        (_("Highest stress"), "highest", "MAX(load_mean+4*load_sd,strength_mean+4*strength_sd)"),
    ):
        line(data, label, calc(formula, "0.0", name=name), unit)
    stress = _("Stress, MPa")
    names = [_("Load"), _("Strength")]
    data.header(stress, *names, _("Overlap"))
    rows = [
        data.add(
            point,
            *(calc(f"NORMDIST($A{data.row},{side}_mean,{side}_sd,FALSE)", SIX) for side in ("load", "strength")),
            calc(f"MIN(B{data.row}:C{data.row})", SIX),
        )
        for point in steps("highest", 60, "lowest", "0.0")
    ]
    data.fit_one_page()
    stresses, *columns, overlap = zip(*rows)
    charts.curves(
        page,
        (title, stress, _("Density, 1/MPa")),
        stresses,
        dict(zip(names, columns)),
        280,
        shaded=(_("Overlap"), overlap),
    )
    page.text(
        _("Failures happen where the curves overlap, but the area of the overlap is not their probability."),
        "note",
    )
