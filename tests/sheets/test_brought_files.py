"""Failure records and Open-PSA models, as people bring them."""

from pathlib import Path

import pytest

from tests.support.workbooks import calculated, named, new_book, opened, saved
from xlrel.errors import Refusal
from xlrel.sheets import life_records

EXPECTED = [[310.5, "F", None, None], [420, "F", 2, None], [800, "S", None, None]]


@pytest.mark.parametrize(
    "content",
    [
        "Відмови насосів\n\n№;Кількість;Наробіток, год;Стан\n1;1;310,5;відмова\n2;2;420;відмова\n3;;800;працює\n".encode(
            "cp1251"
        ),
        b"Serial,Hours,State,Qty\r\nA1,310.5,F,1\r\n\r\nA2,420,Failed,2\r\nA3,800,S,1",
        "310,5\t1\t1\n420\t1\t2\n800\t0\t1".encode("utf-16"),
        saved(
            new_book(
                table=[
                    [],
                    [None, "Time", "Failed", "Count"],
                    [None, 310.5, True],
                    [None, 420, 1, "=1+1"],
                    [None, 800, 0],
                ]
            )
        ),
    ],
    ids=["cp1251", "commas", "no headings", "workbook"],
)
def test_records(content):
    assert life_records.read(content) == EXPECTED


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("310,1\n420,0", "commas"),
        ("Time;Censored\n310;0\n420;1", "row 2: .*write F and S"),
        ("Time;Result\n310;F\n420;S", "Result"),
        ("Start time;End time\n1;5", "End time"),
        ("Time;Status\n310;F\nabout 400;F", "row 3"),
        ("Time;Status\n", "^data has no value"),
    ],
)
def test_doubtful_records_are_refused(text, cause):
    with pytest.raises(Refusal, match=cause):
        life_records.read(text.encode())


def test_the_life_template_takes_a_file_and_then_more_rows(cli):
    lives = (54, 187, 216, 240, 244, 335, 361, 373, 375, 386)
    Path("a.csv").write_text("time,status\n" + "".join(f"{life},F\n" for life in lives))
    assert cli("template", "life", "--data", "a.csv").code == 0
    book = opened("life.xlsx", values=False)
    for column, value in zip("ABC", (500, "S", 10)):
        book["Records"][f"{column}90"] = value
    assert named(calculated(book), "shape").value == pytest.approx(1.7208, abs=5e-5)  # as the NIST handbook prints it


MODEL = """<opsa-mef><define-fault-tree name="t"><define-gate name="top"><label>x</label><or><gate name="pair"/>
<and><basic-event name="c"/><not><house-event name="off"/></not></and></or></define-gate>
<define-gate name="pair"><atleast min="2"><event name="a"/><event name="b"/></atleast></define-gate></define-fault-tree>
<define-CCF-group name="g" model="beta-factor"><members><basic-event name="a"/><basic-event name="b"/></members>
<distribution><float value="0.1"/></distribution><factor><float value="0.2"/></factor></define-CCF-group></opsa-mef>"""
DATA = """<opsa-mef><model-data><define-house-event name="off"><constant value="false"/></define-house-event>
<define-parameter name="rate"><float value="0.001"/></define-parameter><define-basic-event name="c"><exponential>
<parameter name="rate"/><system-mission-time/></exponential></define-basic-event></model-data></opsa-mef>"""


def test_import_and_draw(cli):
    Path("tree.xml").write_text(MODEL)
    Path("data.xml").write_text(DATA)
    assert "--time" in cli("import", "tree.xml", "data.xml").err
    assert cli("import", "tree.xml", "data.xml", "--time", "100").code == 0
    assert named(opened("tree.xlsx"), "probability").value == pytest.approx(1 - 0.98 * (1 - 0.08**2) * 0.904837418)
    assert (cli("draw", "tree.xlsx").code, ">pair<" in Path("tree.svg").read_text("utf-8")) == (0, True)


@pytest.mark.parametrize(
    ("old", "new"), [("beta-factor", "MGL"), ("atleast", "cardinality"), ("float", "normal-deviate")]
)
def test_import_names_what_it_cannot_represent(cli, old, new):
    Path("tree.xml").write_text(MODEL.replace(old, new))
    done = cli("import", "tree.xml")
    assert (done.code, new in done.err, Path("tree.xlsx").exists()) == (2, True, False)


def test_a_private_name_belongs_to_its_component(cli):
    event = '<define-basic-event name="e"><float value="{}"/></define-basic-event>'
    gate = '<define-gate name="{}"><or><event name="e"/>{}</or></define-gate>'
    inner = f'<define-component name="c" role="private">{gate.format("g", "")}{event.format(0.2)}</define-component>'
    outer = gate.format("top", '<gate name="c.g"/>') + event.format(0.1)
    Path("a.xml").write_text(f'<opsa-mef><define-fault-tree name="t">{outer}{inner}</define-fault-tree></opsa-mef>')
    assert cli("import", "a.xml").code == 0
    assert named(opened("a.xlsx"), "probability").value == pytest.approx(0.28)
