"""Links, hidden rows, ranges that hold formulas, and other things that ordinary workbooks have."""

import io
import json
import random
from pathlib import Path

import pytest
import xlsxwriter
from openpyxl.workbook.defined_name import DefinedName

from tests.support.workbooks import SHEET, calculated, linked, new_book, opened, parts, saved, with_sheet_data, zipped
from xlrel.books import Book
from xlrel.hosts.headless import Doubtful


def test_a_link_gives_its_saved_values_and_is_not_opened(cli):
    Path("rates.xlsx").write_bytes(saved(new_book({"A1": 1000})))
    Path("book.xlsx").write_bytes(linked(saved(new_book({"A1": "=[1]Sheet!A1*2", "A2": "=SUM([1]Sheet!A1:A9)"}))))
    done = cli("recalc", "book.xlsx")
    assert (done.code, "saved in this file for rates.xlsx" in done.out) == (0, True)
    assert [cell.value for cell in opened("book.xlsx").active["A"]] == [0.5, 0.75]
    assert json.loads(cli("recalc", "book.xlsx", "--check", "--json").out)["books"][0]["links"] == ["rates.xlsx"]


def test_a_linked_sheet_with_no_saved_values_is_refused():
    with pytest.raises(Doubtful, match="another workbook"):
        calculated(linked(saved(new_book({"A1": "=[1]Other!A1"}))))


def test_subtotals_pass_over_each_other_and_the_hundreds_over_hidden_rows():
    book = new_book({"B1": "=SUBTOTAL(9,A1:A5)", "B4": "=SUBTOTAL(109,A1:A5)", "B5": "=SUM(A1:A5)"})
    for row, value in enumerate([1, 2, "=SUBTOTAL(9,A1:A2)", 4, "=A4*2"], 1):
        book.active[f"A{row}"] = value
    book.active.row_dimensions[2].hidden = True
    sheet = calculated(book).active
    assert [sheet[at].value for at in ("B1", "B4", "B5")] == [15, 13, 18]


def test_sumifs_may_cover_its_own_cell_unless_that_matches():
    table = [["a", 1], ["a", "=B1*2"], ["b", 4], ["sum", '=SUMIFS(B:B,A:A,"a")']]
    assert calculated(new_book(table=table)).active["B4"].value == 3
    with pytest.raises(Doubtful, match="circular"):
        calculated(new_book({"A4": "a"}, table))


@pytest.mark.filterwarnings("ignore:File contains an invalid specification")  # openpyxl, reading the result
def test_a_module_of_old_macros_is_no_sheet():
    content = parts(saved(new_book({"A1": "=6*7"})))
    module = b'<sheet name="Module1" sheetId="9" state="veryHidden"/></sheets>'
    content["xl/workbook.xml"] = content["xl/workbook.xml"].replace(b"</sheets>", module)
    assert calculated(zipped(content)).active["A1"].value == 42


def test_a_spill_of_a_whole_row_keeps_its_width(cli):
    with xlsxwriter.Workbook(output := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", [1, 2])
        sheet.write_dynamic_array_formula("A2:XFD2", "=1:1")
    Path("book.xlsx").write_bytes(output.getvalue())
    assert cli("recalc", "book.xlsx").code == 0
    assert b'ref="A2:XFD2"' in parts(Path("book.xlsx").read_bytes())[SHEET]
    assert [cell.value for cell in opened("book.xlsx").active[2][:3]] == [1, 2, 0]


def test_filled_down_functions_of_calculated_ranges_against_plain_loops():
    chance, rows = random.Random(1), 300
    keys, amounts = [chance.randrange(20) for _ in range(rows)], [chance.randrange(99) for _ in range(rows)]
    formulas = [
        "=A{0}+0",
        "=B{0}*1",
        "=COUNTIF(C$1:C{0},C{0})",
        '=SUMIFS(D:D,C:C,C{0},D:D,">"&D{0})',
        "=VLOOKUP(C{0},$C$1:$D$300,2,FALSE)",
        "=RANK(D{0},$D$1:$D$300)",
        "=MAX(D{0}:D$300)",
    ]
    table = [[keys[n], amounts[n], *(formula.format(n + 1) for formula in formulas)] for n in range(rows)]
    expected = [
        (
            keys[: n + 1].count(key),
            sum(a for k, a in zip(keys, amounts) if k == key and a > amount),
            amounts[keys.index(key)],
            1 + sum(a > amount for a in amounts),
            max(amounts[n:]),
        )
        for n, (key, amount) in enumerate(zip(keys, amounts))
    ]
    assert list(calculated(new_book(table=table)).active.iter_rows(min_col=5, values_only=True)) == expected


def test_a_column_of_formulas_that_use_a_name():
    book = new_book(table=[[n, f"=A{n}*rate"] for n in range(1, 2501)])
    book.active["D1"] = 0.5
    book.defined_names["rate"] = DefinedName("rate", attr_text="Sheet!$D$1")
    assert [cell.value for cell in calculated(book).active["B"]] == [n / 2 for n in range(1, 2501)]


def test_a_filled_cell_leaves_the_sheet_in_the_form_that_is_quick_to_read():
    book = Book(with_sheet_data('<row r="1"><c r="A1" s="0" t="n" /></row>'))
    book.sheets[0].fill({(1, 1): "text"})
    assert b'<c r="A1" s="0" t="inlineStr"><is>' in book.sheets[0].source.xml
