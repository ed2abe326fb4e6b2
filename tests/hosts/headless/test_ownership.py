"""A workbook's own function, or another add-in's, is never taken for ours."""

import pytest
from openpyxl.workbook.defined_name import DefinedName
from pyopenvba import ExcelFile

from tests.support.workbooks import OTHERS, calculated, linked, new_book, parts, saved, zipped
from xlrel.books import open_any
from xlrel.hosts.headless import Calculation, Doubtful


@pytest.mark.parametrize("spelling", [*OTHERS, "[1]!RSERIES"])
def test_another_add_ins_function_is_refused(spelling):
    with pytest.raises(Doubtful, match="not one that xlrel can calculate"):
        calculated(linked(saved(new_book({"A1": f"={spelling}(0.5)"})), "file:///C:/stats/random.xlam"))


def test_a_link_to_our_add_in_is_ours_and_the_next_link_is_not():
    book = new_book({"A1": "=[1]!RSERIES(0.5)", "A2": "=[2]!RSERIES(0.5)"})
    content = linked(linked(saved(book), "file:///C:/Users/Оля/XLSTART/XLREL.xlam"), "other.xlam")
    calculation = Calculation(open_any(content))
    assert (calculation.values[0], list(calculation.doubts)) == (0.5, [1])


def test_a_lambda_wins_unless_the_call_names_xlrel():
    book = new_book(table=[["=RPARALLEL(0.9,0.8)", "=xlrel.xlam!RPARALLEL(0.9,0.8)", "=KOZ(koz,0.5)", 0.5]])
    book.defined_names["rParallel"] = DefinedName(
        "rParallel", attr_text="_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.a+_xlpm.b)"
    )
    book.defined_names["koz"] = DefinedName("koz", attr_text="Sheet!$D$1")
    assert list(calculated(book).active.values) == [pytest.approx((1.7, 0.98, 0.25, 0.5))]


def test_a_macro_wins(tmp_path):
    with ExcelFile.create_new(tmp_path / "macros.xlsm") as macros:
        macros.vba_project().add_module("Mine", "Public Function Koz(a, b)\r\nKoz = a + b\r\nEnd Function\r\n")
        macros.save()
    content = parts((tmp_path / "macros.xlsm").read_bytes())
    sheet = parts(saved(new_book(table=[["=KOZ(0.9,0.8)", "=RSERIES(0.5)"]])))["xl/worksheets/sheet1.xml"]
    calculation = Calculation(open_any(zipped({**content, "xl/worksheets/sheet1.xml": sheet})))
    assert (list(calculation.doubts), calculation.values[1]) == ([0], 0.5)
