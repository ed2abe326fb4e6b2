"""The subsystems of the direct-seeding section, which two templates model."""

from __future__ import annotations

from typing import NamedTuple

from ...locale import _
from ..cell import Rule

RATE = Rule(1e-12, 1e6)


class Subsystem(NamedTuple):
    key: str
    title: str
    spares: int
    failure_rate: float
    repair_rate: float


def seeding_section() -> list[Subsystem]:
    """The course names the subsystems and their spares. It gives no rates: these are illustrative, per hour."""
    return [
        Subsystem("gear", _("Gear wheel"), 0, 0.0008, 0.5),
        Subsystem("knife", _("Cutting knife"), 1, 0.01, 1.0),
        Subsystem("opener", _("Opener"), 1, 0.008, 0.8),
        Subsystem("coverers", _("Coverers"), 0, 0.0015, 1.0),
        Subsystem("press", _("Press wheels"), 0, 0.001, 0.6),
        Subsystem("metering", _("Metering unit"), 1, 0.005, 0.4),
        Subsystem("tube", _("Seed tube"), 0, 0.002, 2.0),
    ]


ILLUSTRATIVE = _("The rates are illustrative: the course gives none for this section. Put in your own.")
