"""Finding the answers, and their student, in what is sent back."""

import io
import json
import os
import shutil
import zipfile
from pathlib import Path

import pytest

from tests.support.course import FORMULAS, TYPED, graded
from tests.support.live_office import running
from tests.support.workbooks import ROOT, in_libreoffice, named, new_book, opened, saved, zipped
from xlrel.books import archives


def test_a_folder_of_everything(cli, handed_out):
    handed_out("A", TYPED).save("back/renamed.xlsx")
    moved = handed_out("B", {**TYPED, "first_stage_1": "=1-0.11^3"})
    moved.active.merged_cells.ranges.clear()
    moved.active.insert_rows(12, 3)  # unlike a spreadsheet, openpyxl leaves the names behind
    moved.active.insert_cols(2, 1)
    moved.save("back/b.xlsx")
    handed_out("C", {**FORMULAS, "R_1": 0.5}).save("back/c.xlsx")
    handed_out("D", {**TYPED, "conclusion": 5}).save("back/d old.xlsx")
    os.utime("back/d old.xlsx", (1e9, 1e9))
    handed_out("D", {**FORMULAS, "best_reliability": "=IFERROR([1]Key!A1,0.9423)"}).save("back/d new.xlsx")
    handed_out("A", {**FORMULAS, "student": "Sample E"}).save("back/e.xlsx")
    handed_out("F", FORMULAS).save("back/f.xlsx")
    shutil.copy("class/key.xlsx", "back")
    Path("back/broken.xlsx").write_bytes(Path("back/f.xlsx").read_bytes()[:3000])
    Path("back/photo.jpg").write_bytes(b"\xff\xd8")
    new_book({"A1": 1}).save("back/other.xlsx")
    said, rows = graded(cli)
    assert rows["A"] == rows["B"] == rows["F"] == ("marked", 14, 0, "")
    assert rows["C"][:3] == ("check", 12, 1)
    assert "Input changed: R1 is 0.5, not 0.89" in rows["C"][3]
    assert "Scheme 5, stage 1: 0.875, should be 0.998669" in rows["C"][3]
    assert rows["D"][:2] == ("check", 13)
    assert ("d old.xlsx (12)" in rows["D"][3], "links are never followed" in rows["D"][3]) == (True, True)
    assert rows["E"] == ("check", 14, 0, "Made from the handout of Sample A")
    assert rows["G"][:2] == ("missing", None)
    assert [row[0] for row in opened("grades.xlsx").worksheets[1].values][2:] == [
        "broken.xlsx",
        "other.xlsx",
        "photo.jpg",
    ]
    assert ("Missing: Sample G" in said, "Marked 6 of 7" in said) == (True, True)


def test_rows_and_columns_inserted_and_saved_by_libreoffice(cli, handed_out, with_extension, tmp_path):
    for letter in "AB":
        handed_out(letter, FORMULAS).save(f"{letter}.xlsx")
    script = """
for source, target in given:
    document = load(source)
    sheet = document.Sheets.getByIndex(0)
    sheet.Rows.insertByIndex(12, 4)
    sheet.Columns.insertByIndex(0, 2)
    sheet.Name = "Мій 'звіт' 1"
    save(document, target)
"""
    with running() as run:
        run(script, [[tmp_path / "A.xlsx", tmp_path / "back/a.xlsx"], [tmp_path / "B.xlsx", tmp_path / "back/b.ods"]])
    resaved = in_libreoffice(Path("class/key.xlsx").read_bytes(), tmp_path, "ods")
    rows = graded(cli, resaved)[1]
    assert rows["A"] == rows["B"] == ("marked", 14, 0, "")


@pytest.mark.parametrize("kind", ["xlsx", "ods"])
def test_our_formulas_saved_as_name_errors_are_calculated_afresh(cli, handed_out, without_extension, tmp_path, kind):
    shutil.copy(in_libreoffice(saved(handed_out("A", FORMULAS)), tmp_path, kind), "back")
    assert graded(cli)[1]["A"] == ("marked", 14, 0, "")


def test_the_key_is_not_overwritten_and_must_be_a_key(cli, handed_out):
    assert cli("grade", "class/key.xlsx", "back", "-o", "class/key.xlsx", "--force").code == 2
    assert "not a key" in cli("grade", "class/students/Sample A 502.xlsx", "back").err
    assert "no such folder" in cli("grade", "class/key.xlsx", "nowhere").err


def test_files_of_format_1_are_graded_for_ever(cli):
    folder = ROOT / "tests" / "formats" / "1"
    assert graded(cli, folder / "key.xlsx", folder / "returned")[1]["A"][:3] == ("marked", 13, 1)
    assert cli("class", folder / "roster.csv", "--course", folder / "course.toml").code == 0


def test_a_handout_has_a_drop_down_for_each_choice(handed_out):
    book = handed_out("A", {})
    lists = {
        str(rule.sqref): rule.formula1 for rule in book.active.data_validations.dataValidation if rule.type == "list"
    }
    assert lists == {
        named(book, "conclusion").coordinate: '"5,2,equal"',
        named(book, "best_scheme").coordinate: '"1,2,3,4,5,6,7,8,9,0"',
    }


def test_cells_inserted_deleted_and_dragged_in_libreoffice(cli, handed_out, live, tmp_path):
    for letter in "ABCDEF":
        handed_out(
            letter, {**TYPED, "first_system": "=M31*M32*M33", "first_stage_1": 0.9987, "first_stage_3": 0.9936}
        ).save(f"{letter}.xlsx")
    script = """
DOWN, UP = uno.Enum("com.sun.star.sheet.CellInsertMode", "DOWN"), uno.Enum("com.sun.star.sheet.CellDeleteMode", "UP")
for letter in "ABCDEF":
    document = load(f"{given}/{letter}.xlsx")
    sheet = document.Sheets.getByIndex(0)
    at = sheet.getCellRangeByName
    if letter == "A":
        sheet.insertCells(at("A30:AD30").RangeAddress, DOWN)
    if letter == "B":
        sheet.removeRange(at("A29:AD30").RangeAddress, UP)
    if letter == "C":
        sheet.moveRange(at("AG40").CellAddress, at("M34:Q34").RangeAddress)
    if letter == "D":  # the answers slide past their labels
        sheet.moveRange(at("M32").CellAddress, at("M31:Q34").RangeAddress)
    if letter == "E":
        sheet.Rows.removeByIndex(56, 1)
    if letter == "F":
        sheet.Columns.insertByIndex(20, 5)
    save(document, f"{given}/back/{letter}.xlsx")
"""
    live(script, tmp_path)
    rows = graded(cli)[1]
    assert [rows[letter][:2] for letter in "ABCDEF"] == [("marked", 14)] * 3 + [
        ("check", 9),
        ("check", 12),
        ("marked", 14),
    ]


def test_files_that_are_not_the_students_handout_and_work_beside_the_cells(cli, handed_out):
    cli("assign", "502", "-o", "back/Sample A")
    pasted = new_book(table=[row[:30] for row in handed_out("B", TYPED).active.iter_rows(values_only=True)])
    for row in pasted.active.iter_rows():
        for cell in row:
            cell.value = None if str(cell.value).startswith("=") else cell.value
    pasted.save("back/pasted.xlsx")
    beside = handed_out("C", {**TYPED, "conclusion": None})
    beside.active["AG57"] = 2
    beside.save("back/c.xlsx")
    apart = handed_out("D", {})
    apart.create_sheet()["A1"] = "=0.89*0.8"
    apart.save("back/d.xlsx")
    skipping = handed_out("E", {**TYPED, "conclusion": None})
    skipping.active["U64"], skipping.active["A80"] = 0.7359, "Болт: R = 0,99, але він не система"
    skipping.save("back/e.xlsx")
    twice = handed_out("F", TYPED)
    twice.copy_worksheet(twice.active)["M34"] = 0.5
    twice.save("back/f.xlsx")
    rows = graded(cli)[1]
    assert [rows[letter][:2] for letter in "ABCDEF"] == [
        ("check", None),
        ("check", 14),
        ("check", 12),
        ("check", None),
        ("marked", 12),
        ("check", 14),
    ]
    assert "solved report" in rows["A"][3]
    assert ("Sample E", "Болт: R = 0,99, але він не система") in [
        row[:2] for row in opened("grades.xlsx")["Self-check"].values
    ]


def statuses(cli, source):
    done = cli("grade", "class/key.xlsx", source, "--json", "--force")
    report = json.loads(done.out)
    return "".join(s["status"][0].upper() if s["total"] == 14 else s["status"][0] for s in report["students"]), report[
        "unmatched"
    ]


def test_a_zip_as_moodle_gives_it(cli, handed_out, tmp_path):
    def folder(letter):
        return f"{letter} Sample_{ord(letter)}_assignsubmission_file"

    work = {letter: saved(handed_out(letter, TYPED)) for letter in "ABE"}
    members = {
        f"{folder('A')}/../../../escaped.xlsx": work["A"],
        f"{folder('A')}/photo.jpg": b"\xff\xd8",
        f"{folder('B')}_/one.zip": zipped({"two.zip": zipped({"/b.xlsx": work["B"], "__MACOSX/._b.xlsx": b""})}),
        f"{folder('C')}_report.pdf": b"%PDF",
        f"{folder('D')}/copy.xlsx": work["E"],
        f"{folder('F')}/deep.zip": zipped({"2.zip": zipped({"3.zip": zipped({"f.xlsx": b""})})}),
        "Nobody Known_1_assignsubmission_file/x.pdf": b"%PDF",
    }
    Path("all.zip").write_bytes(zipped(members))
    found, unmatched = statuses(cli, "all.zip")
    assert (found, [file["file"] for file in unmatched]) == ("MMcCCcm", ["Nobody Known_1_assignsubmission_file/x.pdf"])
    assert not list(tmp_path.parent.rglob("escaped.xlsx"))
    Path("all.zip").write_bytes(zipped(members)[:5000])
    assert "cut short" in cli("grade", "class/key.xlsx", "all.zip", "--force").err


def test_one_students_bomb_costs_nobody_else(cli, handed_out, monkeypatch):
    monkeypatch.setattr(archives, "MAX_FILE_BYTES", 1 << 20)
    many = zipped({str(number): b"" for number in range(2001)})
    members = {
        "Sample A/many.zip": many,
        "Sample B/large.xlsx": bytes(2 << 20),
        "Sample C/c.xlsx": saved(handed_out("C", TYPED)),
    }
    Path("all.zip").write_bytes(zipped(members))
    assert statuses(cli, "all.zip") == ("ccMmmmm", [])
    assert all("which is the limit" in graded(cli, folder="all.zip")[1][letter][3] for letter in "AB")


def test_names_in_a_zip_from_cyrillic_windows(tmp_path):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("xxxxxx/a.pdf", b"")
    (tmp_path / "a.zip").write_bytes(output.getvalue().replace(b"xxxxxx", "Зразок".encode("cp866")))
    assert [member.parts for member in archives.walk(tmp_path / "a.zip", [])] == [("Зразок", "a.pdf")]


def test_xls_is_read_by_its_saved_values(cli, handed_out, without_extension, tmp_path):
    for letter, answer in (("A", "=1-(1-M12)^3"), ("B", "=RPARALLEL(M12,M12,M12)")):
        old = in_libreoffice(saved(handed_out(letter, {**TYPED, "first_stage_1": answer})), tmp_path, "xls")
        shutil.copy(old, f"back/{letter}.xls")
    rows = graded(cli)[1]
    assert (rows["A"][:2], rows["B"][:2]) == (("marked", 14), ("check", 13))
