"""Strength against load: the shaft in torsion."""

from __future__ import annotations

from .. import charts
from ..page import FOUR, POSITIVE, SIX, Document, calc
from .rows import line, steps


def lay_out(document: Document) -> None:
    tr = document.tr
    unit = tr("MPa", "МПа")
    page = document.page(tr("Strength", "Міцність"), [44, 14, 36])
    page.title(
        tr("Strength against load", "Міцність і навантаження"),
        tr(
            "A shaft in torsion holds while its strength exceeds the stress from the load. Both are taken as normal.",
            "Вал, що працює на кручення, не руйнується, доки міцність перевищує напруження від навантаження. Обидва закони нормальні.",
        ),
    )
    page.legend()
    page.heading(tr("Data", "Вихідні дані"))
    for label, name, default in (
        (tr("Mean strength, mR", "Середня міцність, mR"), "strength_mean", 125),
        (tr("Deviation of strength, σR", "Стандартне відхилення міцності, σR"), "strength_sd", 16),
        (tr("Mean load, mQ", "Середнє навантаження, mQ"), "load_mean", 90),
        (tr("Deviation of load, σQ", "Стандартне відхилення навантаження, σQ"), "load_sd", 10),
    ):
        line(page, label, document.input(name, default, POSITIVE), unit)
    page.heading(tr("From the means and deviations", "За середніми та відхиленнями"))
    margin = calc("(strength_mean-load_mean)/SQRT(strength_sd^2+load_sd^2)", "0.000", name="z")
    line(page, tr("Reliability index, z", "Квантиль, z"), margin, "(mR − mQ) / √(σR² + σQ²)")
    reliability = tr("Reliability, R", "Імовірність безвідмовної роботи, R")
    line(
        page,
        reliability,
        calc("RSTRESS(strength_mean,strength_sd,load_mean,load_sd)", SIX, "result", name="reliability"),
        "Φ(z)",
    )
    failure = calc("RSTRESS(load_mean,load_sd,strength_mean,strength_sd)", "0.00E+00", name="failure")
    line(page, tr("Probability of failure", "Імовірність відмови"), failure, "Φ(−z) = 1 − R")
    page.heading(tr("From the safety factor", "За коефіцієнтом запасу"))
    for label, name, formula, working in (
        (tr("Safety factor, n", "Коефіцієнт запасу, n"), "safety_factor", "strength_mean/load_mean", "mR / mQ"),
        (
            tr("Variation of strength, vR", "Коефіцієнт варіації міцності, vR"),
            "strength_cv",
            "strength_sd/strength_mean",
            "σR / mR",
        ),
        (
            tr("Variation of load, vQ", "Коефіцієнт варіації навантаження, vQ"),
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

    data = document.page(tr("Densities", "Щільності"), [30, 30, 30])
    title = tr("Densities of load and strength", "Щільності навантаження та міцності")
    data.title(title)
    for label, name, formula in (
        (tr("From", "Від"), "lowest", "MIN(load_mean-4*load_sd,strength_mean-4*strength_sd)"),
        (tr("To", "До"), "highest", "MAX(load_mean+4*load_sd,strength_mean+4*strength_sd)"),
    ):
        line(data, label, calc(formula, "0.0", name=name), unit)
    stress = tr("Stress, MPa", "Напруження, МПа")
    names = [tr("Load", "Навантаження"), tr("Strength", "Міцність")]
    data.header(stress, *names)
    rows = [
        data.add(
            point,
            *(calc(f"NORMDIST($A{data.row},{side}_mean,{side}_sd,FALSE)", SIX) for side in ("load", "strength")),
        )
        for point in steps("highest", 60, "lowest")
    ]
    data.fit_one_page()
    stresses, *columns = zip(*rows)
    charts.curves(
        page, (title, stress, tr("Density, 1/MPa", "Щільність, 1/МПа")), stresses, dict(zip(names, columns)), 280
    )
    page.text(
        tr(
            "Failures happen where the curves overlap, but the area of the overlap is not their probability.",
            "Відмови трапляються там, де криві перекриваються, але площа перекриття не дорівнює їх імовірності.",
        ),
        "note",
    )
