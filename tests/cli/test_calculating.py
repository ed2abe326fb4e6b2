"""`xlrel recalc`, `eval` and `functions` as a user runs them."""

import io
import json
import re
from pathlib import Path

import pytest
import xlsxwriter
from PIL import Image

from tests.support.workbooks import SHEET, new_book, opened, parts, saved, with_sheet_data, zipped
from xlrel.functions import CATALOGUE


def write(name, cells, table=()):
    Path(name).write_bytes(saved(new_book(cells, table)))
    return name


def test_in_place_then_check_then_stale(cli):
    write("book.xlsx", {"B1": "=RSERIES(A1:A2)", "B2": '=B1&" і <текст>"', "B3": "=B1>0.5"}, [[0.9], [0.8]])
    before = Path("book.xlsx").read_bytes()
    missing = cli("recalc", "book.xlsx", "--check")
    assert (missing.code, Path("book.xlsx").read_bytes()) == (1, before)
    assert "Sheet!B1: missing: old nothing, new 0.72" in missing.out
    assert cli("recalc", "book.xlsx").code == 0
    assert [cell.value for cell in opened("book.xlsx").active["B"]] == [pytest.approx(0.72), "0.72 і <текст>", True]
    assert opened("book.xlsx", values=False).active["B1"].value == "=RSERIES(A1:A2)"
    assert cli("recalc", "book.xlsx", "--check").code == 0
    content = parts(Path("book.xlsx").read_bytes())
    Path("book.xlsx").write_bytes(zipped({**content, SHEET: content[SHEET].replace(b"<v>0.9</v>", b"<v>0.5</v>")}))
    stale = cli("recalc", "book.xlsx", "--check")
    assert stale.code == 1
    assert "Sheet!B1: stale: old 0.72, new 0.4" in stale.out


@pytest.mark.parametrize("filler", [0, 2500])
def test_only_root_causes_are_printed_and_the_file_is_still_written(cli, filler):
    cells = {"C4": "=RSERIES(0.9,95)", "C5": "=KOZ(C4,1)", "C6": "=SUM(C4:C5)*2", "D1": "=1/0", "D2": "=RSERIE(1)"}
    cells |= {"D3": "=IFERROR(RSERIES(7),1)", "E1": "#N/A", "E2": "=E1+1"}
    write("book.xlsx", cells | {f"G{row}": "=RSERIES(1)" for row in range(1, filler + 1)})
    done = cli("recalc", "book.xlsx")
    assert done.code == 1
    assert done.out.splitlines()[:-1] == [
        "Sheet!D1: division by zero (#DIV/0!)",
        'Sheet!D2: there is no function RSERIE; did you mean "RSERIES"? (#NAME?)',
        "Sheet!E2: it reads Sheet!E1, which holds #N/A (#N/A)",
        "Sheet!C4: RSERIES: r is 95; it must be a probability from 0 to 1 (#NUM!)",
    ]
    assert opened("book.xlsx").active["C6"].value == "#NUM!"
    assert cli("recalc", "book.xlsx", "--allow-errors").code == 0


def test_several_books_to_a_folder_with_json(cli):
    write("good.xlsx", {"A1": "=KOZ(0.5,0.5)"})
    write("bad.xlsx", {"A1": "=KOZ(2,1)"})
    write("loop.xlsx", {"A1": "=A1+1"})
    done = cli("recalc", "good.xlsx", "gone.xlsx", "bad.xlsx", "loop.xlsx", "-o", "out", "--json")
    report = json.loads(done.out)
    assert (done.code, [book["exit"] for book in report["books"]]) == (2, [0, 2, 1, 2])
    assert report["books"][2]["errors"][0]["cell"] == report["books"][3]["refused"][0]["cell"] == "Sheet!A1"
    assert (opened("out/good.xlsx").active["A1"].value, opened("good.xlsx").active["A1"].value) == (0.25, None)


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (b"", "empty"),
        (b"a,b\n1,2\n", "not a workbook"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), ".xls"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (zipped({"mimetype": "", "content.xml": ""}), ".ods"),
        (saved(new_book())[:900], "damaged"),
        (with_sheet_data('<row r="1"><c r="A1"><v>1</c></row>'), "damaged"),
        (with_sheet_data('<row r="1"><c r="A1"><f t="shared" si="3"/></c></row>'), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unusable_files_say_what_to_do(cli, content, advice):
    Path("book.xlsx").write_bytes(content)
    done = cli("recalc", "book.xlsx")
    assert (done.code, Path("book.xlsx").read_bytes()) == (2, content)
    assert done.err.startswith("book.xlsx: ")
    assert advice in done.err


@pytest.mark.parametrize("lock", ["~$book.xlsx", ".~lock.book.xlsx#"])
def test_a_workbook_that_is_open_elsewhere_is_left_alone(cli, lock):
    write("book.xlsx", {"A1": "=1"})
    Path(lock).touch()
    done = cli("recalc", "book.xlsx")
    assert (done.code, "close it" in done.err) == (2, True)
    assert cli("recalc", "book.xlsx", "-o", "copy.xlsx").code == 0


def test_everything_but_the_values_survives(cli):
    picture = io.BytesIO()
    Image.new("RGB", (4, 4)).save(picture, "PNG")
    with xlsxwriter.Workbook("book.xlsm") as book:
        book.add_vba_project(io.BytesIO(b"macros"), is_stream=True)
        sheet = book.add_worksheet()
        sheet.write_column("A1", [0.9, 0.8])
        sheet.write_formula("B1", "=RPARALLEL(A1:A2)", book.add_format({"bold": True}))
        sheet.write_comment("B1", "a comment")
        sheet.data_validation("A1:A2", {"validate": "decimal", "criteria": "<=", "value": 1})
        sheet.conditional_format("A1:A2", {"type": "data_bar", "data_bar_2010": True})
        sheet.insert_image("D1", "picture.png", {"image_data": picture})
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Sheet1!$A$1:$A$2"})
        sheet.insert_chart("D5", chart)
    before = parts(Path("book.xlsm").read_bytes())
    assert cli("recalc", "book.xlsm").code == 0
    assert parts(Path("book.xlsm").read_bytes()) == {
        **before,
        SHEET: before[SHEET].replace(b"<v>0</v>", b"<v>0.98</v>"),
    }


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("=KAVAIL(380,38,1)", "0.990990990990991"),
        ("=RSERIES(0,9;0,8)", "0.72"),
        ("rparallel(0,1)", "1"),
        ("=WSHAPE(0,5)", "2.159"),
        ("-1+KAVAIL(380;380;1;“hot”)", "-0.4"),
        ('=RSYSTEM("2of(a;b,c)",{"a",0.5;"b",0.5;"c",0.5})', "0.5"),
        ('=CUTSETS("A*(B|C)")', "A\nB, C"),
    ],
)
def test_eval(cli, formula, printed):
    assert cli("eval", formula) == (0, printed + "\n", "")


@pytest.mark.parametrize(
    ("formula", "code", "cause"),
    [
        ("=RSERIES(0.9,95)", 1, "#NUM! RSERIES: r is 95"),
        ("=RSERIES(0.9", 2, "unfinished"),
        ("=RSERIES(B2:B6)", 2, "no cells"),
    ],
)
def test_eval_explains_what_is_wrong(cli, formula, code, cause):
    done = cli("eval", formula)
    assert (done.code, done.out, cause in done.err) == (code, "", True)


def test_the_printed_reference_has_a_true_example_of_each_function(cli):
    examples = re.findall(r"(=.*) → (.*)", cli("functions").out)
    assert len(examples) == len(CATALOGUE)
    for formula, value in examples:
        got = cli("eval", formula).out.strip()
        assert got == value or float(got) == pytest.approx(float(value), rel=1e-9)
    assert "Кількість ремонтних бригад" in cli("functions", "kavail", "--lang", "uk").out
    assert 'did you mean "KAVAIL"' in cli("functions", "kavial").err
