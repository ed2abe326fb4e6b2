"""Schemes, networks, allocation and Markov chains."""

from __future__ import annotations

from . import cells, tables
from .declaration import Arg, Function

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _shaped(value: Any) -> tuple[list[float | None], int]:
    """A range of probabilities, and its width."""
    rows = cells.is_range(value) and value and cells.is_range(value[0])
    return tables.column(cells.probability)(value), len(value[0] if rows else cells.flatten(value))


def _allocate(reliabilities: tuple[list[float | None], int], costs: list[float | None], budget: float) -> Any:
    from ..models.allocation import best_counts

    stages, width = reliabilities
    pairs = tables.paired(stages, costs, "reliabilities and costs")
    counts = iter(best_counts([r for r, _ in pairs], [cost for _, cost in pairs], budget))
    placed = ["" if stage is None else next(counts) for stage in stages]
    return [placed[start : start + width] for start in range(0, len(placed), width)]


_SCHEME = Arg(
    "scheme",
    cells.scheme,
    "Text: A*B is series, A|B parallel, 2of(A;B;C) a vote, A[3] three independent copies in parallel.",
    "Текст: A*B послідовно, A|B паралельно, 2of(A;B;C) два з трьох, A[3] три незалежні копії паралельно.",
)
_PARTS = Arg(
    "parts",
    tables.table("name, reliability", cells.probability),
    "Two columns: name, reliability.",
    "Два стовпці: назва, імовірність безвідмовної роботи.",
)
_CHAIN = [
    Arg(
        "transitions",
        tables.table("from, to, rate", cells.between(0.0, 1e100, "a rate from 0 to 1e100")),
        "Three columns: from, to, rate.",
        "Три стовпці: зі стану, у стан, інтенсивність.",
    ),
    Arg(
        "up_states",
        tables.names,
        'The up states: a range, or text like "a;b".',
        'Працездатні стани: діапазон або текст "a;b".',
    ),
]
_START = Arg(
    "start",
    cells.name,
    "State at time 0 (default: the first one named).",
    "Початковий стан (типово перший названий).",
    None,
)
_PUMP = '"pump*(A|B)",{"pump",0.9;"A",0.8;"B",0.7}'
_TWO_STATES = '{"up","down",0.01;"down","up",0.09},"up"'

FUNCTIONS = [
    Function(
        "RSYSTEM",
        "system.reliability",
        [_SCHEME, _PARTS],
        "Exact reliability of a scheme. A name used twice is one physical part.",
        "Точна ймовірність безвідмовної роботи схеми. Повторена назва означає той самий елемент.",
        (f"=RSYSTEM({_PUMP})", 0.846),
    ),
    Function(
        "RIMPORTANCE",
        "system.importance",
        [
            _SCHEME,
            _PARTS,
            Arg("part", cells.name, "The part's name.", "Назва елемента."),
            Arg(
                "measure",
                cells.keyword("birnbaum", "criticality", "raw", "rrw"),
                '"birnbaum" (the default), "criticality", "raw" (risk achievement worth) or "rrw" (risk reduction worth).',
                '"birnbaum" (типово), "criticality" (критичність), "raw" (зростання ризику) або "rrw" (зниження ризику).',
                "birnbaum",
            ),
        ],
        "How much one part matters to the reliability of a scheme.",
        "Значущість елемента для надійності схеми.",
        (f'=RIMPORTANCE({_PUMP},"A")', 0.27),
    ),
    Function(
        "CUTSETS",
        "system.cut_sets",
        [_SCHEME],
        "Minimal cut sets of a scheme, one a row, smallest first.",
        "Мінімальні перерізи схеми, по одному в рядку, від найменшого.",
        ('=INDEX(CUTSETS("pump*(A|B)"),2,1)', "A, B"),
        returns_array=True,
    ),
    Function(
        "RNETWORK",
        "network.reliability",
        [
            Arg(
                "links",
                tables.table("from, to, reliability", cells.probability),
                "Three columns: from, to, reliability. A link works both ways.",
                "Три стовпці: від вузла, до вузла, імовірність. Зв'язок двобічний.",
            ),
            Arg("source", cells.name, "The node at one end.", "Початковий вузол."),
            Arg("sink", cells.name, "The node at the other end.", "Кінцевий вузол."),
        ],
        "Exact probability that two nodes of a network are joined by working links.",
        "Точна ймовірність того, що два вузли мережі з'єднані справними зв'язками.",
        ('=RNETWORK({"in","a",0.9;"in","b",0.9;"a","b",0.9;"a","out",0.9;"b","out",0.9},"in","out")', 0.97848),
    ),
    Function(
        "RALLOCATE",
        _allocate,
        [
            Arg(
                "reliabilities",
                _shaped,
                "Reliability of one unit of each stage.",
                "Імовірність безвідмовної роботи елемента кожної ланки.",
            ),
            Arg(
                "costs",
                tables.column(cells.positive),
                "Cost of one unit of each stage.",
                "Вартість елемента кожної ланки.",
            ),
            Arg(
                "budget",
                cells.positive,
                "The most that all units may cost.",
                "Найбільша загальна вартість усіх елементів.",
            ),
        ],
        "Best number of parallel units for each stage in series within a budget, shaped like reliabilities.",
        "Найкраща кількість паралельних елементів у кожній послідовній ланці в межах бюджету.",
        ("=INDEX(RALLOCATE({0.89;0.8;0.92},{1;1;1},6),2,1)", 2),
        returns_array=True,
    ),
    Function(
        "KMARKOV",
        "markov.availability",
        [
            *_CHAIN,
            Arg(
                "t",
                cells.non_negative,
                "Time; leave it out for the long run.",
                "Час; пропустіть для усталеного режиму.",
                None,
            ),
            _START,
        ],
        "Probability that a Markov chain is in an up state at t, or in the long run.",
        "Імовірність працездатного стану марковської моделі в момент t або в усталеному режимі.",
        (f"=KMARKOV({_TWO_STATES})", 0.9),
    ),
    Function(
        "MTTFMARKOV",
        "markov.mean_time_to_failure",
        [*_CHAIN, _START],
        "Mean time until a Markov chain first leaves its up states.",
        "Середній час до першого виходу марковської моделі з працездатних станів.",
        (f"=MTTFMARKOV({_TWO_STATES})", 100),
    ),
]
