"""What people read. The code has it in English, marked with `_`; each other language is one .po file in this folder.

A marked text is an ordinary English string that remembers how it was made. Only `translate` changes its language,
where it is printed or laid out, so no cell value and no JSON can come to depend on the language.
"""

from __future__ import annotations

import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

__all__ = ["Text", "_", "chosen_language", "joined", "languages", "prefixed", "translate"]

_FOLDER = os.path.dirname(__file__)
_catalogues: dict[str, dict[str, str]] = {"en": {}}


class _Open(dict):  # type: ignore[type-arg]
    def __missing__(self, name: str) -> str:
        return "{" + name + "}"


class Text(str):
    """A template with its named values. A placeholder that has no value yet stays open for `filled`."""

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, /, **values: object) -> Text:
        text = super().__new__(cls, template.format_map(_Open(values)) if values else template)
        text.template, text.values = template, values
        return text

    def filled(self, **more: object) -> Text:
        """The text with its open placeholders filled, and those of the texts inside it."""
        inner = {name: v.filled(**more) if isinstance(v, Text) else v for name, v in self.values.items()}
        return Text(self.template, **{**more, **inner})


_: Callable[..., str] = Text


def joined(separator: str, items: Iterable[object]) -> str:
    """Like `separator.join`, but each piece can still be translated."""
    values = {f"item{place}": item for place, item in enumerate(items)}
    return Text("{separator}".join("{" + name + "}" for name in values), separator=separator, **values)


def prefixed(place: object, text: object) -> str:
    """A message, or an error's, after the file, cell or function that it is about."""
    return joined(": ", [place, text])


def translate(text: object, language: str) -> str:
    """A marked text, or an error that holds one, in that language. Any other text is the user's, and stays."""
    return str(_translated(text, _catalogue(language)))


def _translated(value: object, catalogue: dict[str, str]) -> object:
    if isinstance(value, Exception) and value.args and isinstance(value.args[0], Text):
        value = value.args[0]
    if not isinstance(value, Text):
        return value
    values = {name: _translated(inner, catalogue) for name, inner in value.values.items()}
    return str(Text(catalogue.get(value.template, value.template), **values))


def _catalogue(language: str) -> dict[str, str]:
    if language not in _catalogues:
        from .reading import read_po

        with open(os.path.join(_FOLDER, f"{language}.po"), encoding="utf-8-sig") as lines:
            _catalogues[language] = read_po(lines)
    return _catalogues[language]


def languages() -> list[str]:
    return ["en", *sorted(name[:-3] for name in os.listdir(_FOLDER) if name.endswith(".po"))]


def chosen_language() -> str:
    """The language of the commands' messages: XLREL_LANG, such as uk or uk_UA.UTF-8, or else English."""
    wanted = os.environ.get("XLREL_LANG", "").strip().lower().replace("-", "_").partition(".")[0]
    return next((code for code in (wanted, wanted.partition("_")[0]) if code in languages()), "en")
