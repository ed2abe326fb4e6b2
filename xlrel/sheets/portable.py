"""Our functions written with built-in ones, where they have a closed form."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from typing import Any

from ..formulas import syntax
from ..formulas.syntax import Node
from ..functions import CATALOGUE
from ..models import names, scheme
from ..models.scheme import Copies, Gate

MAX_LENGTH = 8_000  # Excel takes 8,192 characters
MOST_SPARES = 3

# 1/shape = s·(c0 + c1·s + …) with s = √ln(1 + cv²): a Chebyshev fit, within 2e-10 of the exact solve up to cv = 3.
_INVERSE_SHAPE = (
    "0.7796968013936,0.4442505883513,0.08701857784277,-0.01316687143692,-0.00456313795371,0.002528608313312,"
    "0.00082956754844,-0.001342228153523,0.0006417432340597,-0.0001527688051614,0.00001532048436463"
)


class NoClosedForm(Exception):
    pass


def _parallel(*units: str) -> str:
    return "1-" + "*".join(f"(1-{r})" + f"^{count}" * (count > 1) for r, count in Counter(units).items())


def _shape(cv: str) -> str:
    exact = f"1/SUMPRODUCT({{{_INVERSE_SHAPE}}}*SQRT(LN(1+{cv}^2))^{{1,2,3,4,5,6,7,8,9,10,11}})"
    return f"IF(AND({cv}>=0.1,{cv}<=1),1.126/{cv}+0.011/{cv}^2-0.137,IF({cv}<=3,{exact},NA()))"


def _steady(mean_time: bool) -> Callable[..., str]:
    """KAVAIL or MTBFSYS: the weights of the group's states are a polynomial in mttr/mtbf."""

    def closed(mtbf: str, mttr: str, spares: str = "0", standby: str = '"cold"', crews: str = "1") -> str:
        if not spares.isdigit():
            each = (closed(mtbf, mttr, str(count), standby, crews) for count in range(MOST_SPARES + 1))
            return f"CHOOSE({spares}+1,{','.join(each)})"
        units, weights = int(spares) + 1, ["1"]
        for failed in range(1, units + 1):
            rates = math.perm(units, failed) if standby == '"hot"' else 1
            factor = rates / math.prod(min(k, int(crews)) for k in range(1, failed + 1))
            weights.append(f"{factor:.15g}*" * (factor != 1) + f"({mttr}/{mtbf})" + f"^{failed}" * (failed > 1))
        up = "+".join(weights[:-1])
        return f"{mtbf}*({up})/({weights[-2]})" if mean_time else f"({up})/({'+'.join(weights)})"

    return closed


def _roots(total: str, product: str) -> tuple[str, str]:
    """The slow and the fast root of s² − total·s + product, the slow one without cancellation."""
    fast = f"(({total}+SQRT({total}^2-4*{product}))/2)"
    return f"({product}/{fast})", fast


def _decay(t: str, slow: str, fast: str) -> str:
    return f"({fast}*EXP(-{slow}*{t})-{slow}*EXP(-{fast}*{t}))/({fast}-{slow})"


def _one_spare(spares: str, formula: str) -> str:
    if spares.isdigit() and spares != "1":
        raise NoClosedForm
    return formula if spares == "1" else f"IF({spares}=1,{formula},NA())"


def _repaired_reliability(t: str, mtbf: str, mttr: str, spares: str = "0") -> str:
    if spares == "0":
        return f"EXP(-{t}/{mtbf})"
    return _one_spare(spares, _decay(f"({t}/{mtbf})", *_roots(f"(2+{mtbf}/{mttr})", "1")))


def _transient(t: str, mtbf: str, mttr: str, standby: str, crews: str) -> tuple[str, str]:
    """For one spare: P(down at t) and the expected number of failures by t. Rates are per mean life."""
    lives, repair, first = f"({t}/{mtbf})", f"({mtbf}/{mttr})", 2 if standby == '"hot"' else 1
    product = f"({first}+{crews}*{repair}*({first}+{repair}))"
    slow, fast = _roots(f"({first + 1}+{int(crews) + 1}*{repair})", product)
    down = f"{first}/{product}*(1-{_decay(lives, slow, fast)})"
    lag = f"({fast}*(1-EXP(-{slow}*{lives}))/{slow}-{slow}*(1-EXP(-{fast}*{lives}))/{fast})/({fast}-{slow})"
    return down, f"{down}+{crews}*{repair}*{first}/{product}*({lives}-{lag})"


def _availability_at(t: str, mtbf: str, mttr: str, spares: str, standby: str, crews: str) -> str:
    return _one_spare(spares, "1-" + _transient(t, mtbf, mttr, standby, crews)[0])


def _risk(t: str, loss: str, mtbf: str, mttr: str, spares: str, standby: str, crews: str) -> str:
    return _one_spare(spares, f"{loss}*({_transient(t, mtbf, mttr, standby, crews)[1]})")


# Each takes the argument lists that the templates use; a call with more arguments has no closed form here.
_FORMS: dict[str, Any] = {
    "RSERIES": lambda *units: f"PRODUCT({','.join(units)})",
    "RPARALLEL": _parallel,
    "RKOFN": lambda k, n, r: f"1-BINOMDIST({k}-1,{n},{r},TRUE)",
    "KOZ": lambda a, b: f"{a}*{b}",
    "NWORKING": lambda a, b: f"{a}*{b}",
    "RWEIBULL": lambda t, shape, scale: f"EXP(-(({t}/{scale})^{shape}))",
    "WSHAPE": _shape,
    "KAVAIL": _steady(mean_time=False),
    "MTBFSYS": _steady(mean_time=True),
    "RREPAIR": _repaired_reliability,
    "KAVAILT": _availability_at,
    "RISKSYS": _risk,
    "RSTRESS": lambda r, r_sd, q, q_sd: f"NORMSDIST(({r}-{q})/SQRT({r_sd}^2+{q_sd}^2))",
    "RSAFETY": lambda n, r_cv, q_cv: f"NORMSDIST(({n}-1)/SQRT(({n}*{r_cv})^2+{q_cv}^2))",
}


def rewrite(formula: str) -> str:
    """The formula with built-in functions only."""
    return _short(_write(syntax.parse(formula), enclosed=True))


def _short(formula: str) -> str:
    if len(formula) > MAX_LENGTH:
        raise NoClosedForm
    return formula


def _write(node: Node, enclosed: bool = False) -> str:
    if node.kind == "call" and node.text in CATALOGUE:
        form = _FORMS.get(node.text)
        if form is None:
            raise NoClosedForm
        arguments = [f"({_write(part)})" if part.kind in ("chain", "sign") else _write(part) for part in node.parts]
        return ("{}" if enclosed else "({})").format(form(*arguments))
    parts = [_write(part, enclosed=node.kind in ("call", "group")) for part in node.parts]
    if node.kind in ("call", "group"):
        return f"{node.text}({','.join(parts)})"
    if node.kind == "chain":
        return "".join(operator + part for operator, part in zip(("", *node.operators), parts))
    return node.sheet + node.text + "".join(parts)


def of_scheme(tree: Gate | str, cells: dict[str, str]) -> str | None:
    """A scheme's reliability from its parts' cells, given by name key, or None if it does not fit in a formula."""
    try:
        return _conditioned(tree, cells, {})
    except NoClosedForm:
        return None


def _conditioned(tree: Gate | str, cells: dict[str, str], decided: dict[str, str]) -> str:
    """A repeated part is taken as working and as failed in turn; what is left is independent."""
    shared = [name for name, count in scheme.uses(tree).items() if count > 1 and name not in decided]
    if len(shared) > 6:
        raise NoClosedForm
    if shared:
        works, failed = (_conditioned(tree, cells, {**decided, shared[0]: state}) for state in "10")
        return _short(f"({cells[shared[0]]}*{works}+(1-{cells[shared[0]]})*{failed})")

    def independent(block: Gate | str) -> str:
        if isinstance(block, str):
            return decided.get(names.key(block), cells[names.key(block)])
        if isinstance(block, Copies):
            return f"({_parallel(*[_conditioned(block.members[0], cells, {})] * len(block.members))})"
        return _vote(block.k, [independent(member) for member in block.members])

    return independent(tree)


def _vote(k: int, members: list[str]) -> str:
    if k == len(members):
        return _short("*".join(members))
    if k == 1:
        return _short(f"({_parallel(*members)})")
    if len(members) > 20:
        raise NoClosedForm
    first, *rest = members
    return _short(f"({first}*{_vote(k - 1, rest)}+(1-{first})*{_vote(k, rest)})")
