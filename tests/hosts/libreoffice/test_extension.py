"""The extension in real LibreOffice, in a private profile."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from tests.support.live_office import running
from tests.support.workbooks import (
    CASES,
    SPELLINGS,
    calculated,
    holds,
    in_libreoffice,
    named,
    new_book,
    opened,
    parts,
    reference_book,
    saved,
    zipped,
)
from xlrel.doctor import selfcheck
from xlrel.functions import CATALOGUE
from xlrel.hosts.libreoffice import extension, office, worker
from xlrel.hosts.libreoffice.runtime.bridge import Bridge, Unavailable

SHARED = ["--shared"] * office.is_root()


def test_every_reference_case_holds_and_equals_the_headless_result(with_extension, tmp_path):
    """But for the documented differences, each of which is an error in LibreOffice."""
    content, places = reference_book()
    books = calculated(content), opened(in_libreoffice(content, tmp_path))
    for case, (sheet, row) in zip(CASES, places):
        ours, theirs = (book.worksheets[sheet].cell(row, 26).value for book in books)
        if case["expect"] == "#DIV/0!":
            assert (ours, theirs) == ("#DIV/0!", "#VALUE!")
        elif not (theirs == "#N/A" and re.match(r"=VLOOKUP.*FTIMPORTANCE", case["formula"])):
            same = ours if isinstance(ours, str) else pytest.approx(ours, rel=1e-13, abs=0)
            assert (holds(case, theirs), theirs) == (True, same), case["formula"]


def test_typing_changing_saving_and_reopening(live, tmp_path, cli):
    typed = live(
        """
document = load()
sheet = document.Sheets.getByIndex(0)
cell = sheet.getCellRangeByName
cell("A1").Value, cell("A2").Formula = 0.9, "'0,8"
cell("B1").FormulaLocal = "=rseries(A1:A3)"
cell("B2").Formula = '=RSTANDBY(2;1;1;1;"exact";A1)+RREPAIR(0.5;1;1;1)*0'
cell("C1:C2").setArrayFormula('=CUTSETS("A*(B|C)")')
result = [shown(cell("B1"))]
cell("A1").Value = 0.5
result.append(shown(cell("B1")))
for path in given:
    save(document, path)
    again = load(path)
    cell = again.Sheets.getByIndex(0).getCellRangeByName
    result.append(again.isModified())
    cell("A1").Value = 0.25
    result += [shown(cell(at)) for at in ("B1", "B2", "C2")]
""",
        [tmp_path / "book.xlsx", tmp_path / "book.ods"],
    )
    reopened = [False, pytest.approx(0.2), pytest.approx(1.5 * 0.1353352832366127), "B, C"]
    assert typed == [pytest.approx(0.72), pytest.approx(0.4), *reopened, *reopened]
    assert cli("recalc", "book.xlsx", "--check", "--json").code == 0
    assert cli("recalc", "book.xlsx", "-o", "plain.xlsx").code == 0
    assert opened("plain.xlsx", values=False).active["B1"].value == "=RSERIES(A1:A3)"


def as_excel_saves_it(book):
    """With the link to the add-in that [1]! refers to."""
    content = parts(saved(book))
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = f'<externalReferences><externalReference xmlns:r="{kinds}" r:id="rId99"/></externalReferences>'
    content["xl/workbook.xml"] = content["xl/workbook.xml"].replace(b"</sheets>", f"</sheets>{link}".encode())
    relation = f'<Relationship Id="rId99" Type="{kinds}/externalLink" Target="externalLinks/externalLink1.xml"/>'
    listing = "xl/_rels/workbook.xml.rels"
    content[listing] = content[listing].replace(b"</Relationships>", f"{relation}</Relationships>".encode())
    content["xl/externalLinks/externalLink1.xml"] = (
        '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        f'<externalBook xmlns:r="{kinds}" r:id="rId1"><sheetNames><sheetName val="Sheet1"/></sheetNames>'
        '<definedNames><definedName name="RSERIES"/></definedNames><sheetDataSet><sheetData sheetId="0"/></sheetDataSet>'
        "</externalBook></externalLink>"
    )
    content["xl/externalLinks/_rels/externalLink1.xml.rels"] = (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        '<Relationship Id="rId1" Target="xlrel.xlam" TargetMode="External" '
        'Type="http://schemas.microsoft.com/office/2006/relationships/xlExternalLinkPath/xlStartup"/></Relationships>'
    )
    return zipped(content)


@pytest.mark.parametrize("read_only", [False, True])
def test_opening_binds_every_spelling_and_leaves_no_mark(live, tmp_path, read_only):
    book = new_book({f"A{row}": f"={spelling}(0.5,B1)" for row, spelling in enumerate(SPELLINGS, 1)})
    sheet, locked = book.active, book.create_sheet("Locked one")
    sheet["B1"], sheet["B2"], sheet["B3"] = 0.8, "=pair*2", '="rseries(1)"&SUM(B1)'
    sheet["C1"] = ArrayFormula("C1:C2", '=CUTSETS("A*B")')
    book.defined_names["pair"] = DefinedName("pair", attr_text="RPARALLEL(Sheet!$B$1,0.5)")
    locked["A1"], locked.protection.sheet = '=RSYSTEM("a*b",{"a",0.5;"b",0.5})*Sheet!B1', True
    (tmp_path / "book.xlsx").write_bytes(as_excel_saves_it(book))
    found = live(
        """
document = load(given[0], ReadOnly=given[1])
result = [[shown(document.Sheets.getCellRangesByName(at)[0].getCellByPosition(0, 0)) for at in given[2]]]
result += [document.isModified(), document.UndoManager.isUndoPossible(), document.isReadonly()]
""",
        [
            tmp_path / "book.xlsx",
            read_only,
            [*(f"Sheet.A{n}" for n in range(1, 11)), "Sheet.B2", "Sheet.B3", "Sheet.C2", "'Locked one'.A1"],
        ],
    )
    assert found == [[*[0.4] * len(SPELLINGS), 1.8, "rseries(1)0.8", "B", 0.2], False, False, read_only]


def test_the_assignment_is_live(live, cli, tmp_path):
    cli("assign", "502")
    found = live(
        """
document = load(given)
cell = lambda name: document.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)
time.sleep(2)  # for the chart to redraw
result = [document.isModified(), shown(cell("conclusion"))]
cell("R_2").Value = 0.99
result += [document.isModified(), shown(cell("conclusion")), shown(cell("first_system"))]
""",
        tmp_path / "502.xlsx",
    )
    assert found == [False, 2, True, 5, pytest.approx((1 - 0.11**3) * 0.99 * (1 - 0.08**2))]


def test_the_documented_differences(live):
    formulas = [
        "=RSERIES(0.9;Z1)",
        "=KAVAIL(380;38;1;Z1;Z1)",
        "=RSERIES(0.9;TRUE())",
        "=KOZ(1/0;1)",
        "=IFERROR(RSERIES(95);7)",
    ]
    script = "cell = load().Sheets.getByIndex(0).getCellByPosition(0, 0)\nresult = []\n"
    script += "for formula in given:\n    cell.Formula = formula\n    result.append(shown(cell))"
    assert live(script, formulas) == [0, "#NUM!", 0.9, "#DIV/0!", 7]


def test_the_wizard_has_every_function_with_its_help(live):
    described = live("""
functions = context.ServiceManager.createInstance("com.sun.star.sheet.FunctionDescriptions")
every = [{item.Name: item.Value for item in functions.getByIndex(n)} for n in range(functions.Count)]
result = {f["Name"]: [f["Description"], f["Arguments"][0].Description] for f in every if f["Arguments"]}
""")
    assert all(described[name] == [f.help, f.args[0].help] for name, f in CATALOGUE.items())
    assert 'xml:lang="uk">Стаціонарний коефіцієнт' in parts(extension.build())["CalcAddIns.xcu"].decode()


def test_the_file_alone_then_install_doctor_and_uninstall(new_profile, cli, tmp_path, monkeypatch):
    def verdict():
        return named(opened(in_libreoffice(selfcheck.build(), tmp_path)), "verdict").value

    assert "absent  LibreOffice" in cli("doctor").out
    assert cli("addin", "libreoffice").code == 0
    assert not any(
        sys.executable.encode() in content for content in parts((tmp_path / "xlrel.oxt").read_bytes()).values()
    )
    assert office.run("unopkg", "add", *SHARED, str(tmp_path / "xlrel.oxt")).returncode == 0
    assert re.search(r"partly  LibreOffice.*: RREPAIR, KMARKOV, MTTFMARKOV, QMARKOV\n", cli("doctor").out)
    cells = {"A1": "=RREPAIR(1,2,3,1)", "A2": '=RWHY("RREPAIR",1,2,3,1)'}
    sheet = opened(in_libreoffice(saved(new_book(cells)), tmp_path)).active
    assert (sheet["A1"].value, "xlrel install libreoffice" in sheet["A2"].value, verdict()) == ("#VALUE!", True, "FAIL")
    assert cli("install", "libreoffice", *SHARED).code == 0
    assert (verdict(), "ok      LibreOffice" in cli("doctor").out) == ("PASS", True)
    assert office.installed_versions() == [extension.version()]
    monkeypatch.setattr(extension, "_CARRIED", ["errors.py"])
    assert office.installed_versions() != [extension.version()]
    assert cli("uninstall", "libreoffice", *SHARED).out == "Removed.\n"
    assert (verdict(), cli("uninstall", "libreoffice", *SHARED).out) == ("FAIL", "It was not installed.\n")


def test_the_worker_is_restarted_and_ends_with_libreoffice(with_extension, posix):
    def workers():
        found = subprocess.run(["pgrep", "-f", r"w\.serve\(\)"], capture_output=True, text=True).stdout.split()
        profile = os.environ["XLREL_LIBREOFFICE_PROFILE"].encode()
        return {pid for pid in found if profile in Path(f"/proc/{pid}/environ").read_bytes()}

    before = workers()
    script = "cell = load().Sheets.getByIndex(0).getCellByPosition(0, 0)\ncell.Formula = given\nresult = shown(cell)"
    with running() as run:
        assert run(script, "=RREPAIR(1000;380;38;1)") == pytest.approx(0.8075299320082598)
        [first] = workers() - before
        subprocess.run(["kill", "-9", first], check=True)
        assert run(script, "=RISKSYS(1000;8.5;380;38;1)") == pytest.approx(1.9399762494167456)
        [second] = workers() - before - {first}
    subprocess.run(["timeout", "30", "tail", f"--pid={second}", "-f", "/dev/null"])
    assert second not in workers()


def test_the_bridge_gives_up_on_a_child_that_hangs_or_will_not_start(tmp_path):
    def bridge(command, **options):
        (tmp_path / "python.json").write_text(json.dumps(command))
        return Bridge(tmp_path / "python.json", **options)

    for values in ([1], [[1.0] * 100_000]):
        with pytest.raises(Unavailable, match="no answer within"):
            bridge([sys.executable, "-c", "import time; time.sleep(60)"], seconds=0.5).call("KOZ", values)
    with pytest.raises(Unavailable, match="stops at once"):
        bridge([sys.executable, "-c", "pass"]).call("KOZ", [1, 1])
    with pytest.raises(Unavailable, match="xlrel install libreoffice"):
        bridge([str(tmp_path / "gone")]).call("KOZ", [1, 1])
    working = bridge(worker.command())
    assert working.call("CUTSETS", ["насос"]) == [["насос"]]
    working.close()


def test_the_extension_carries_all_it_needs_with_no_site_packages(tmp_path):
    (tmp_path / "xlrel.oxt").write_bytes(extension.build())
    with zipfile.ZipFile(tmp_path / "xlrel.oxt") as package:
        package.extractall(tmp_path)
    script = "import xlrel_addin.hosts.libreoffice.runtime.methods, xlrel_addin as x; print(x.rsystem('a*b|a', {'a': .5, 'b': .5}))"
    assert (
        subprocess.check_output([sys.executable, "-S", "-c", script], cwd=tmp_path / "pythonpath", text=True).strip()
        == "0.5"
    )
    script = "from xlrel_addin.locale import _, translate; print(ascii(translate(_('Data'), 'uk')))"
    printed = subprocess.check_output([sys.executable, "-S", "-c", script], cwd=tmp_path / "pythonpath", text=True)
    assert printed.strip() == ascii("Вихідні дані")
