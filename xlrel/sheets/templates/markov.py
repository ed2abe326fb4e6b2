"""Any state graph, filled with that of the seeding section."""

from __future__ import annotations

from ...locale import _
from .. import charts, pictures
from ..cell import NON_NEGATIVE, POSITIVE, SIX, Cell, area, calc
from ..page import Document
from .rows import AS_MADE, line, steps
from .seeding import ILLUSTRATIVE, RATE, seeding_section

_FREE_ROWS = 8


def lay_out(document: Document) -> None:
    hours = _("h")
    page = document.page(_("Results"), [36, 18, 42])
    page.title(
        _("A Markov model"),
        _("The seeding section as a state graph. Change the graph on the Transitions sheet to model any other system."),
    )
    page.legend()
    page.heading(_("Data"))
    sound = _("all sound")
    start = Cell(document.text_setting("start", sound), "input", name="start")
    line(
        page,
        _("State at the start"),
        start,
        _("a state named in the transitions"),
    )
    line(page, _("Time, t"), document.input("t", 10, POSITIVE), hours)
    page.heading(_("Results"))
    graph = "transitions,up_states"
    for label, name, formula, format, working in (
        (
            _("Availability at t"),
            "availability_at_t",
            f"KMARKOV({graph},t,start)",
            SIX,
            _("Σ p(t) over the up states; p′ = p·Q"),
        ),
        (
            _("Availability in the long run"),
            "availability",
            f"KMARKOV({graph},,start)",
            SIX,
            _("Σ p over the up states; p·Q = 0"),
        ),
        (
            _("Mean time to failure, h"),
            "mttf",
            f"MTTFMARKOV({graph},start)",
            "0.0",
            _("m at the start; Q·m = −1 on the up states"),
        ),
    ):
        line(page, label, calc(formula, format, "result", name=name), working)
    _graph(document, sound)

    data = document.page(_("Over time"), [30, 30])
    titles = (
        _("Availability against time"),
        _("Time, h"),
        _("Availability"),
    )
    data.title(titles[0])
    data.header(*titles[1:])
    rows = [data.add(moment, calc(f"KMARKOV({graph},A{data.row},start)", SIX)) for moment in steps("t", 20)]
    times, values = zip(*rows)
    charts.curves(page, titles, times, {titles[2]: values}, 300, ceiling=1)


def _graph(document: Document, sound: str) -> None:
    page = document.page(_("Transitions"), [32, 32, 14, 3, 32])
    page.title(_("The state graph"), ILLUSTRATIVE)
    page.text(
        _(
            "The graph follows one subsystem at a time: while one is on its spare or under repair, the "
            "others do not fail. The seeder template treats them as independent, so its figures differ a "
            "little."
        ),
        "note",
    )
    page.legend()
    moves: list[tuple[str | None, str | None, Cell]] = []
    up = [sound]
    for part in seeding_section():
        failing, repair = f"{part.key}_lambda", f"{part.key}_mu"
        failed, spare = _("{title}: failed", title=part.title), _("{title}: on spare", title=part.title)
        first = spare if part.spares else failed
        moves.append((sound, first, document.input(failing, part.failure_rate, RATE)))
        moves.append((first, sound, document.input(repair, part.repair_rate, RATE)))
        if part.spares:
            moves += [(spare, failed, calc(failing)), (failed, spare, calc(repair))]
            up.append(spare)
    moves += [(None, None, Cell(style="input", rule=NON_NEGATIVE))] * _FREE_ROWS
    titles = (_("From"), _("To"), _("Rate, 1/h"))
    page.add(*titles, Cell(style="text"), _("Up states"), style="header")
    rows = [
        page.add(
            Cell(a, "input"), Cell(b, "input"), rate, Cell(style="text"), Cell(up[n] if n < len(up) else None, "input")
        )
        for n, (a, b, rate) in enumerate(moves)
    ]
    document.define("transitions", area([rows[0][0], rows[-1][2]]))
    document.define("up_states", area([rows[0][4], rows[-1][4]]))
    rates = {cell.name: cell.value for _a, _b, cell in moves}
    drawn = [(document.words(a), document.words(b), rates.get(str(c.value), c.value)) for a, b, c in moves if a and b]
    graph = document.page(_("State graph"), [11.5] * 10)
    graph.title(_("The state graph"), _("Arrows have their rates, per hour. The red states are down."))
    graph.text(AS_MADE, "note")
    graph.picture(pictures.of_states(drawn, list(map(document.words, up))))
