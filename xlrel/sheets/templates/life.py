"""From failure records to a decision."""

from __future__ import annotations

from collections.abc import Sequence

from ...books import Value
from ...locale import _
from .. import charts
from ..cell import FOUR, POSITIVE, Cell, calc
from ..page import Document, Page
from .rows import line
from .test import LEVEL

# NIST/SEMATECH e-Handbook of Statistical Methods, 8.4.1.3.
_EXAMPLE = [*((life, "F") for life in (54, 187, 216, 240, 244, 335, 361, 373, 375, 386)), (500, "S", 10)]
_PERCENTS = (0.01, 0.1, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99)
_DOTS, _FREE_ROWS = 60, 25


def lay_out(document: Document, given: Sequence[Sequence[Value]] = ()) -> None:
    page = document.page(_("Results"), [36, 20, 20, 20])
    page.title(_("Life data"), _("Put your failure records on the Records sheet, in as many rows as you have."))
    if not given:
        page.text(_("The example is from the NIST/SEMATECH e-Handbook. The costs are illustrative."), "note")
    page.legend()
    line(page, _("Confidence level"), document.input("level", 0.9, LEVEL, format="0.0%"), _("two-sided"))
    page.heading(_("The Weibull law that fits best"))
    page.header("", _("Estimate"), _("Lower bound"), _("Upper bound"))
    for label, name, call, row, first, format in (
        (_("Shape b"), "shape", 'LIFEFIT(records,"weibull",level)', 1, 2, "0.000"),
        (_("Scale a"), "scale", 'LIFEFIT(records,"weibull",level)', 2, 2, "0.0"),
        (_("B10: the age by which 10% fail"), "life_b10", 'BLIFE(0.1,records,"weibull",level)', 1, 1, "0.0"),
    ):
        ends = enumerate(("", "_low", "_high"), first)
        page.add(
            label,
            *(
                calc(f"INDEX({call},{row},{n})", format, "value" if end else "result", name=name + end)
                for n, end in ends
            ),
        )
    wearing, early, unclear = map(
        document.quoted,
        (
            _("The shape is above 1: units wear out, so replacing them in time can pay."),
            _("The shape is below 1: units fail early, as from faults of making or fitting. Replacing does not help."),
            _("The shape may be 1: these data do not show that failures depend on age."),
        ),
    )
    page.add(calc(f"IF(shape_low>1,{wearing},IF(shape_high<1,{early},{unclear}))", style="verdict", span=4), lines=2)
    _records(document, given or _EXAMPLE)
    _plot(page)
    page.heading(_("The laws compared"))
    page.header(_("Law, the best first"), _("Log-likelihood"), "AIC")
    for row in range(1, 5):
        cells = [f'IF({row}>ROWS(LIFELAWS(records)),"",INDEX(LIFELAWS(records),{row},{n}))' for n in (1, 2, 3)]
        page.add(calc(cells[0], style="label"), *(calc(cell, "0.00") for cell in cells[1:]))
    page.text(_("A difference in AIC below 2 is no reason to prefer a law."), "note")
    page.heading(_("The best age to replace"))
    line(page, _("Cost of a planned replacement"), document.input("planned_cost", 1, POSITIVE))
    line(page, _("Cost after a failure"), document.input("failure_cost", 5, POSITIVE))
    best, never = "INDEX(TREPLACE(shape,scale,planned_cost,failure_cost),1,1)", document.quoted(_("run until it fails"))
    age = calc(f"IF(AND(shape>1.05,failure_cost>1.1*planned_cost),{best},{never})", "0.0", "result", name="best_age")
    line(page, _("Age"), age, _("the lowest cost for each unit of time"))
    page.fit_one_page()


def _records(document: Document, rows: Sequence[Sequence[Value]]) -> None:
    page = document.page(_("Records"), [18, 30, 14, 26])
    page.header(_("Time"), _("Status: F failed, S still running"), _("Count"), _("Last seen working"))
    page.keep_header(1)
    for row in [*rows, *[()] * _FREE_ROWS]:
        page.add(*(Cell(cell, "input") for cell in [*row, None, None, None, None][:4]))  # type: ignore[arg-type]
    sheet = f"'{page.name}'"
    document.define("records", f"{sheet}!$A$1:INDEX({sheet}!$D:$D,last_row)")


def _plot(page: Page) -> None:
    document = page.document
    data, times = document.page(_("Plot"), [24, 16, 16, 16, 16, 16]), f"'{document.words(_('Records'))}'!$A:$A"
    reach = f"200*INT(COUNTA({times})/200+1.5)"
    is_whole = f"COUNTA({times[:-3]}$1:INDEX({times},{reach}))=COUNTA({times})"
    line(
        data,
        _("Last row read"),
        calc(f"IF({is_whole},{reach},NA())", name="last_row"),
        _("#N/A: close the gap in the records"),
    )
    line(data, _("Failures"), calc("ROWS(LIFEPOINTS(records))", name="failures"))
    first = "INDEX(LIFEPOINTS(records),1,2)"
    line(data, _("Lowest fraction"), calc(f"IF({first}<0.001,0.0001,IF({first}<0.01,0.001,0.01))", name="lowest"))
    names = [_("Estimate"), _("Lower bound"), _("Upper bound")]
    data.header(_("Failed"), "F", "ln(−ln(1 − F))", *names)
    curve = [
        data.add(
            calc(f'IF(B{data.row}>{percent / 100}," ",ROUND(100*B{data.row},2)&"%")'),
            calc(f"MAX(lowest,{percent / 100})"),
            calc(f"LN(-LN(1-B{data.row}))", FOUR),
            *(calc(f'INDEX(BLIFE(B{data.row},records,"weibull",level),1,{n})', "0.0") for n in (1, 2, 3)),
        )
        for percent in _PERCENTS
    ]
    labels, _fractions, heights, *ages = zip(*curve)
    data.header(_("Failure number"), _("Time"), _("Median rank"), "ln(−ln(1 − F))")
    dots = [  # more failures than dots are thinned evenly, and fewer are repeated
        data.add(
            calc(f"ROUND(1+(failures-1)*{n}/{_DOTS - 1},0)"),
            *(calc(f"INDEX(LIFEPOINTS(records),A{data.row},{column})", "0.0###") for column in (1, 2)),
            calc(f"LN(-LN(1-C{data.row}))", FOUR),
        )
        for n in range(_DOTS)
    ]
    _numbers, lives, _ranks, scores = zip(*dots)
    data.header(_("Rulings"), "")
    ends = data.add(
        calc(f"10^INT(LOG10(MIN({lives[0]},{ages[1][0]})))"), calc(f"10^-INT(-LOG10(MAX({lives[-1]},{ages[2][-1]})))")
    )
    rulings = [(label, ends, data.add(*[calc(str(height), FOUR)] * 2)) for label, height in zip(labels, heights)]
    titles = (_("Weibull probability plot"), _("Time"), _("Failed"))
    charts.probability_plot(
        page, titles, (_("Failures"), lives, scores), {name: (x, heights) for name, x in zip(names, ages)}, rulings
    )
