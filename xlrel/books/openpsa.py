"""Fault trees in the Open-PSA Model Exchange Format, as our two tables. What they cannot hold is refused by name."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

from ..errors import Refusal
from ..locale import _, prefixed
from .package import xml_parser

_REMARKS = ("label", "attributes")
_HOLDERS = ("opsa-mef", "define-fault-tree", "define-component", "model-data")
_REFERENCES = ("gate", "basic-event", "house-event", "event")
_DEFINITIONS = ("define-gate", "define-basic-event", "define-house-event", "define-parameter", "define-CCF-group")


class Model(NamedTuple):
    gates: list[tuple[str, str, list[str]]]
    events: list[tuple[str, float, str | None, float | None]]


def _inside(element: Element) -> list[Element]:
    return [child for child in element if child.tag not in _REMARKS]


def _cannot(element: Element, owner: str) -> Refusal:
    return Refusal(
        _("{name} uses <{tag}>, which a workbook of gates and events cannot represent", name=owner, tag=element.tag)
    )


def _definitions(element: Element, path: tuple[str, ...] = (), role: str = "public") -> Iterator[Element]:
    """Each is given its `scope`, the holders around it, and its `role`."""
    role = element.get("role", role)
    if element.tag in _DEFINITIONS:
        if ";" in element.get("name", ""):
            raise _cannot(element, element.get("name", ""))
        element.attrib.update(scope=".".join(path), role=role)
        yield element
    elif element.tag in _HOLDERS:
        inside = (*path, element.get("name", "")) if element.tag.startswith("define") else path
        for child in _inside(element):
            yield from _definitions(child, inside, role)
    else:
        raise _cannot(element, element.get("name") or _("the model"))


def _resolve(definitions: list[Element]) -> None:
    """A private name becomes its whole path. A reference is sought in its own scope, and then taken as written."""
    known = {}
    for each in definitions:
        for named in (each, *each.iterfind("members/*")):
            path = f"{each.get('scope')}.{named.get('name')}"
            known[each.tag == "define-parameter", path] = (
                path if each.get("role") == "private" else named.get("name", "")
            )
    for each in definitions:
        for named in each.iter():
            if named is each or named.tag in (*_REFERENCES, "parameter"):
                kind, name = named.tag.endswith("parameter"), named.get("name", "")
                named.set("name", known.get((kind, f"{each.get('scope')}.{name}")) or known.get((kind, name), name))


class _Reader:
    def __init__(self, definitions: list[Element], mission_time: float | None) -> None:
        self.model, self.mission_time = Model([], []), mission_time
        self.parameters = {each.get("name"): each for each in definitions if each.tag == "define-parameter"}
        if len(self.parameters) < sum(each.tag == "define-parameter" for each in definitions):
            raise Refusal(_("two parameters have one name"))
        for each in definitions:
            name = each.get("name", "")
            if each.tag == "define-gate":
                self.gate(name, self.only(each, name))
            elif each.tag == "define-CCF-group":
                self.group(name, each)
            elif each.tag == "define-house-event":  # with no value, the format makes it false
                self.model.events.append(
                    (name, self.value(self.only(each, name), name) if _inside(each) else 0.0, None, None)
                )
            elif each.tag == "define-basic-event":
                self.model.events.append((name, self.value(self.only(each, name), name), None, None))

    def only(self, element: Element | None, owner: str) -> Element:
        if element is None or len(_inside(element)) != 1:
            raise Refusal(_("{name} must have exactly one formula or value", name=owner))
        return _inside(element)[0]

    def gate(self, name: str, formula: Element) -> str:
        """A formula inside another becomes a gate named after its place."""
        kind, members = formula.tag, [formula] if formula.tag in _REFERENCES else _inside(formula)
        place = len(self.model.gates)
        if kind == "constant":
            self.model.events.append((name, self.value(formula, name), None, None))
        elif kind in ("nand", "nor", "iff"):
            inner = Element({"iff": "xor"}.get(kind, kind[1:]))
            inner.extend(members)
            self.model.gates.insert(place, (name, "not", [self.gate(f"{name} (1)", inner)]))
        elif kind in ("and", "or", "not", "xor", "atleast", *_REFERENCES):
            inputs = [
                each.get("name", "") if each.tag in _REFERENCES else self.gate(f"{name} ({number})", each)
                for number, each in enumerate(members, 1)
            ]
            kind = (
                f"{formula.get('min')}oo{len(inputs)}" if kind == "atleast" else "or" if kind in _REFERENCES else kind
            )
            self.model.gates.insert(place, (name, kind, inputs))
        else:
            raise _cannot(formula, name)
        return name

    def group(self, name: str, element: Element) -> None:
        factors = list(element.iter("factor"))
        if element.get("model") != "beta-factor" or len(factors) != 1:
            raise Refusal(
                _(
                    "{name} uses the {model} model; only beta-factor is represented",
                    name=name,
                    model=element.get("model"),
                )
            )
        q, beta = (self.value(self.only(each, name), name) for each in (element.find("distribution"), factors[0]))
        self.model.events.extend((each.get("name", ""), q, name, beta) for each in element.iterfind("members/*"))

    def value(self, element: Element, owner: str) -> float:
        tag = element.tag
        if tag in ("constant", "bool"):
            return float(element.get("value") in ("true", "1"))
        if tag in ("float", "int"):
            return float(element.get("value", ""))
        if tag == "parameter":
            return self.value(self.only(self.parameters.get(element.get("name")), element.get("name", "")), owner)
        if tag == "system-mission-time":
            if self.mission_time is None:
                raise Refusal(_("{name} depends on the mission time; give it with --time", name=owner))
            return self.mission_time
        if tag not in ("exponential", "Weibull", "add", "sub", "mul", "div", "neg"):
            raise _cannot(element, owner)
        first, *rest = (self.value(child, owner) for child in _inside(element))
        if tag == "exponential":
            [time] = rest
            return -math.expm1(-first * time)
        if tag == "Weibull":
            shape, start, time = rest
            return -math.expm1(-math.pow(max(time - start, 0) / first, shape))
        if tag in ("mul", "div"):
            return first * math.prod(rest) if tag == "mul" else first / math.prod(rest)
        return -first if tag == "neg" else first + sum(rest) if tag == "add" else first - sum(rest)


def read(contents: dict[str, bytes], mission_time: float | None = None) -> Model:
    """One model from its files, given by name."""
    definitions: list[Element] = []
    try:
        for name, content in contents.items():
            try:
                xml_parser().Parse(content, True)
                root = ElementTree.fromstring(content)
                if root.tag != "opsa-mef":
                    raise Refusal(_("it is not an Open-PSA model"))
                definitions += _definitions(root)
            except (expat.ExpatError, ElementTree.ParseError, Refusal) as error:
                raise Refusal(prefixed(name, error)) from None
        _resolve(definitions)
        return _Reader(definitions, mission_time).model
    except RecursionError:
        raise Refusal(_("the model is nested too deeply, or a parameter depends on itself")) from None
    except (ValueError, ArithmeticError) as error:
        raise Refusal(_("a value of the model cannot be worked out: {cause}", cause=str(error))) from None
