"""The Excel add-in, as far as it can be run with no Excel: real VBA, real xlwings, and a stand-in for COM."""

import importlib
import io
import re
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import pytest
import pyvbaanalysis
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import _objects, _values

from tests.support.com_stand_ins import com_error, xlwings_on_windows
from tests.support.excel import MODULE, evaluate, vba_modules
from tests.support.workbooks import CASES, OTHERS, SPELLINGS, holds, new_book
from xlrel.formulas.literals import quote
from xlrel.functions import CATALOGUE
from xlrel.hosts.excel import addin, calling, install

ERRORS = {2007: "#DIV/0!", 2015: "#VALUE!", 2036: "#NUM!", 2042: "#N/A"}


@pytest.fixture(scope="module")
def built():
    return vba_modules()


@pytest.fixture(scope="module")
def server(built):
    with xlwings_on_windows() as found:
        yield found


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["formula"])
def test_reference_case_through_xlwings(server, case):
    result = evaluate(case["formula"], case.get("table", []), lambda name, values: server.CallUDF(MODULE, name, values))
    assert holds(case, result.split()[0] if isinstance(result, str) else result)


def test_newer_errors_and_excels_own_ranges_are_not_blanks(server):
    assert server.CallUDF(MODULE, "RSERIES", [((0.9,), (com_error(2045),))]).startswith("#SPILL!")
    xlwings = sys.modules["xlwings"]
    area = mock.MagicMock(Value=((0.9,), (com_error(2042),)), Row=1, Column=1, Count=2)
    area.Rows.Count, area.Columns.Count = 2, 1
    with pytest.MonkeyPatch.context() as patch:  # a range object, as the wrappers of Import Functions pass it
        patch.setattr(xlwings._xlwindows, "is_range_instance", lambda value: value is area)
        assert server.CallUDF(MODULE, "RSERIES", [0.5, area]).startswith("#N/A")


def test_import_functions_finds_every_function(server):
    source = io.StringIO()
    module = importlib.import_module(MODULE)
    sys.modules["xlwings.udfs"].generate_vba_wrapper(MODULE, module, source, SimpleNamespace(Name="book.xlsm"))
    assert set(re.findall(r"(?m)^Function (\w+)\(", source.getvalue())) == set(CATALOGUE)


def to_com(value):
    if isinstance(value, _values.VBAArray):
        ranges = [range(low, high + 1) for low, high in value.bounds]
        if len(ranges) == 1:
            return tuple(map(to_com, value.items))
        return tuple(tuple(to_com(value.get([r, c])) for c in ranges[1]) for r in ranges[0])
    if isinstance(value, _values.VBAErrorValue):
        return com_error(value.number)
    return None if value is _values.EMPTY else float(value) if isinstance(value, _values.VBAInt) else value


def from_com(value):
    if not isinstance(value, list):
        return value
    rows = value if isinstance(value[0], list) else [value]
    return _values.VBAArray([(0, len(rows) - 1), (0, len(rows[0]) - 1)], items=[c for line in zip(*rows) for c in line])


@pytest.fixture
def excel(built, server):
    class Python(_objects.VBAObject):
        @_objects.method
        def CallUDF(self, module, name, values):
            return from_com(server.CallUDF(module, name, to_com(values)))

    application = ExcelApplication()
    application.add_workbook()
    application.add_module("Public XLPy As Object\nSub Connect(python)\nSet XLPy = python\nEnd Sub", name="Com")
    for name in addin.modules():
        application.add_module(built[name], name=name)
    application.run("Connect", Python())
    return application


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ('RSERIES(Range("A1:A3"), 0.5)', 0.36),
        ('RSERIES(Range("A:A"))', 0.72),
        ('RSERIES(Range("B1:B2"))', "#DIV/0!"),
        ('RSERIES(Range("A1,A3"))', "#VALUE!"),
        ('RSERIES(Range("A2"))', "#VALUE!"),
        ("RSERIES()", "#VALUE!"),
        ("RSERIES(0.9, 95)", "#NUM!"),
        ("KOZ(CVErr(2042), 1)", "#N/A"),
        ("KAVAIL(380, 38, 1, , 2)", 220 / 221),
        ('KAVAIL(380, 38, 1, Range("A2"), Range("A2"))', 110 / 111),
        ('RWHY("RSERIES", Range("A1"), 95)', "RSERIES: r is 95; it must be a probability from 0 to 1"),
        ('CUTSETS("A*(B|C)")', (("A",), ("B, C",))),
    ],
)
def test_the_vba_wrappers(excel, call, expected):
    filling = (
        'Range("A1").Value = 0.9\nRange("A3").Value = "\'0,8"\nRange("B1").Value = 1\nRange("B2").Formula = "=1/0"'
    )
    excel.add_module(f"Function Typed()\n{filling}\nTyped = {call}\nEnd Function", name="Test")
    result = excel.interpreter.run("Typed")
    if isinstance(result, _values.VBAErrorValue):
        assert ERRORS[result.number] == expected
    else:
        assert not str(expected).startswith("#")
        assert to_com(result) == (pytest.approx(expected) if isinstance(expected, float) else expected)


@pytest.mark.parametrize("spelling", [spelling for spelling in SPELLINGS if "[" not in spelling])
def test_the_vba_makes_every_spelling_plain(excel, spelling):
    assert excel.run("XlrelPlainNames", f'=1+{spelling}(A1,"koz(")') == '=1+RSERIES(A1,"koz(")'
    assert excel.run("XlrelPlainNames", f'=SUM(A1)&"{spelling}("') == ""


@pytest.mark.parametrize("spelling", OTHERS)
def test_the_vba_leaves_other_add_ins_alone(excel, spelling):
    assert excel.run("XlrelPlainNames", f"={spelling}(1)") == ""
    assert excel.run("XlrelPlainNames", f"={spelling}(koz(1,1))") == f"={spelling}(KOZ(1,1))"


def test_a_python_that_does_not_start_is_tried_once(built):
    application = ExcelApplication()
    broken = "Public tries\nFunction XLPy()\ntries = tries + 1\nErr.Raise 1000\nEnd Function\n"
    application.add_module(
        broken + "Function Twice()\nTwice = IsError(KOZ(1, 1)) & IsError(KOZ(1, 1)) & tries\nEnd Function"
    )
    for name in addin.modules():
        application.add_module(built[name], name=name)
    assert application.run("Twice") == "TrueTrue1"


def test_the_vba_would_compile(tmp_path):
    (tmp_path / "xlrel.xlam").write_bytes(addin.build())
    found = pyvbaanalysis.analyze_office_file(tmp_path / "xlrel.xlam")
    assert {*addin.modules(), "ThisWorkbook"} <= found.keys()
    assert [
        (name, each.message) for name in found for each in found[name] if "error" in str(each.severity).lower()
    ] == []


@pytest.mark.parametrize(("ready", "link"), [(True, "C:\\xlrel.xlam"), (False, ""), (True, "C:\\other.xlam")])
def test_opening_enters_our_formulas_again_and_leaves_the_book_saved(built, tmp_path, ready, link):
    book = new_book(
        {"A1": "=_xludf.rseries(0.5,B1)", "A2": "=SUM(B1)", "A3": ArrayFormula("A3:A4", '=_xll.CUTSETS("A*B")')}
    )
    book.defined_names["whole"] = DefinedName("whole", attr_text="_xll.KOZ(1,1)")
    book.save(tmp_path / "book.xlsx")
    application = ExcelApplication.open(tmp_path / "book.xlsx")
    application.add_module(built["XlrelLoading"], name="XlrelLoading")
    constant = re.search("Public Const XLREL_NAMES.*", built["XlrelFunctions"])[0]
    application.add_module(
        f"{constant}\nFunction XlrelReady()\nXlrelReady = {ready}\nEnd Function\nFunction XlrelLinks(book)\nXlrelLinks = Array({quote(link)})\nEnd Function\nSub Opened()\nApplication.Calculation = xlCalculationManual\nActiveWorkbook.Saved = True\nXlrelRevive ActiveWorkbook\nEnd Sub",
        name="Test",
    )
    application.run("Opened")
    if "xlrel" not in link:
        assert "_xludf" in application.evaluate('Range("A1").Formula')
        return
    asked = [
        'Range("A1").Formula',
        'Range("A2").Formula',
        'Range("A4").FormulaArray',
        'Names("whole").RefersTo',
        "ActiveWorkbook.Saved",
    ]
    assert [application.evaluate(each) for each in asked] == [
        "=RSERIES(0.5,B1)",
        "=SUM(B1)",
        '=CUTSETS("A*B")',
        "=KOZ(1,1)",
        True,
    ]


def test_the_built_file_has_every_function_and_its_help(built):
    source = built["XlrelFunctions"]
    assert re.findall(r"Public Function (\w+)", source) == re.findall(r'Macro:="(\w+)"', source) == list(CATALOGUE)
    assert max(len(line) for module in built.values() for line in module.splitlines()) < 1024
    assert "XlrelRevive" in built["ThisWorkbook"]


def test_no_workbook_has_a_say_in_what_runs(built):
    def procedure(name):
        return re.search(rf"(?ms)^(?:Private )?(?:Function|Sub) {name}\(.*?^End (?:Function|Sub)", built["xlwings"])[0]

    reached = ["XLPy", "XLPyLoadDLL", "XLPyCommand", "GetConfig", "GetConfigFilePath", "GetConfigFromFile"]
    assert not re.search("ActiveWorkbook|ThisWorkbook|FromSheet|DirectoryConfig", "".join(map(procedure, reached)))
    assert 'PROJECT_NAME As String = "xlrel"' in built["xlwings"]
    application = ExcelApplication()
    application.add_module(
        procedure("XLPyCommand") + '\nFunction GetConfig(a, b)\nGetConfig = "C:\\a b\\python.exe"\nEnd Function'
    )
    assert application.run("XLPyCommand") == (
        '"C:\\a b\\python.exe" -E -B -c "import sys; sys.path[:] = filter(None, sys.path); '
        "import xlwings; xlwings.serve('$(CLSID)')\""
    )


def test_install_and_uninstall(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(install, "on_windows", lambda: False)
    refused = cli("install", "excel")
    assert (refused.code, "--portable" in refused.err) == (2, True)
    monkeypatch.setattr(install, "on_windows", lambda: True)
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
    monkeypatch.setattr(calling, "find_dll", lambda python: None)
    assert "--user" in cli("install", "excel").err
    monkeypatch.setattr(calling, "find_dll", Path)
    assert (cli("install", "excel").code, install.is_current()) == (0, True)
    assert Path("Roaming/Microsoft/Excel/XLSTART/xlrel.xlam").read_bytes().startswith(b"PK")
    assert install.interpreter() == sys.executable
    assert cli("uninstall", "excel").out == "Removed.\n"
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []
