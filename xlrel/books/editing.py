"""Changing what a workbook is made of: its sheets, its names, and the parts that they bring. The rest is untouched."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator, Mapping
from html import unescape
from urllib.parse import unquote

from ..formulas.addresses import address
from . import minimal
from .book import Book
from .embedding import with_names
from .minimal import KINDS
from .sheetxml import Value, cell_xml, escape, quoted

_TYPES = "[content_types].xml"


def element(name: str) -> re.Pattern[str]:
    """Finds whole elements of a name, or of alternatives, under any prefix. They must not hold their own kind."""
    return re.compile(rf"<((?:\w+:)?(?:{name}))(?:\s[^>]*?)?(?:/>|(?<!/)>.*?</\1>)", re.DOTALL)


def attribute(tag: str, name: str) -> str:
    found = re.search(rf"""\s{name}=(?:"([^"]*)"|'([^']*)')""", tag.partition(">")[0])
    return unescape(found[1] or found[2] or "") if found else ""


class Draft:
    """A workbook being changed. Parts go by their lower-case names, and one that nothing links to is not saved."""

    def __init__(self, book: Book) -> None:
        self.main, package = book.part.lower(), book.package
        self._spelled = package.spellings()
        self.parts = {n: package.xml(n) if n.endswith((".xml", ".rels")) else package.read(n) for n in package.names()}
        self.parts.update((sheet.part.lower(), sheet.source.xml) for sheet in book.sheets)

    def __getitem__(self, name: str) -> str:
        return self.parts.get(name.lower(), b"").decode()

    def __setitem__(self, name: str, text: str) -> None:
        self.parts[name.lower()] = text.encode()

    def remove(self, part: str, name: str, chosen: Callable[[str], object] = bool) -> None:
        """Take out the elements of a name that are `chosen`."""
        if part.lower() in self.parts:
            self[part] = element(name).sub(lambda found: "" if chosen(found[0]) else found[0], self[part])

    def links(self, part: str) -> Iterator[tuple[str, str, str]]:
        """The id, kind and target of each link to another part."""
        for found in element("Relationship").finditer(self[_listing(part)]):
            if attribute(found[0], "TargetMode") != "External":
                path = posixpath.join("/", posixpath.dirname(part), unquote(attribute(found[0], "Target")))
                kind = attribute(found[0], "Type").rpartition("/")[2]
                yield attribute(found[0], "Id"), kind, posixpath.normpath(path).lstrip("/").lower()

    def unlink(self, part: str, *ids_or_kinds: str) -> None:
        def chosen(link: str) -> bool:
            return not {attribute(link, "Id"), attribute(link, "Type").rpartition("/")[2]}.isdisjoint(ids_or_kinds)

        self.remove(_listing(part), "Relationship", chosen)

    def tabs(self) -> list[tuple[str, str, bool]]:
        """Each tab's name, the id of its link, and whether it is visible."""
        tags = [found[0] for found in element("sheet").finditer(self[self.main])]
        return [(attribute(t, "name"), attribute(t, r"\w+:id"), attribute(t, "state") in ("", "visible")) for t in tags]

    def remove_sheets(self, names: set[str]) -> None:
        tabs = self.tabs()
        kept = [str(place) for place, (name, _link, _shown) in enumerate(tabs) if name not in names]
        self.remove(self.main, "sheet", lambda tag: attribute(tag, "name") in names)
        self.unlink(self.main, *(link for name, link, _shown in tabs if name in names))
        gone = [text for name in names for text in (f"{escape(name)}!", escape(name).replace("'", "''") + "'!")]
        mention = re.compile("|".join(rf"(?<![\w ]){re.escape(text)}" for text in gone) or "(?!)")
        self.remove(
            self.main,
            "definedName",
            lambda tag: attribute(tag, "localSheetId") not in ("", *kept) or mention.search(tag.replace("&apos;", "'")),
        )
        text = re.sub(r'localSheetId="(\d+)"', lambda found: f'localSheetId="{kept.index(found[1])}"', self[self.main])
        self[self.main] = re.sub(r' (?:activeTab|firstSheet)="\d+"', "", text)
        for _id, _kind, part in self.links(self.main):
            if b"tabSelected" in self.parts.get(part, b""):  # two selected sheets would both take what is typed
                self[part] = re.sub(r' tabSelected="\w+"', "", self[part])
        self.unlink(self.main, "calcChain")
        self.unlink("", "extended-properties")  # it lists the sheets

    def define(self, names: Mapping[str, str]) -> None:
        self.parts[self.main] = with_names(self.parts[self.main], names)

    def _style(self, font: str, color: str) -> int:
        """A new style with a thin border, by its number; 0 if the workbook keeps none."""
        part = next((target for _id, kind, target in self.links(self.main) if kind == "styles"), "")
        lines = "".join(
            f'<{side} style="thin"><color rgb="FFB4BFD1"/></{side}>' for side in ("left", "right", "top", "bottom")
        )
        if not all(f"</{name}>" in self[part] for name in ("fonts", "fills", "borders", "cellXfs")):
            return 0

        def append(listing: str, item: str, content: str) -> int:
            head, opening, inside, tail = re.split(
                rf"(?s)(<{listing}\b[^>]*>)(.*?)(?=</{listing}>)", self[part], maxsplit=1
            )
            count = len(element(item).findall(inside))
            self[part] = head + re.sub(r'count="\d+"', f'count="{count + 1}"', opening) + inside + content + tail
            return count

        ids = (
            append("fonts", "font", f'<font>{font}<sz val="11"/><name val="Calibri"/></font>'),
            append(
                "fills",
                "fill",
                f'<fill><patternFill patternType="solid"><fgColor rgb="FF{color}"/></patternFill></fill>',
            ),
            append("borders", "border", f"<border>{lines}</border>"),
        )
        used = 'fontId="{}" fillId="{}" borderId="{}" applyFont="1" applyFill="1" applyBorder="1"'.format(*ids)
        return append(
            "cellXfs",
            "xf",
            f'<xf numFmtId="0" {used} applyAlignment="1"><alignment wrapText="1" vertical="center"/></xf>',
        )

    def add_sheet(self, name: str, rows: list[tuple[str, list[Value]]], widths: list[int]) -> None:
        """As the last tab. Each row has a role: "heading", "input", or "" for plain text."""
        styles = {"": 0, "heading": self._style("<b/>", "DDE6F4"), "input": self._style("", "FFF9DB")}
        cells = [
            b'<row r="%d">%b</row>'
            % (
                row,
                b"".join(
                    cell_xml(address(row, n).encode(), b' s="%d"' % styles[role], b"", v, True)
                    for n, v in enumerate(values, 1)
                ),
            )
            for row, (role, values) in enumerate(rows, 1)
        ]
        columns = "".join(
            f'<col min="{n}" max="{n}" width="{width}" customWidth="1"/>' for n, width in enumerate(widths, 1)
        )
        number = 1 + max(map(int, re.findall(r'sheetId="(\d+)"', self[self.main])))
        target, link = f"worksheets/xlrel{number}.xml", f"rIdXlrel{number}"
        part = posixpath.join(posixpath.dirname(self.main), target)
        self[part] = (
            f'<worksheet xmlns="{minimal.MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><cols>{columns}</cols>'
            f"<sheetData>{b''.join(cells).decode()}</sheetData>"
            '<pageSetup paperSize="9" orientation="landscape"/></worksheet>'
        )
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
        self._append(
            self.main, "sheets", f'sheet name={quoted(name)} sheetId="{number}" xmlns:r="{KINDS}" r:id="{link}"'
        )
        self._append(
            _listing(self.main),
            "Relationships",
            f'Relationship Id="{link}" Type="{KINDS}/worksheet" Target="{target}"',
        )
        self._append(_TYPES, "Types", f'Override PartName="/{part}" ContentType="{kind}"')

    def add_drawing(self, sheet_part: str, xml: str) -> None:
        """For a sheet of our own that has no drawing and no other links."""
        part = f"xl/drawings/{posixpath.basename(sheet_part)}"
        self[part], package = xml, "http://schemas.openxmlformats.org/package/2006/relationships"
        self[_listing(sheet_part)] = f'<Relationships xmlns="{package}"></Relationships>'
        self._append(
            _listing(sheet_part), "Relationships", f'Relationship Id="rId1" Type="{KINDS}/drawing" Target="/{part}"'
        )
        self._append(sheet_part, "worksheet", f'drawing xmlns:r="{KINDS}" r:id="rId1"')
        kind = "application/vnd.openxmlformats-officedocument.drawing+xml"
        self._append(_TYPES, "Types", f'Override PartName="/{part}" ContentType="{kind}"')

    def _append(self, part: str, parent: str, tag: str) -> None:
        self[part] = re.sub(rf"</(\w+:|){parent}>", lambda end: f"<{end[1]}{tag}/>{end[0]}", self[part])

    def saved(self) -> bytes:
        reached, todo = {_TYPES}, [""]
        while todo:
            part = todo.pop()
            fresh = {target for _id, _kind, target in self.links(part)} - reached
            reached |= {_listing(part), *fresh}
            todo += fresh
        self.remove(_TYPES, "Override", lambda tag: attribute(tag, "PartName").lstrip("/").lower() not in reached)
        self[self.main] = re.sub(r"<((?:\w+:)?definedNames)>\s*</\1>", "", self[self.main])
        with zipfile.ZipFile(output := io.BytesIO(), "w") as package:
            for name, content in self.parts.items():
                if name in reached:
                    package.writestr(zipfile.ZipInfo(self._spelled.get(name, name)), content, zipfile.ZIP_DEFLATED)
        return output.getvalue()


def _listing(part: str) -> str:
    folder, name = posixpath.split(part.lower())
    return posixpath.join(folder, "_rels", f"{name}.rels")
