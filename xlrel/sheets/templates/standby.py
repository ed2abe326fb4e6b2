"""Standby by replacement."""

from __future__ import annotations

from collections.abc import Callable

from .. import charts
from ..page import FOUR, NON_NEGATIVE, POSITIVE, Cell, Document, Page, Ref, Rule, area, calc
from .rows import line, steps

SPARES = range(6)
_LIVES = [(310, 1), (420, 1), (505, 1), (590, 1), (640, 1), (720, 1), (800, 0), (800, 0)]


def lay_out(document: Document) -> None:
    tr = document.tr
    page = document.page(tr("Standby", "Резервування"), [37, *[10] * 6, 27])
    page.title(
        tr("Standby by replacement", "Резервування заміщенням"),
        tr(
            "One unit works and K spares wait unloaded. How likely is the machine to be ready and last the task?",
            "Один елемент працює, K резервних чекають без навантаження. Яка ймовірність, що машина буде готова й відпрацює завдання?",
        ),
    )
    page.legend()
    _inputs(page)
    shapes, scales = _steps(page)
    page.heading(tr("Spares for the target", "Резерв для потрібної ймовірності"))
    fewest = tr("the fewest K with Rc(T) ≥ target", "найменше K, за якого Rc(T) не менша за потрібну")
    for name, label, method in (
        ("spares_fit", tr("By the fit", "За апроксимацією"), ""),
        ("spares_exact", tr("By the exact law", "За точним законом"), ',"exact"'),
    ):
        line(page, label, calc(f"NSPARES(target,t,life_used,cv_used{method})", "0", "result", name=name), fewest)

    data = document.page(tr("Over time", "У часі"), [12] * 7)
    data.title(
        tr("Koz against time", "Ког залежно від наробітку"),
        tr("Koz(T) = Kc·exp(−(T/a)^b)", "Ког(T) = Kc·exp(−(T/a)^b)"),
    )
    time = tr("Time T, h", "Наробіток T, год")
    data.header(time, *(f"K = {k}" for k in SPARES))
    rows = [
        data.add(
            moment,
            *(
                calc(f"KOZ(availability,RWEIBULL($A{data.row},{b.full},{a.full}))", FOUR)
                for b, a in zip(shapes, scales)
            ),
        )
        for moment in steps("8*life_used", 32)
    ]
    times, *columns = zip(*rows)
    titles = (tr("Operational availability", "Коефіцієнт оперативної готовності"), time, tr("Koz", "Ког"))
    charts.curves(page, titles, times, {f"K = {k}": column for k, column in zip(SPARES, columns)}, ceiling=1)
    page.fit_one_page()
    _life_data(document)


def _inputs(page: Page) -> None:
    document, tr = page.document, page.document.tr
    hours = tr("h", "год")
    page.heading(tr("Data", "Вихідні дані"))
    for label, name, default, rule, unit in (
        (tr("Mean life of a unit, T0", "Середній наробіток до відмови, T0"), "mean_life", 600, POSITIVE, hours),
        (
            tr("Coefficient of variation, v0", "Коефіцієнт варіації, v0"),
            "cv",
            0.5,
            Rule(0.05, 3),
            tr("deviation / mean", "відхилення / середнє"),
        ),
        (tr("Length of the task, T", "Тривалість завдання, T"), "t", 1000, NON_NEGATIVE, hours),
        (tr("Mean repair time, Tr", "Середній час відновлення, Tв"), "mttr", 12, NON_NEGATIVE, hours),
        (tr("Machines, N", "Кількість машин, N"), "fleet", 40, Rule(0, 1e9, whole=True), tr("machines", "шт.")),
        (
            tr("Target reliability", "Потрібна ймовірність"),
            "target",
            0.95,
            Rule(0, 0.999999),
            tr("below 1", "менша за 1"),
        ),
        (
            tr("Use the observed lives?", "Брати спостережені наробітки?"),
            "use_lives",
            0,
            Rule(0, 1, whole=True),
            tr(
                "1: T0 and v0 come from the Life data sheet; 0: from above",
                "1: T0 і v0 з аркуша «Спостереження»; 0: з рядків вище",
            ),
        ),
    ):
        line(page, label, document.input(name, default, rule), unit)
    page.heading(tr("Step by step", "Розрахунок"))
    used = calc("IF(use_lives=1,fitted_mean,mean_life)", "0.0", name="life_used", live=True)
    line(page, tr("T0 in use", "Прийняте T0"), used, hours)
    line(page, tr("v0 in use", "Прийняте v0"), calc("IF(use_lives=1,fitted_cv,cv)", "0.000", name="cv_used", live=True))
    availability = calc("KAVAIL(life_used,mttr)", FOUR, name="availability")
    line(
        page, tr("Availability, Kc", "Коефіцієнт готовності, Kc"), availability, tr("T0 / (T0 + Tr)", "T0 / (T0 + Tв)")
    )


def _steps(page: Page) -> tuple[list[Ref], list[Ref]]:
    tr = page.document.tr
    page.gap()
    spares = page.add(tr("Spares, K", "Резервних елементів, K"), *SPARES, tr("Formula", "Формула"), style="header")[
        1:-1
    ]

    def step(label: str, cell: Callable[[int], Cell], working: str) -> list[Ref]:
        return page.add(label, *map(cell, SPARES), Cell(working, "working"))[1:-1]

    mean = step(
        tr("Mean life Tc, h", "Середній наробіток Tc, год"),
        lambda k: calc(f"(1+{spares[k]})*life_used", "0.0"),
        "(1 + K)·T0",
    )
    step(
        tr("Deviation σc, h", "Стандартне відхилення σc, год"),
        lambda k: calc(f"cv_used*life_used*SQRT(1+{spares[k]})", "0.0"),
        "v0·T0·√(1 + K)",
    )
    cv = step(
        tr("Variation vc", "Коефіцієнт варіації vc"),
        lambda k: calc(f"cv_used/SQRT(1+{spares[k]})", FOUR),
        "v0 / √(1 + K)",
    )
    b = step(
        tr("Weibull shape b", "Параметр форми b"),
        lambda k: calc(f"WSHAPE({cv[k]})", "0.000"),
        "1.126/vc + 0.011/vc² − 0.137",
    )
    a = step(
        tr("Weibull scale a, h", "Параметр масштабу a, год"),
        lambda k: calc(f"WSCALE({mean[k]},{cv[k]})", "0.0", portable=f"{mean[k]}/EXP(GAMMALN(1+1/{b[k]}))"),
        "Tc / Γ(1 + 1/b)",
    )
    fit = step(
        tr("Reliability Rc(T), the fit", "Імовірність Rc(T), апроксимація"),
        lambda k: calc(f"RSTANDBY(t,life_used,cv_used,{spares[k]})", FOUR, portable=f"RWEIBULL(t,{b[k]},{a[k]})"),
        "exp(−(T/a)^b)",
    )
    exact = step(
        tr("Reliability, the exact law", "Імовірність, точний закон"),
        lambda k: calc(f'RSTANDBY(t,life_used,cv_used,{spares[k]},"exact")', FOUR),
        tr("P(sum of 1 + K lives > T)", "P(сума 1 + K наробітків > T)"),
    )
    step(
        tr("Error of the fit", "Похибка апроксимації"),
        lambda k: calc(f"{fit[k]}-{exact[k]}", FOUR),
        tr("fit − exact", "апроксимація − точне"),
    )
    koz = step(
        tr("Operational availability Koz(T)", "Оперативна готовність Ког(T)"),
        lambda k: calc(f"KOZ(availability,{fit[k]})", FOUR, "result", name=f"koz_{k}"),
        "Kc·Rc(T)",
    )
    step(
        tr("Machines in working order", "Працездатних машин"),
        lambda k: calc(f"NWORKING(fleet,{koz[k]})", "0.0", "result", name=f"working_{k}"),
        tr("N·Koz(T)", "N·Ког(T)"),
    )
    page.text(
        tr(
            "The formula for b holds for 0.1 ≤ vc ≤ 1; outside that range b is solved from vc exactly. Koz uses the fit, as the course does.",
            "Формула для b чинна за 0,1 ≤ vc ≤ 1; поза цими межами b знайдено за vc точно. Ког обчислено за апроксимацією, як у курсі.",
        ),
        "note",
    )
    return b, a


def _life_data(document: Document) -> None:
    tr = document.tr
    page = document.page(tr("Life data", "Спостереження"), [30, 18, 48])
    page.title(
        tr("T0 and v0 from observed lives", "T0 і v0 за спостереженими наробітками"),
        tr(
            "The lives below are an example. Put in your own, and leave spare rows empty.",
            "Наробітки нижче наведено для прикладу. Внесіть власні, зайві рядки залиште порожніми.",
        ),
    )
    page.legend()
    page.heading(tr("The Weibull law that fits best", "Найкращий закон Вейбулла"))
    likelihood = tr("maximum likelihood", "метод найбільшої правдоподібності")
    results = (
        ("fitted_shape", tr("Shape b", "Параметр форми b"), "0.000", likelihood),
        ("fitted_scale", tr("Scale a, h", "Параметр масштабу a, год"), "0.0", likelihood),
        ("fitted_mean", tr("Mean life T0, h", "Середній наробіток T0, год"), "0.0", "a·Γ(1 + 1/b)"),
        ("fitted_cv", tr("Variation v0", "Коефіцієнт варіації v0"), "0.000", "√(Γ(1 + 2/b) / Γ(1 + 1/b)² − 1)"),
    )
    for place, (name, label, format, working) in enumerate(results, 1):
        line(page, label, calc(f"INDEX(WFIT(lives,failed),1,{place})", format, "result", name=name), working)
    page.heading(tr("Observations", "Спостереження"))
    page.header(
        tr("Unit", "Виріб"),
        tr("Life, h", "Наробіток, год"),
        tr("1: failed; 0: still running", "1: відмовив; 0: ще працює"),
    )
    rows = [
        page.add(Cell(n), Cell(life, "input", rule=POSITIVE), Cell(mark, "input", rule=Rule(0, 1, whole=True)))
        for n, (life, mark) in enumerate([*_LIVES, *[(None, None)] * 17], 1)
    ]
    _, lives, marks = zip(*rows)
    document.define("lives", area(lives))
    document.define("failed", area(marks))
