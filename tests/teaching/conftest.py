from pathlib import Path

import pytest

from tests.support.workbooks import named, opened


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
