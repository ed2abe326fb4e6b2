"""Pages as Python values. Any text that is not Markup is translated and escaped, so users' text stays text."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from flask import url_for
from markupsafe import Markup, escape

from ..locale import Text, _, languages, translate
from .desk import current

_VOID = ("input", "meta", "link")
_LANGUAGES = {"en": "English", "uk": "Українська"}


def _shown(content: object) -> Markup:
    if isinstance(content, Markup):
        return content
    if isinstance(content, Iterable) and not isinstance(content, str):
        return Markup().join(map(_shown, content))
    text = (
        translate(content, current().language) if isinstance(content, Text) else "" if content is None else str(content)
    )
    return escape(text.encode(errors="replace").decode())


def tag(element: str, *content: object, **attributes: object) -> Markup:
    """`class_` is class, and `aria_label` aria-label. An attribute that is False or None is left out."""
    listed = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{_shown("" if value is True else value)}"'
        for name, value in attributes.items()
        if value is not None and value is not False
    )
    return Markup(f"<{element}{listed}>" + ("" if element in _VOID else f"{_shown(content)}</{element}>"))


def link(text: str, endpoint: str, **values: str) -> Markup:
    return tag("a", text, href=url_for(endpoint, **values), class_="button")  # type: ignore[arg-type]


def form(endpoint: str, *content: object) -> Markup:
    return tag("form", content, method="post", action=url_for(endpoint), enctype="multipart/form-data")


def button(text: object, name: str | None = None, value: object = None, **attributes: object) -> Markup:
    return tag("button", text, name=name, value=value, **attributes)


def field(label: str, name: str, kind: str = "text", **attributes: object) -> Markup:
    control, words = tag("input", type=kind, name=name, **attributes), tag("span", label)
    return tag("label", (control, words) if kind == "checkbox" else (words, control), class_=kind)


def choice(label: str, name: str, options: Mapping[str, str], chosen: str = "") -> Markup:
    listed = (tag("option", text, value=value, selected=value == chosen) for value, text in options.items())
    return tag("label", tag("span", label), tag("select", listed, name=name))


def table(headings: Iterable[object], rows: Iterable[Iterable[object]]) -> Markup:
    head = tag("tr", (tag("th", heading, scope="col") for heading in headings))
    return tag("table", head, (tag("tr", (tag("td", cell) for cell in row)) for row in rows))


def page(title: str, here: str, *content: object) -> str:
    """While the page's job runs it shows the progress instead, and looks again each second."""
    desk = current()
    job = desk.jobs.get(here)
    if is_busy := bool(job and job.is_running):
        assert job
        bar = tag("progress", value=job.done if job.total else None, max=job.total or None)
        content = (tag("p", _("Working… Done so far: {count}", count=job.done), role="status"), bar)
    places = {
        "home": "xlrel",
        "handing.show": _("Hand out"),
        "grading.show": _("Grade"),
        "making.show": _("Make and install"),
    }
    links = [
        tag("a", text, href=url_for(place), aria_current="page" if place == here else None)
        for place, text in places.items()
    ]
    others = (
        button(_LANGUAGES.get(code, code), "language", code, lang=code) for code in languages() if code != desk.language
    )
    head = (
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width"),
        tag("meta", http_equiv="refresh", content=1) if is_busy else None,
        tag("title", title),
        tag("link", rel="stylesheet", href=url_for("style")),
    )
    switch = form("language", tag("input", type="hidden", name="back", value=here), others)
    problem = None if is_busy else desk.problems.get(here)
    main = tag("main", tag("h1", title), problem and tag("p", problem, role="alert"), content)
    return "<!DOCTYPE html>" + str(
        tag("html", tag("head", head), tag("body", tag("nav", links, switch), main), lang=desk.language)
    )
