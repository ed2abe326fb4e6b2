"""Fault trees given as tables of gates and events."""

from __future__ import annotations

import itertools
import math
import re
from functools import cached_property, lru_cache
from typing import Any, Optional, Tuple

from ..errors import VALUE, XlrelError
from ..locale import _
from . import bdd, logic
from .blocks import settle
from .logic import cuts
from .names import key, unknown

MAX_STEPS = 6_000_000
MAX_CUT_STEPS = 5_000_000

Gates = Tuple[Tuple[str, str, Tuple[str, ...]], ...]
Events = Tuple[Tuple[str, float, Optional[str], Optional[float]], ...]


def vote(kind: str) -> tuple[int, int | None] | None:
    """k and, if it is given, n of "2of" or "2oo3"."""
    found = re.fullmatch(r"([0-9]{1,6}) ?(?:of|oo|/) ?([0-9]{0,6})", kind)
    return found and (int(found[1]), int(found[2]) if found[2] else None)


def _fault(cause: str) -> XlrelError:
    return XlrelError(cause, VALUE)


class Tree:
    """The tables, checked, by name keys. `order` has what the top rests on, each after its inputs."""

    def __init__(self, gates: Gates, names: tuple[str, ...], top: str | None) -> None:
        self.spelled: dict[str, str] = {}
        for name in (*(gate[0] for gate in gates), *names):
            if key(name) in self.spelled:
                raise _fault(_('"{name}" is listed twice; each gate and event must have one row', name=name))
            self.spelled[key(name)] = name
        self.gates = {key(name): (kind, [key(each) for each in inputs]) for name, kind, inputs in gates}
        for name, kind, inputs in gates:
            for each in inputs:
                if key(each) not in self.spelled:
                    raise unknown(
                        _('gate "{name}"', name=name), each, _("gates or events"), list(self.spelled.values())
                    )
            self._check(name, kind, inputs)
        self._sorted(list(self.gates))
        used = {each for _kind, inputs in self.gates.values() for each in inputs}
        tops = [key(top)] if top else [name for name in self.gates if name not in used]
        if top and tops[0] not in self.spelled:
            raise unknown("top", top, "gates", [gate[0] for gate in gates])
        if len(tops) > 1:
            listed = ", ".join(self.spelled[name] for name in tops[:5])
            raise _fault(_("gates has several that no other uses ({names}); say which is the top", names=listed))
        self.top, self.order = tops[0], self._sorted(tops)

    @staticmethod
    def _check(name: str, kind: str, inputs: tuple[str, ...]) -> None:
        k, n = vote(kind) or (1, {"not": 1, "xor": 2}.get(kind))
        is_short = len(inputs) < (n or 0)  # a vote may list more than its n: "2oo3" is also used for "at least 2"
        if is_short or (kind in ("not", "xor") and len(inputs) != n) or not 1 <= k <= len(inputs):
            raise _fault(
                _(
                    'gate "{name}" has {count} inputs, which does not suit {kind}',
                    name=name,
                    count=len(inputs),
                    kind=kind,
                )
            )
        if kind not in ("and", "or") and len(set(map(key, inputs))) < len(inputs):
            raise _fault(_('gate "{name}" counts one input twice', name=name))

    def _sorted(self, tops: list[str]) -> list[str]:
        done: dict[str, None] = {}
        path: set[str] = set()
        todo = [(name, False) for name in tops]
        while todo:
            name, is_leaving = todo.pop()
            if is_leaving:
                path.remove(name)
                done[name] = None
            elif name in path:
                raise _fault(_('gate "{name}" is among its own inputs, through a loop', name=self.spelled[name]))
            elif name not in done:
                path.add(name)
                todo += [(name, True), *((each, False) for each in reversed(self.gates.get(name, ("", []))[1]))]
        return list(done)


def _causes(events: Events) -> tuple[dict[str, tuple[str, float]], tuple[tuple[str, str], ...]]:
    """Each independent cause's name and probability, and for each member of a group, its common cause."""
    found = {key(name): (name, q) for name, q, _group, _beta in events}
    members = []
    for name, q, group, beta in events:
        if (group is None) != (beta is None) and beta != 0:
            raise _fault(_('event "{name}" must have both a group and a beta, or neither', name=name))
        if group and beta:
            common = found.setdefault(f"\0{key(group)}", (group, beta * q))
            if not math.isclose(common[1], beta * q, rel_tol=1e-9):
                raise _fault(_('the members of group "{name}" must have the same beta × probability', name=group))
            found[key(name)] = (name, (1 - beta) * q)
            members.append((key(name), f"\0{key(group)}"))
    return found, tuple(members)


def _too_large() -> XlrelError:
    return XlrelError(
        _(
            "the tree is too entangled to solve exactly within {limit} steps; solve a lower gate, or split it",
            limit=MAX_STEPS,
        )
    )


class _Solved:
    """`houses` are the causes that are certain or ruled out, and are no variables. The top may then be settled too."""

    def __init__(self, tree: Tree, members: tuple[tuple[str, str], ...], houses: tuple[tuple[str, bool], ...]) -> None:
        self.graph, common = logic.Graph(), dict(members)
        self.nodes: dict[str, int | bool] = dict(houses)
        built: dict[str, int | bool] = {}
        for name in tree.order:
            if name in tree.gates:
                kind, inputs = tree.gates[name]
                built[name] = self._gate(kind, [built[each] for each in dict.fromkeys(inputs)])
            else:
                built[name] = self._gate("or", [self._cause(each) for each in (name, common.get(name)) if each])
        self.top = built[tree.top]
        self.is_too_large = False
        try:
            self.solution = logic.Solution(
                self.graph, self.graph.add() if isinstance(self.top, bool) else self.top, MAX_STEPS
            )
        except bdd.TooLarge:
            self.is_too_large = True  # remembered, so that each cell over the tree does not try again

    def _cause(self, name: str) -> int | bool:
        if name not in self.nodes:
            self.nodes[name] = self.graph.add()
        return self.nodes[name]

    def _gate(self, kind: str, inputs: list[int | bool]) -> int | bool:
        add = self.graph.add
        if kind == "not":
            return add(logic.NOT, inputs)
        if kind == "xor":  # it works when both do or neither does
            return add(1, [add(2, inputs), add(logic.NOT, [add(1, inputs)])])
        failing = {"or": 1, "and": len(inputs)}.get(kind) or (vote(kind) or (0, 0))[0]
        failing -= sum(each is True for each in inputs)
        free = [each for each in inputs if not isinstance(each, bool)]
        return failing <= 0 if not 0 < failing <= len(free) else add(len(free) - failing + 1, free)

    def chances(self, causes: dict[str, tuple[str, float]]) -> dict[int, tuple[float, float]]:
        return {
            node: (1 - causes[name][1], causes[name][1])
            for name, node in self.nodes.items()
            if not isinstance(node, bool)
        }

    @cached_property
    def _family(self) -> cuts.Family | None:
        """None if it is too large, which is remembered as well."""
        try:
            return cuts.Family(self.solution, MAX_CUT_STEPS)
        except bdd.TooLarge:
            return None

    def family(self) -> cuts.Family:
        if self._family is None:
            raise _too_large()
        return self._family


checked = lru_cache(maxsize=4)(Tree)
_compiled = lru_cache(maxsize=4)(_Solved)


def _solved(
    gates: Gates, events: Events, top: str | None, for_cuts: bool = False
) -> tuple[_Solved, dict[str, tuple[str, float]]]:
    """The diagram depends on the structure alone, so it serves every cell and outlives a changed number."""
    tree = checked(gates, tuple(event[0] for event in events), top)
    causes, members = _causes(events)
    if for_cuts and any(tree.gates[name][0] in ("not", "xor") for name in tree.order if name in tree.gates):
        raise XlrelError(_("the tree has a NOT or an XOR, so it has no minimal cut sets; FTPROB is still exact"))
    houses = tuple((name, q == 1) for name, (_name, q) in causes.items() if for_cuts and q in (0, 1))
    solved = _compiled(tree, members, houses)
    if solved.is_too_large:
        raise _too_large()
    return solved, causes


def probability(gates: Gates, events: Events, top: str | None) -> float:
    solved, causes = _solved(gates, events, top)
    works, fails = solved.solution.chances(solved.chances(causes))
    return settle(fails, works)


def count(gates: Gates, events: Events, top: str | None) -> int:
    solved, _causes = _solved(gates, events, top, True)
    return int(solved.top) if isinstance(solved.top, bool) else solved.family().count()


@lru_cache(maxsize=4)
def cut_sets(gates: Gates, events: Events, top: str | None, most: int) -> list[list[Any]]:
    solved, causes = _solved(gates, events, top, True)
    if isinstance(solved.top, bool):
        raise XlrelError(_("the house events alone settle the top, so it has no cut set to list"))
    named = {
        node: (place, *causes[name]) for place, name in enumerate(causes) if type(node := solved.nodes.get(name)) is int
    }
    rows = []
    for found in itertools.islice(solved.family().likeliest({node: q for node, (_n, _name, q) in named.items()}), most):
        _places, names, chances = zip(*sorted(named[node] for node in found))
        rows.append(["; ".join(names), len(names), math.prod(chances)])
    return rows


@lru_cache(maxsize=4)
def importance(gates: Gates, events: Events, top: str | None) -> list[list[Any]]:
    solved, causes = _solved(gates, events, top)
    shifts = solved.solution.shifts(solved.chances(causes))
    now = next(iter(shifts.values())).now
    if not now:
        raise XlrelError(_("the top event cannot happen, so no event has an importance"))
    rows: list[list[Any]] = []
    for cause, (name, _q) in causes.items():
        found = logic.measures(shifts.get(solved.nodes.get(cause, -1), logic.Shift(now, now, now)))
        rows.append([name, *(value if value < math.inf else "inf" for value in found.values())])
    return sorted(rows, key=lambda row: -row[2])
