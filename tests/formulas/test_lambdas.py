"""The embedded LAMBDAs in IronCalc, which has no other way to our functions."""

import itertools
import re
from pathlib import Path

import ironcalc
import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.support.workbooks import CASES, calculated, holds, new_book, opened, parts, reference_book, saved
from xlrel.books import embedded
from xlrel.formulas import lambdas
from xlrel.functions import CATALOGUE


def in_ironcalc(content, folder):
    (folder / "iron.xlsx").write_bytes(content)
    model = ironcalc.load_from_xlsx(str(folder / "iron.xlsx"), "en", "UTC")
    model.evaluate()
    return model


def test_reference_cases_are_right_or_a_mode_that_is_an_error(tmp_path):
    content, places = reference_book()
    model, wrong, tried = in_ironcalc(embedded(content)[0], tmp_path), {}, 0
    for (sheet, row), case in zip(places, CASES):
        formula = case["formula"]
        if set(re.findall(r"(\w+)\(", formula)) & CATALOGUE.keys() <= lambdas.BODIES.keys():
            value, tried = model.get_cell_value(sheet, row, 26), tried + 1
            is_other_mode = re.search(r'exact|"weibull|"gamma|"lognormal|KAVAILT|RREPAIR|RKOFN.*[:{]', formula, re.I)
            is_error = str(value).startswith("#")
            if not (holds({**case, "rel": max(case.get("rel", 0), 1e-7)}, value) or (is_error and is_other_mode)):
                wrong[formula, str(case.get("table"))] = (case["expect"], value)
    assert (wrong, tried > 60) == ({}, True)


def test_the_lambdas_agree_with_the_functions_on_good_and_untidy_input(tmp_path):
    groups = [f"{s},{mode},{crews},{n}" for s, mode, crews, n in itertools.product("013", ['"Hot "', 0.3], "12", "12")]
    formulas = [f"{name}(380,38,{group})" for name in ("KAVAIL", "MTBFSYS", "MTTFSYS") for group in groups]
    formulas += [f"{name}(90,380,38,{g})" for name in lambdas.ONE_SPARE for g in groups if g[0] < "3" and g[-1] == "1"]
    texts = ["0,95", " 95 %", "1 500", "1,000", "0 9", "1/2", "1-2", "1.2.3", "1e-3", "-", "", "5%%", "12:30", "x"]
    formulas += [f'NWORKING("{text}",1)' for text in texts]
    formulas += [
        "RSERIES(0.9,,0.8)",
        "RSERIES(0.9,Z1)",
        "RSERIES(Z1:Z2)",
        "KOZ(TRUE,1)",
        "KOZ(Z1:Z2,1)",
        "KAVAIL(1,Z1)",
    ]
    formulas += ["KAVAIL(9,1,Z1)", "MTTFSYS(9,,2)", "RPARALLEL(1E-20,1E-20)", "RSTANDBY(900,600,0.3,8,,0.9)"]
    formulas += ["RSTANDBY(1,1,1,1.5)", "RSTANDBY(1,1,2,0,,0)", "RWEIBULL(9E9,99,1)", "WSHAPE(1E-6)", "RKOFN(4,3,0.5)"]
    content = saved(new_book(table=[[f"={formula}"] for formula in formulas]))
    model, ours = in_ironcalc(embedded(content)[0], tmp_path), calculated(content).active
    theirs = {formula: model.get_cell_value(0, row, 1) for row, formula in enumerate(formulas, 1)}
    cases = [{"formula": formula, "expect": cell.value, "rel": 1e-8} for formula, cell in zip(formulas, ours["A"])]
    assert [(case, theirs[case["formula"]]) for case in cases if not holds(case, theirs[case["formula"]])] == []


def test_embed_changes_only_the_names_and_can_be_repeated(cli):
    book = new_book({"A1": "=RSERIES(0.9,0.8)+KOZ(1,2)"})
    book.defined_names["KOZ"] = DefinedName("KOZ", attr_text="_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.a+_xlpm.b)")
    Path("a.xlsx").write_bytes(before := saved(book))
    assert "itself: KOZ" in cli("embed", "a.xlsx").out
    after = parts(Path("a.xlsx").read_bytes())
    assert [name for name, part in parts(before).items() if after[name] != part] == ["xl/workbook.xml"]
    assert (cli("embed", "a.xlsx", "-o", "b.xlsx").code, parts(Path("b.xlsx").read_bytes())) == (0, after)
    assert (cli("recalc", "b.xlsx").code, opened("b.xlsx").active["A1"].value) == (0, pytest.approx(3.72))


def test_every_definition_fits_excels_limit():
    assert max(map(len, lambdas.definitions().values())) < 8192


@pytest.mark.parametrize("command", ["assign 502 -o .", "template standby -o 502.xlsx", "template repair -o 502.xlsx"])
def test_an_embedded_workbook_is_live_with_no_add_in(cli, tmp_path, command):
    assert cli(*command.split(), "--embed").code == 0
    model, book = in_ironcalc(Path("502.xlsx").read_bytes(), tmp_path), opened("502.xlsx")
    cells = [(n, c) for n, sheet in enumerate(book) for row in sheet for c in row if isinstance(c.value, float)]
    assert [model.get_cell_value(n, c.row, c.column) for n, c in cells] == pytest.approx([c.value for _, c in cells])
    assert re.search(rb"RPARALLEL\(|KAVAIL\(", parts(Path("502.xlsx").read_bytes())["xl/worksheets/sheet1.xml"])
