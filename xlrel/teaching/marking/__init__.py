"""From whatever students hand in to their marks."""

from .grades import FEEDBACK_MARK, Grades
from .outcomes import CHECK, MARKED, MISSING, UNKNOWN_WORK, Decision, Outcome, Results
from .submission import MARKS_STAMP

__all__ = [
    "CHECK",
    "FEEDBACK_MARK",
    "MARKED",
    "MARKS_STAMP",
    "MISSING",
    "UNKNOWN_WORK",
    "Decision",
    "Grades",
    "Outcome",
    "Results",
    "anchoring",
]
