"""What a test shows, how long one must be, and the spares for a fleet."""

from __future__ import annotations

from ...locale import _
from ..cell import FOUR, POSITIVE, Rule, calc
from ..page import Document
from .rows import line

LEVEL = Rule(0.001, 0.999999)
_COUNT = Rule(0, 1e6, whole=True)


def lay_out(document: Document) -> None:
    hours, page = _("h"), document.page(_("Tests"), [40, 16, 40])
    page.title(_("Tests and spares"), _("For units with a constant failure rate. Each bound is one-sided."))
    page.legend()
    line(page, _("Confidence level"), document.input("level", 0.9, LEVEL, format="0.0%"))

    def result(label: str, name: str, formula: str, working: str, format: str = "0") -> None:
        line(page, label, calc(formula, format, "result", name=name), working)

    page.heading(_("What a test has shown"))
    line(page, _("Total running time, T"), document.input("total_time", 10_000, POSITIVE), hours)
    line(page, _("Failures, r"), document.input("failures", 6, _COUNT))
    none = document.quoted(_("needs a failure"))
    result(_("MTBF, h"), "mtbf", f"IF(failures=0,{none},total_time/failures)", "T / r")
    result(
        _("Lower bound, h"),
        "mtbf_low",
        "MTBFLOW(total_time,failures,level)",
        _("2T / χ²(level; 2r + 2), ended by time"),
    )
    result(
        _("Upper bound, h"),
        "mtbf_high",
        f"IF(failures=0,{none},MTBFHIGH(total_time,failures,level))",
        _("2T / χ²(1 − level; 2r)"),
    )
    page.heading(_("The test that shows a goal"))
    line(page, _("Failures allowed, c"), document.input("allowed", 1, _COUNT))
    line(page, _("MTBF to be shown"), document.input("goal_mtbf", 2_000, POSITIVE), hours)
    result(_("Total test time, h"), "test_time", "TESTTIME(goal_mtbf,level,allowed)", _("MTBF·χ²(level; 2c + 2) / 2"))
    line(page, _("Reliability to be shown"), document.input("goal_reliability", 0.95, LEVEL))
    result(_("Trials"), "trials", "NTRIALS(goal_reliability,level,allowed)", _("the exact binomial law"))
    result(_("Reliability that they show"), "shown", "RLOW(trials,allowed,level)", _("the exact binomial law"), FOUR)
    page.heading(_("Spares for a fleet"))
    line(page, _("Units in service"), document.input("fleet", 45, Rule(1, 1e9, whole=True)))
    line(page, _("Mean life of a unit, T0"), document.input("unit_mtbf", 20_000, POSITIVE), hours)
    line(page, _("Time until more spares arrive"), document.input("period", 2_160, POSITIVE), hours)
    line(page, _("Probability that they suffice"), document.input("target", 0.95, LEVEL))
    result(_("Spares"), "stock", "NSTOCK(target,period,unit_mtbf,fleet)", _("Poisson's law"))
    page.fit_one_page()
