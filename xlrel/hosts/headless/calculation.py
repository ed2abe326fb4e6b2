"""Calculating a whole workbook."""

from __future__ import annotations

import copy
import math
import re
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property

from ...books import Book, Sheet, Value, minimal, sheetxml
from ...errors import Refusal
from ...formulas import syntax
from ...formulas.addresses import LAST_COLUMN, LAST_ROW, Area, address
from ...formulas.syntax import Unsupported
from ...functions.cells import CellError
from ...locale import _, prefixed
from .corrections import calendar, number_formats
from .corrections.ranges import size_of
from .engine import CIRCULAR, DOUBT, EMPTY, ERROR_CODES, GATES, Callbacks, Engine, Needs, Store, constant, plain
from .rewriting import ANONYMOUS, HELD, SHARED, UNSIGNED, Translator, engine_sheet

MAX_SECONDS = 3600.0

Progress = Callable[[str, int, int], None]  # the stage, and how much of how much is done; 0 of 0 if that is unknown

_AWKWARD = re.compile(rb't="(?:[de]"|str|inl)')
_NAMES = re.compile("|".join(name[:3] for name in (*number_formats.MONTHS, *number_formats.DAYS)), re.IGNORECASE)


class Calculation:
    """`values[n]` is the value of `formulas[n]`. Trust none that rests on a cell in `doubts`."""

    def __init__(
        self, book: Book, seconds: float = MAX_SECONDS, progress: Progress | None = None, stays: bool = False
    ) -> None:
        """One that `stays` can be worked `again`, and must be closed."""
        if book.rounds_values:
            raise Refusal(
                _('it is set to "precision as displayed"; turn that off in the spreadsheet and save it again')
            )
        self._stays = stays
        self._engine: Engine | None = None
        self.book, self._progress = book, progress or (lambda stage, done, total: None)
        # The engine loads a column of like formulas three times faster if they do not carry their cell's number.
        # The numbers are only needed to say where something went wrong, so a large workbook is first tried without.
        self._signed = sum(len(sheet.formulas) for sheet in book.sheets) < 2_000
        self._needs: dict[int, Needs] = {}
        deadline, token = time.monotonic() + seconds, calendar.DATE_1904.set(book.date1904)
        try:
            for _attempt in range(30):
                before = sum(map(len, self._needs.values()))
                self._run(max(deadline - time.monotonic(), 0.001), seconds)
                if not (self._needs_numbers() or self._needs_care(before) or self._resize_dynamic_arrays()):
                    return
        finally:
            calendar.DATE_1904.reset(token)
        raise Refusal(_("the sizes of its dynamic arrays keep changing; recalculate it in Excel"))

    def _needs_numbers(self) -> bool:
        unplaced = ANONYMOUS in self.doubts or (ANONYMOUS in self._callbacks.causes and bool(self.errors()))
        self._signed |= unplaced
        return unplaced

    def _needs_care(self, needs_before: int) -> bool:
        """A loop through a range is none if the cells really read make none, as with a SUMIFS over its own column."""
        looped = {
            n for n in self.doubts if self.values[n] == CellError(CIRCULAR) and HELD in self._translation(n, True)
        }
        fresh = (looped | self._callbacks.need_care) - self._needs.keys()
        self._needs.update((number, set()) for number in fresh)
        return bool(fresh) or sum(map(len, self._needs.values())) > needs_before

    def _run(self, seconds: float, limit: float) -> None:
        book = self.book
        self.formulas = [formula for sheet in book.sheets for formula in sheet.formulas]
        self._translator, self._store = Translator(book), Store(book, self._needs)
        self._callbacks = Callbacks(book, self._store, seconds)
        self._callbacks.seconds = limit
        self.doubts = self._callbacks.doubts
        self._anchors = {(f.sheet, f.array): n for n, f in enumerate(self.formulas) if f.array and f.text}
        self.values: list[Value] = []
        if not self.formulas:
            return
        content = minimal.workbook(self._sheets(), book.strings(), date1904=book.date1904)
        self._progress(_("Calculating"), 0, 0)
        engine = Engine(content, self._callbacks.functions(), book.date1904, seconds)
        del content
        try:
            engine.evaluate()
            for sheet in book.sheets:
                self.values += engine.cells(engine_sheet(sheet), [(f.row, f.column) for f in sheet.formulas])
        finally:
            self.close()
            self._engine = engine
            if not self._stays:
                self.close()
        for number, value in enumerate(self.values):
            if type(value) is not float or not math.isfinite(value):
                self._vet(number, value)

    def close(self) -> None:
        if self._engine:
            self._engine.close()
        self._engine = None

    def again(self, constants: Mapping[tuple[int, int, int], Value]) -> bool:
        """Calculate with other constants, by sheet number, row and column. It is far quicker than starting anew.

        False means that it takes a new Calculation, and that this one's values are of no use.
        """
        if not self._engine or self.doubts or self._store.is_used or self._anchors or self.book.date1904:
            return False
        for (number, row, column), value in constants.items():
            self._engine.set_value(engine_sheet(self.book.sheets[number]), row, column, value)
        self._engine.evaluate()
        self.values = []
        for sheet in self.book.sheets:
            self.values += self._engine.cells(engine_sheet(sheet), [(f.row, f.column) for f in sheet.formulas])
        return not self.doubts and all(
            type(v) in (str, bool) or (type(v) is float and math.isfinite(v)) for v in self.values
        )

    def _sheets(self) -> Iterator[tuple[str, Iterable[bytes]]]:
        """Linked sheets and gates are known only once the formulas before them have been translated."""
        first = 0
        for sheet in self.book.sheets:
            yield engine_sheet(sheet), self._for_engine(sheet, first)
            first += len(sheet.formulas)
        for sheet in self.book.linked.values():
            yield engine_sheet(sheet), self._for_engine(sheet, first)
        yield GATES, self._store.gates()

    def _vet(self, number: int, value: object) -> None:
        if value is None:
            self.values[number] = 0.0
        elif type(value) is float:
            self.values[number] = CellError("#NUM!")
            self.doubts.setdefault(
                number, _("the calculation engine gave {value}, which is not a cell's value", value=value)
            )
        elif type(value) is str:
            self._vet_text(number, value)
        elif value == CellError(CIRCULAR):
            self.doubts[number] = _("it is part of a circular reference, or depends on one")
        elif value == CellError(EMPTY) and self.formulas[number].holds_rich_error:
            self.values[number] = self.formulas[number].cached
        elif value == CellError(EMPTY):
            self.doubts[number] = _("its result is empty (#CALC!)")
        elif isinstance(value, CellError) and value.code not in ERROR_CODES:
            if not self.doubts:
                self.doubts[number] = _("the calculation engine does not implement something in it")
        elif not isinstance(value, (bool, CellError)):
            self.doubts.setdefault(
                number, _("the calculation engine gave {value}, which is not a cell's value", value=value)
            )

    def _vet_text(self, number: int, value: str) -> None:
        """The saved text may show that the workbook is used where months and days have other names."""
        formula = self.formulas[number]
        if "TEXT(" in formula.text.upper() and _NAMES.search(value):
            saved = formula.cached
            if isinstance(saved, str) and any(map(str.isalpha, saved)) and not _NAMES.search(saved):
                self.doubts[number] = _(
                    "it writes a month or a day in the language of the computer's regional settings"
                )

    def _translation(self, number: int, careful: bool = False) -> str:
        formula = self.formulas[number]
        if formula.array and not formula.text:
            top, left = formula.array.area[:2]
            anchor = self._anchors[formula.sheet, formula.array]
            return f"XLREL_TAKE_({anchor},{formula.row - top},{formula.column - left},{address(top, left)})"
        if len(formula.text) > 200:
            self._callbacks.check_time()
        try:
            return self._translator.translate(
                formula, number, self._signed or careful, careful or number in self._needs
            )
        except Unsupported as error:
            self.doubts[number] = error.text
            return "XLREL_DOUBT()"

    def _with_handles(self, translation: str, number: int) -> str:
        try:
            return self._store.with_handles(translation, number)
        except Unsupported as error:
            self.doubts[number] = error.text
            return "XLREL_DOUBT()"

    def _for_engine(self, sheet: Sheet, first: int) -> Iterator[bytes]:
        """The sheet's cells, with each formula replaced by its translation."""
        source, done = sheet.source, sheet.source.start
        xml, escape = source.xml, sheetxml.escape
        has_letters = any(xml.find(letter, done, source.end) >= 0 for letter in b"des")  # far quicker than the pattern
        awkward = "" in self.book.strings() or (has_letters and _AWKWARD.search(xml))
        alike, needs = self._translator.like_an_earlier_one, self._needs
        pieces = []
        for number, formula in enumerate(sheet.formulas, first):
            before = xml[done : xml.index(b'"', formula.start + 6)]  # up to the end of this cell's address
            is_plain = not formula.array and number not in needs
            translation = (is_plain and alike(formula, str(number) if self._signed else UNSIGNED)) or self._translation(
                number
            )
            if HELD in translation or SHARED in translation:
                translation = self._with_handles(translation, number)
            text = translation.encode()
            if "<" in translation or ">" in translation or "&" in translation:
                text = escape(translation).encode()
            pieces.append(b'%b"><f>%b</f></c>' % (self._constants(sheet, before) if awkward else before, text))
            done = formula.end
            if len(pieces) > 8_000:
                self._callbacks.check_time()
                self._progress(_("Reading formulas"), number, len(self.formulas))
                yield b"".join(pieces)
                pieces.clear()
        yield b"".join(pieces)
        yield self._constants(sheet, xml[done : source.end]) if awkward else xml[done : source.end]

    def _constants(self, sheet: Sheet, xml: bytes) -> bytes:
        """The engine's reader takes empty text for a blank and a date for text, and fails on newer error codes."""

        def mended(match: re.Match[bytes]) -> bytes:
            cell = sheetxml.CELL.match(match.string, match.start())
            if not cell:
                return match[0]
            place, value = cell[1] + cell[2], constant(cell, sheet, self.book.date1904)
            if value == "":
                return sheetxml.cell_xml(place, b"", b'<f>""</f>', None)
            return sheetxml.cell_xml(place, b"", b"", value) if match[1] in (b"d", b"e") else match[0]

        return re.sub(rb'(?s)<c [^>]* t="(d|e|s|str|inlineStr)"[^>/]*>.*?</c>', mended, xml) if b' t="' in xml else xml

    def _resize_dynamic_arrays(self) -> bool:
        changes: dict[Sheet, list[tuple[Area, Area]]] = {}
        for number, result in self._callbacks.arrays.items():
            formula = self.formulas[number]
            if not formula.array or not formula.array.dynamic or result is DOUBT:
                continue
            old = formula.array.area
            height, width = size_of(result)
            new = Area(old.top, old.left, old.top + height - 1, old.left + width - 1)
            if new == old:
                continue
            sheet = formula.sheet
            taken = [place for place, value in sheet.stored().items() if value is not None]
            taken += [(other.row, other.column) for other in sheet.formulas]
            taken += [place for _, area in changes.get(sheet, []) for place in area.cells()]
            blocked = any(new.holds(*place) and not old.holds(*place) for place in taken)
            if blocked or new.bottom > LAST_ROW or new.right > LAST_COLUMN:
                self.doubts[number] = _("its result needs the cells {new}, which are not all free (#SPILL!)", new=new)
            else:
                changes.setdefault(sheet, []).append((old, new))
        for sheet, resized in changes.items():
            sheet.resize(resized)
        if changes:
            self._needs.clear()  # the formulas have new numbers
        return bool(changes)

    def can_move(self, number: int) -> bool:
        """Whether a formula reads the same cells from the sheet's far corner, where no range is level with it."""
        formula = copy.copy(self.formulas[number])
        formula.row, formula.column = LAST_ROW, LAST_COLUMN
        try:
            return Translator(self.book).translate(formula, number) == self._translation(number)
        except Unsupported:
            return False

    def reads(self, number: int) -> list[tuple[Sheet, Area]]:
        """The cells that a formula names."""
        home = self.formulas[number].sheet
        return [
            (self.book.numbered(int(token.sheet[2:-1])) if token.sheet else home, Area.parse(token.text))
            for token in syntax.tokens(plain(self._translation(number)), limited=False)
            if token.kind == "area"
        ]

    @cached_property
    def _numbers(self) -> dict[tuple[Sheet, int, int], int]:
        return {(formula.sheet, formula.row, formula.column): n for n, formula in enumerate(self.formulas)}

    def number(self, sheet: Sheet, row: int, column: int) -> int | None:
        return self._numbers.get((sheet, row, column))

    def cells(self, sheet: Sheet) -> dict[tuple[int, int], Value]:
        """Every value of a sheet, typed or calculated, by row and column."""
        fresh = {(f.row, f.column): value for f, value in zip(self.formulas, self.values) if f.sheet is sheet}
        return {**sheet.stored(), **fresh}

    def doubt_behind(self, number: int) -> str | None:
        """A doubt about this cell or any that it rests on."""
        value = self.values[number]
        todo, unseen = [number], set(range(len(self.formulas) if self.doubts else 0))
        while todo and self.doubts:
            number = todo.pop()
            if number in self.doubts:
                return prefixed(self.formulas[number], self.doubts[number])
            for sheet, area in self.reads(number):
                found = [n for n in unseen if (f := self.formulas[n]).sheet is sheet and area.holds(f.row, f.column)]
                unseen.difference_update(found)
                todo += found
        is_a_value = not isinstance(value, CellError) or value.code in ERROR_CODES
        return None if is_a_value else _("the calculation engine does not implement something in it")

    def errors(self) -> list[int]:
        return [number for number, value in enumerate(self.values) if type(value) is CellError]

    def noted(self, number: int) -> list[tuple[str, str]]:
        """The errors that arose inside one formula, each with its cause, including those that it caught."""
        return self._translator.causes.get(number, []) + self._callbacks.causes.get(number, [])
