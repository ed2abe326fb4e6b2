"""The subsystems of the direct-seeding section, which two templates model."""

from __future__ import annotations

from typing import NamedTuple

from ..page import Document, Rule

RATE = Rule(1e-12, 1e6)


class Subsystem(NamedTuple):
    key: str
    title: str
    spares: int
    failure_rate: float
    repair_rate: float


def seeding_section(document: Document) -> list[Subsystem]:
    """The course names the subsystems and their spares. It gives no rates: these are illustrative, per hour."""
    tr = document.tr
    return [
        Subsystem("gear", tr("Gear wheel", "Привідне колесо"), 0, 0.0008, 0.5),
        Subsystem("knife", tr("Cutting knife", "Різальний ніж"), 1, 0.01, 1.0),
        Subsystem("opener", tr("Opener", "Сошник"), 1, 0.008, 0.8),
        Subsystem("coverers", tr("Coverers", "Загортачі"), 0, 0.0015, 1.0),
        Subsystem("press", tr("Press wheels", "Прикочувальні котки"), 0, 0.001, 0.6),
        Subsystem("metering", tr("Metering unit", "Висівний апарат"), 1, 0.005, 0.4),
        Subsystem("tube", tr("Seed tube", "Насіннєпровід"), 0, 0.002, 2.0),
    ]


def illustrative_rates(document: Document) -> str:
    return document.tr(
        "The rates are illustrative: the course gives none for this section. Put in your own.",
        "Інтенсивності наведено для прикладу: курс їх не задає. Підставте власні.",
    )
