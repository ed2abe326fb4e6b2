"""The stored names of our functions."""

import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.support.workbooks import SPELLINGS, new_book, opened, value_of


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_stored_spelling(spelling):
    assert value_of(f'={spelling}(0.5,{spelling}(0.5))&"_xll.RSERIES("') == "0.25_xll.RSERIES("


def test_libreoffices_spelling_is_made_plain_in_cells_and_names(cli):
    book = new_book({"A1": '=ORG.XLREL.ADDIN.KOZ(half,1)&"ORG.XLREL.ADDIN.KOZ("'})
    book.defined_names["half"] = DefinedName("half", attr_text="ORG.XLREL.ADDIN.RSERIES(0.5)")
    book.save("book.xlsx")
    assert cli("recalc", "book.xlsx").code == 0
    after = opened("book.xlsx", values=False)
    assert after.active["A1"].value == '=KOZ(half,1)&"ORG.XLREL.ADDIN.KOZ("'
    assert after.defined_names["half"].attr_text == "RSERIES(0.5)"
