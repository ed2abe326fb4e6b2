"""Marking answers, and finding them in what students send back."""

import os
import shutil
from pathlib import Path

import pytest

from tests.support.course import exact_answers
from tests.support.live_office import running
from tests.support.workbooks import ROOT, in_libreoffice, named, new_book, opened, saved
from xlrel.teaching.redundancy import fields, marking
from xlrel.teaching.redundancy.course import Course

TYPED = dict(
    zip(fields.ANSWERS, ["0,9987", 0.8, "99,36%", "0,7938", 0.9987, 0.96, 0.92, 0.8821, "Схема 2", "2 2 2", 0.9423])
)
FORMULAS = {
    **TYPED,
    "first_stage_1": "=RPARALLEL(R_1,R_1,R_1)",
    "first_stage_3": "=1-(1-M14)^2",
    "first_system": "=RSERIES(first_stage_1,first_stage_2,first_stage_3)",
    "second_system": "=ROUND(PRODUCT(second_stage_1,second_stage_2,second_stage_3),4)",
    "conclusion": '=IF(first_system>second_system,"scheme 5","scheme 2")',
}


def not_right(changes, cipher="502", base=TYPED, **options):
    course = Course()
    marks = marking.mark(course, course.variant(cipher), {**base, **changes}, **options)
    return {name: mark.verdict for name, mark in marks.items() if mark.verdict != "right"}


def test_exact_and_rounded_work_is_right_for_every_cipher_and_its_neighbours_are_not():
    for cipher in (f"{number:03}" for number in range(1000)):
        exact = exact_answers(cipher)
        rounded = {
            name: round(value + 1e-12, 4) if isinstance(value, float) else value for name, value in exact.items()
        }
        for stages, system in zip(fields.STAGES, fields.SYSTEMS):
            rounded[system] = round(rounded[stages[0]] * rounded[stages[1]] * rounded[stages[2]] + 1e-12, 4)
        assert not_right({}, cipher, exact) == not_right({}, cipher, rounded) == {}, cipher
        assert not_right({"first_system": exact["first_system"] + 0.0002}, cipher, exact) == {"first_system": "wrong"}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"second_system": 0.8820}, {}),
        ({"second_system": 0.8822}, {"second_system": "wrong"}),
        ({"second_system": 0.8819}, {"second_system": "wrong"}),
        ({"first_system": 0.7939}, {"first_system": "wrong"}),
        ({"first_system": True}, {"first_system": "wrong"}),
        ({"first_system": None}, {"first_system": "empty"}),
        ({"second_stage_2": 0.8, "second_system": 0.735, "conclusion": 5}, {"second_stage_2": "wrong", "second_system": "carried", "conclusion": "carried"}),
        ({"second_stage_2": 0.8, "second_system": 0.9, "conclusion": 5}, {"second_stage_2": "wrong", "second_system": "wrong", "conclusion": "wrong"}),
        ({"best_scheme": 3, "best_reliability": 0.9016}, {"best_scheme": "wrong", "best_reliability": "carried"}),
        ({"conclusion": "Scheme 2 is better than 5: 0.8820 against 0,7938"}, {}),
        ({"conclusion": "5 is better than 2"}, {"conclusion": "wrong"}),
        ({"conclusion": "2 is worse"}, {"conclusion": "unread"}),
        ({"conclusion": "equal"}, {"conclusion": "wrong"}),
        ({"conclusion": "Схеми 5 і 2 рівні"}, {"conclusion": "wrong"}),
        ({"conclusion": "рівнонадійні"}, {"conclusion": "wrong"}),
        ({"conclusion": "надёжности равны"}, {"conclusion": "wrong"}),
        ({"conclusion": "Схема 2 краща порівняно зі схемою 5"}, {}),
        ({"conclusion": "Схема 2 має вищий рівень, краща за рівнем"}, {}),
        ({"conclusion": "Схема 2 лучше по сравнению с 5"}, {}),
        ({"conclusion": "Comparing reliabilities, scheme 2 is better"}, {}),
        ({"conclusion": "Scheme 2 is better with the same units"}, {"conclusion": "unread"}),
        ({"conclusion": "With equal units, 2 is higher than 5"}, {"conclusion": "unread"}),
        ({"conclusion": "Схема 2, надёжность равна 0,882"}, {"conclusion": "unread"}),
        ({"best_scheme": 222.0}, {}),
        ({"best_scheme": 6.0}, {}),
    ],
)  # fmt: skip
def test_verdicts(changes, expected):
    assert not_right(changes) == expected


def test_the_wrong_number_of_very_reliable_units_and_a_wider_tolerance():
    exact = exact_answers("006")  # scheme 0 has four units of 0.99 in its third stage
    assert not_right({"first_stage_3": 1 - 0.01**3}, "006", exact) == {"first_stage_3": "wrong"}
    assert not_right({"first_stage_3": 1.0}, "006", exact) == {}
    assert not_right({"first_system": 0.794}, tolerance=0.001) == {}


@pytest.fixture
def handed_out(cli):
    Path("roster.csv").write_text("Name;Cipher\n" + "".join(f"Sample {letter};502\n" for letter in "ABCDEFG"))
    cli("class", "roster.csv")
    Path("back").mkdir()

    def fill(letter, answers):
        book = opened(f"class/students/Sample {letter} 502.xlsx", values=False)
        for name, value in answers.items():
            named(book, name).value = value
        return book

    return fill


def graded(cli, key="class/key.xlsx", folder="back"):
    done = cli("grade", key, folder, "--force")
    assert done.code == 0, done.err
    rows = opened("grades.xlsx").active.iter_rows(min_row=4, values_only=True)
    return done.out, {row[0][-1]: (row[2], row[3], row[4], row[16] or "") for row in rows}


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
