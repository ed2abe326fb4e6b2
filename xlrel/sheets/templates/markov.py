"""Any state graph, filled with that of the seeding section."""

from __future__ import annotations

from .. import charts
from ..page import NON_NEGATIVE, POSITIVE, SIX, Cell, Document, area, calc
from .rows import line, steps
from .seeding import RATE, illustrative_rates, seeding_section

_FREE_ROWS = 8


def lay_out(document: Document) -> None:
    tr = document.tr
    hours = tr("h", "год")
    page = document.page(tr("Results", "Результати"), [36, 18, 42])
    page.title(
        tr("A Markov model", "Марковська модель"),
        tr(
            "The seeding section as a state graph. Change the graph on the Transitions sheet to model any other system.",
            "Граф станів секції сівалки. Щоб змоделювати іншу систему, змініть граф на аркуші «Переходи».",
        ),
    )
    page.legend()
    page.heading(tr("Data", "Вихідні дані"))
    sound = tr("all sound", "усе справне")
    start = Cell(document.text_setting("start", sound), "input", name="start")
    line(
        page,
        tr("State at the start", "Початковий стан"),
        start,
        tr("a state named in the transitions", "стан із таблиці переходів"),
    )
    line(page, tr("Time, t", "Час, t"), document.input("t", 10, POSITIVE), hours)
    page.heading(tr("Results", "Результати"))
    graph = "transitions,up_states"
    for label, name, formula, format, working in (
        (
            tr("Availability at t", "Готовність у момент t"),
            "availability_at_t",
            f"KMARKOV({graph},t,start)",
            SIX,
            tr("Σ p(t) over the up states; p′ = p·Q", "Σ p(t) працездатних станів; p′ = p·Q"),
        ),
        (
            tr("Availability in the long run", "Стаціонарний коефіцієнт готовності"),
            "availability",
            f"KMARKOV({graph},,start)",
            SIX,
            tr("Σ p over the up states; p·Q = 0", "Σ p працездатних станів; p·Q = 0"),
        ),
        (
            tr("Mean time to failure, h", "Середній наробіток до відмови, год"),
            "mttf",
            f"MTTFMARKOV({graph},start)",
            "0.0",
            tr("m at the start; Q·m = −1 on the up states", "m початкового стану; Q·m = −1 для працездатних"),
        ),
    ):
        line(page, label, calc(formula, format, "result", name=name), working)
    _graph(document, sound)

    data = document.page(tr("Over time", "У часі"), [30, 30])
    titles = (
        tr("Availability against time", "Готовність у часі"),
        tr("Time, h", "Час, год"),
        tr("Availability", "Готовність"),
    )
    data.title(titles[0])
    data.header(*titles[1:])
    rows = [data.add(moment, calc(f"KMARKOV({graph},A{data.row},start)", SIX)) for moment in steps("t", 30)]
    times, values = zip(*rows)
    charts.curves(page, titles, times, {titles[2]: values}, 300, ceiling=1)


def _graph(document: Document, sound: str) -> None:
    tr = document.tr
    page = document.page(tr("Transitions", "Переходи"), [32, 32, 14, 3, 32])
    page.title(tr("The state graph", "Граф станів"), illustrative_rates(document))
    page.text(
        tr(
            "The graph follows one subsystem at a time: while one is on its spare or under repair, the others do not fail. The seeder template treats them as independent, so its figures differ a little.",
            "Граф відстежує одну підсистему за раз: доки вона на резерві чи в ремонті, інші не відмовляють. Шаблон seeder вважає їх незалежними, тому його результати трохи інші.",
        ),
        "note",
    )
    page.legend()
    moves: list[tuple[str | None, str | None, Cell]] = []
    up = [sound]
    for part in seeding_section(document):
        failing, repair = f"{part.key}_lambda", f"{part.key}_mu"
        failed, spare = f"{part.title}: {tr('failed', 'відмова')}", f"{part.title}: {tr('on spare', 'резерв')}"
        first = spare if part.spares else failed
        moves.append((sound, first, document.input(failing, part.failure_rate, RATE)))
        moves.append((first, sound, document.input(repair, part.repair_rate, RATE)))
        if part.spares:
            moves += [(spare, failed, calc(failing)), (failed, spare, calc(repair))]
            up.append(spare)
    moves += [(None, None, Cell(style="input", rule=NON_NEGATIVE))] * _FREE_ROWS
    titles = (tr("From", "Зі стану"), tr("To", "У стан"), tr("Rate, 1/h", "Інтенсивність, 1/год"))
    page.add(*titles, Cell(style="text"), tr("Up states", "Працездатні стани"), style="header")
    rows = [
        page.add(
            Cell(a, "input"), Cell(b, "input"), rate, Cell(style="text"), Cell(up[n] if n < len(up) else None, "input")
        )
        for n, (a, b, rate) in enumerate(moves)
    ]
    document.define("transitions", area([rows[0][0], rows[-1][2]]))
    document.define("up_states", area([rows[0][4], rows[-1][4]]))
