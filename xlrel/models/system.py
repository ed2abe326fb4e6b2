"""Exact reliability, importance and cut sets of a scheme.

A gate whose parts are named nowhere else is a module, and reduces to one pair (works, fails). What is left, the
gates tied together by repeated parts, goes into a decision diagram with the modules as its variables.
"""

from __future__ import annotations

from collections import Counter
from decimal import Context, Decimal, localcontext
from typing import Generic, TypeVar

from ..errors import VALUE, XlrelError
from ..locale import _
from . import bdd
from .blocks import settle, vote
from .names import key, unknown
from .scheme import Copies, Gate, names, parse, uses

MAX_IMPORTANCE_UNITS = 1_000

Number = TypeVar("Number", float, Decimal)


def _gate(k: int, members: list[tuple[Number, Number]]) -> tuple[Number, Number]:
    works, fails = members[0]
    if k == 1:
        for r, q in members[1:]:
            works, fails = works + fails * r, fails * q
    elif k == len(members):
        for r, q in members[1:]:
            works, fails = works * r, fails + works * q
    else:
        return vote(k, members)
    return works, fails


def _independent(gate: Gate, unused: dict[str, tuple[Number, Number]]) -> tuple[Number, Number]:
    """The quick way, for a scheme that names each part once. KeyError if it does not."""
    if isinstance(gate, Copies):
        raise KeyError
    members = []
    for member in gate.members:
        if isinstance(member, str):
            members.append(unused.pop(member if member in unused else key(member)))
        else:
            members.append(_independent(member, unused))
    return _gate(gate.k, members)


def _largest_first(gate: Gate) -> Gate:
    """The same system in another order of variables, which can make its diagram far smaller."""
    members = [member if isinstance(member, str) else _largest_first(member) for member in gate.members]
    return type(gate)(gate.k, sorted(members, key=lambda member: -1 if isinstance(member, str) else -member.units))


class _Solver(Generic[Number]):
    def __init__(self, parts: dict[str, tuple[Number, Number]]) -> None:
        self.parts: dict[str, tuple[Number, Number]] = parts
        self.diagram = bdd.Diagram()
        self.variables: list[tuple[Number, Number]] = []

    def solve(self, block: Gate | str) -> tuple[Number, Number]:
        """A block that shares no part with anything outside it."""
        if isinstance(block, str):
            return self.parts[key(block)]
        if isinstance(block, Copies):
            return _gate(1, [self.solve(block.members[0])] * len(block.members))
        counts = uses(block)
        if all(_is_module(member, counts) for member in block.members):
            return _gate(block.k, [self.solve(member) for member in block.members])
        return self.diagram.chances(self.build(block, counts, {}), self.variables)

    def build(self, gate: Gate, counts: Counter[str], shared: dict[str, int]) -> int:
        members = []
        for member in gate.members:
            if isinstance(member, str):
                if key(member) not in shared:
                    shared[key(member)] = self.variable(self.parts[key(member)])
                members.append(shared[key(member)])
            elif _is_module(member, counts):
                members.append(self.variable(self.solve(member)))
            else:
                members.append(self.build(member, counts, shared))
        return self.diagram.vote(gate.k, members)

    def variable(self, chances: tuple[Number, Number]) -> int:
        self.variables.append(chances)
        return self.diagram.node(len(self.variables) - 1)


def _is_module(block: Gate | str, counts: Counter[str]) -> bool:
    return all(counts[name] == count for name, count in uses(block).items())


def _chances(
    tree: Gate, parts: dict[str, tuple[Number, Number]], listed: list[tuple[str, float]]
) -> tuple[Number, Number]:
    try:
        return _independent(tree, dict(parts))
    except KeyError:
        pass
    for name in names(tree):
        if key(name) not in parts:
            raise unknown("scheme", name, "parts", [other for other, _ in listed])
    try:
        return _Solver(parts).solve(tree)
    except bdd.TooLarge:
        return _Solver(parts).solve(_largest_first(tree))


def _by_key(parts: list[tuple[str, float]]) -> dict[str, tuple[float, float]]:
    found = {key(name): (r, 1.0 - r) for name, r in parts}
    if len(found) < len(parts):
        twice = Counter(key(name) for name, _ in parts).most_common(1)[0][0]
        name = next(name for name, _ in parts if key(name) == twice)
        raise XlrelError(_('parts lists "{name}" twice; each part must have one row', name=name), VALUE)
    return found


def reliability(scheme: str, parts: list[tuple[str, float]]) -> float:
    """The exact reliability; a name used twice is one physical part."""
    return settle(*_chances(parse(scheme), _by_key(parts), parts))


def importance(scheme: str, parts: list[tuple[str, float]], part: str, measure: str) -> float:
    """From the system's unreliability as it is, with the part made perfect, and with the part failed."""
    tree, table = parse(scheme), _by_key(parts)
    if tree.units > MAX_IMPORTANCE_UNITS:
        raise XlrelError(
            _(
                "scheme has {units} units; for importance the limit is {limit}",
                units=tree.units,
                limit=MAX_IMPORTANCE_UNITS,
            )
        )
    if key(part) not in table:
        raise unknown("part", part, "parts", [name for name, _ in parts])
    # The measures are differences of near-equal unreliabilities: 360 digits keep any that a cell can hold.
    with localcontext(Context(prec=360)):
        exact = {name: (Decimal(r), 1 - Decimal(r)) for name, (r, _) in table.items()}
        now, perfect, failed = (
            _chances(tree, {**exact, key(part): chances}, parts)[1]
            for chances in (exact[key(part)], (Decimal(1), Decimal(0)), (Decimal(0), Decimal(1)))
        )
        if measure == "birnbaum":
            return max(0.0, float(failed - perfect))
        if now == 0:
            raise XlrelError(
                _('measure "{measure}" has no finite value, since the system cannot fail', measure=measure)
            )
        if measure == "rrw" and perfect == 0:
            raise XlrelError(
                _('measure "rrw" is infinite, since with "{part}" perfect the system cannot fail', part=part)
            )
        if measure == "criticality":
            return max(0.0, float((now - perfect) / now))
        return float(failed / now if measure == "raw" else now / perfect)


def cut_sets(scheme: str) -> list[list[str]]:
    """The minimal sets of parts whose failure fails the system, smallest first. Copies of A are A#1, A#2…"""
    tree = parse(scheme)
    try:
        return _cut_sets(tree, tree)
    except bdd.TooLarge:
        return _cut_sets(tree, _largest_first(tree))


def _cut_sets(written: Gate, tree: Gate) -> list[list[str]]:
    diagram = bdd.Diagram()
    spelling = {key(name): name for name in reversed(names(written))}
    place = {name: index for index, name in enumerate(dict.fromkeys(map(key, names(written))))}
    units: list[tuple[int, int, str]] = []
    copied: Counter[str] = Counter()

    def build(block: Gate | str, scope: dict[str, int], copy: bool) -> int:
        if isinstance(block, Copies):
            return diagram.vote(1, [build(member, {}, True) for member in block.members])
        if isinstance(block, Gate):
            return diagram.vote(block.k, [build(member, scope, copy) for member in block.members])
        name = key(block)
        if name not in scope:
            copied[name] += copy
            scope[name] = diagram.node(len(units))
            units.append((place[name], copied[name] * copy, spelling[name] + (f"#{copied[name]}" if copy else "")))
        return scope[name]

    cuts = []
    for mask in diagram.cut_sets(build(tree, {}, False)):
        members = []
        while mask:
            members.append(units[mask.bit_length() - 1])
            mask ^= 1 << mask.bit_length() - 1
        cuts.append(sorted(members))
    return [[", ".join(unit[2] for unit in cut)] for cut in sorted(cuts, key=lambda cut: (len(cut), cut))]
