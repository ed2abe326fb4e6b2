"""The assignment workbook: the whole report with live formulas, or a handout with the answers left empty."""

from __future__ import annotations

from ..models.scheme import parse
from ..sheets import FOUR, GRID, PROBABILITY, Cell, Document, Formula, Ref, blocks, calc, charts, diagrams, finish, near
from . import fields
from .course import DIGITS, Course, Variant

_LABEL, _VALUE = fields.VALUE_COLUMN - 1, 5
_POWERS = str.maketrans("12345678", "¹²³⁴⁵⁶⁷⁸")


def build(course: Course, cipher: str, language: str, blank: bool = False, portable: bool = False) -> bytes:
    return finish(Report(course, course.variant(cipher), language, blank, portable).document)


class Report:
    """`places` says where each field is."""

    def __init__(self, course: Course, variant: Variant, language: str, blank: bool, portable: bool) -> None:
        self.course, self.variant, self.blank = course, variant, blank
        self.document = Document(language, portable)
        self.tr = self.document.tr
        self.page = self.document.page(self.tr("Report", "Звіт"), [*GRID, 0])
        self.places: dict[str, Ref] = {}
        self.task()
        for order in (0, 1):
            self.scheme(order)
        self.page.new_page()
        self.conclusion()
        self.starred()
        self.questions()

    def field(self, label: str, name: str, cell: Cell, remark: str = "", span: int = _VALUE) -> None:
        cell.name, cell.span = name, span
        rest = [Cell(remark, "working", len(GRID) - _LABEL - span)] if _LABEL + span < len(GRID) else []
        row = self.page.add(Cell(label, "label", _LABEL), cell, *rest, Cell(fields.TAG + name, "text"))
        self.places[name] = row[1]

    def answer(
        self, label: str, name: str, formula: str, working: str, format: str = FOUR, final: bool = False
    ) -> None:
        if self.blank:
            self.field(label, name, Cell(style="answer", format=format))
        else:
            self.field(label, name, calc(formula, format, "result" if final else "value"), working)

    def task(self) -> None:
        page, tr, (first, second) = self.page, self.tr, self.variant.schemes
        title = self.course.title[self.document.language]
        self.places["stamp"] = page.add(Cell(title, "title", len(GRID)), Cell(fields.stamp(), "text"))[1]
        page.gap(4)
        self.field(tr("Student", "Студент"), "student", Cell(style="label", format="@"), span=len(GRID) - _LABEL)
        self.field(
            tr("Cipher", "Шифр"), "cipher", Cell(self.variant.cipher, "verdict", format="@"), span=len(GRID) - _LABEL
        )
        page.heading(tr("Task", "Завдання"))
        page.text(
            tr(
                f"A system has three stages in series. Stage i has one or more identical units of reliability Ri in parallel. Find the reliability of each stage and of the system for schemes {first} and {second}, and say which scheme is better.",
                f"Система складається з трьох послідовно з'єднаних ланок. Ланка i містить один або кілька однакових паралельних елементів з імовірністю безвідмовної роботи Ri. Визначте ймовірність безвідмовної роботи кожної ланки та системи для схем {first} і {second} та зробіть висновок, яка схема краща.",
            )
        )
        if self.variant.cipher[0] == self.variant.cipher[2]:
            page.text(
                tr(
                    f"The cipher's first and last digits are equal, so the second scheme is the next one, {second}.",
                    f"Перша й остання цифри шифру однакові, тому другою взято наступну схему, {second}.",
                ),
                "note",
            )
        page.heading(tr("Data", "Вихідні дані"))
        origins = tr("first;second;third", "першою;другою;третьою").split(";")
        for stage, (name, r, origin) in enumerate(zip(fields.INPUTS, self.variant.r, origins), 1):
            label = tr(
                f"Reliability of a unit of stage {stage}, R{stage}", f"Імовірність для елемента ланки {stage}, R{stage}"
            )
            remark = tr(f"from the cipher's {origin} digit", f"за {origin} цифрою шифру")
            self.field(label, name, Cell(r, "input", format="0.00##", rule=PROBABILITY), remark)
        if self.blank:
            page.text(
                tr(
                    "Leave the yellow cells as they are. Fill in the green ones with formulas, or with numbers to four decimals.",
                    "Жовті клітинки не змінюйте. У зелені внесіть формули або числа з чотирма знаками після коми.",
                ),
                "note",
            )
        else:
            page.legend()

    def stage_formulas(self, digit: str) -> list[str]:
        counts = self.course.schemes[digit]
        return [f"RPARALLEL({','.join([r] * n)})" if n > 1 else r for r, n in zip(fields.INPUTS, counts)]

    def scheme(self, order: int) -> None:
        tr, digit = self.tr, self.variant.schemes[order]
        counts = self.course.schemes[digit]
        self.page.heading(f"{tr('Scheme', 'Схема')} {digit}")
        drawing = blocks.lay_out(parse("*".join(f"R{stage}[{n}]" for stage, n in enumerate(counts, 1))), 4)
        diagrams.draw(self.page, drawing, lambda label: f"R_{label[1:]}", "0.00##")
        for stage, (name, formula, n) in enumerate(zip(fields.STAGES[order], self.stage_formulas(digit), counts), 1):
            working = f"1 − (1 − R{stage}){str(n).translate(_POWERS)}" if n > 1 else f"R{stage}"
            label = tr(f"Reliability of stage {stage}", f"Імовірність для ланки {stage}")
            self.answer(label, name, formula, f"P{stage} = {working}")
        stages = ",".join(str(self.places[name]) for name in fields.STAGES[order])
        label = tr("Reliability of the system", "Імовірність для системи")
        self.answer(label, fields.SYSTEMS[order], f"RSERIES({stages})", "P = P1 · P2 · P3", final=True)

    def conclusion(self) -> None:
        tr, (first, second), (a, b) = self.tr, self.variant.schemes, fields.SYSTEMS
        self.page.heading(tr("Conclusion", "Висновок"))
        tie, equal = f"ROUND({a}-{b},12)=0", tr("equal", "однакові")
        label = tr("The better scheme", "Краща схема")
        if self.blank:
            remark = tr(f"its number, or the word {equal}", f"її номер або слово «{equal}»")
            self.field(label, "conclusion", Cell(style="answer"), remark)
            return
        choice = f'IF({tie},"{equal}",IF({a}>{b},{first},{second}))'
        self.answer(
            label, "conclusion", choice, tr("the one with the higher P", "та, у якої P більша"), "General", True
        )
        words = tr(
            "The schemes are equally reliable: |Scheme | is better: its reliability is | against ",
            "Схеми однаково надійні: |Схема | краща: її ймовірність безвідмовної роботи | проти ",
        ).split("|")
        sentence = (
            f'IF({tie},"{words[0]}"&FIXED({a},4),"{words[1]}"&conclusion&"{words[2]}"&FIXED(MAX({a},{b}),4)'
            f'&"{words[3]}"&FIXED(MIN({a},{b}),4))&"."'
        )
        self.page.gap(4)
        self.page.add(Cell(Formula(sentence), "verdict", len(GRID)))

    def starred(self) -> None:
        page, tr = self.page, self.tr
        page.heading(tr("Starred task: the best scheme", "Завдання із зірочкою: найкраща схема"))
        page.text(
            tr(
                "Which of these ten schemes is the most reliable with the same R1, R2 and R3?",
                "Яка з цих десяти схем найнадійніша за тих самих R1, R2 і R3?",
            )
        )
        title, reliability = tr("Scheme", "Схема"), tr("Reliability", "Імовірність")
        stages = [(tr(f"Units in stage {n}", f"Елементів у ланці {n}"), 5) for n in (1, 2, 3)]
        page.header((title, 5), *stages, (reliability, 6), (tr("Best", "Найкраща"), 4))
        every = f"$U${page.row}:$U${page.row + len(DIGITS) - 1}"
        rows = []
        for digit in DIGITS:
            system = calc(f"RSERIES({','.join(self.stage_formulas(digit))})", FOUR, span=6)
            star = calc(f'IF(ROUND(MAX({every})-U{page.row},12)=0,"★","")', span=4)
            rest = [Cell(span=6, format=FOUR), Cell(span=4)] if self.blank else [system, star]
            rows.append(page.add(*(Cell(n, span=5) for n in (int(digit), *self.course.schemes[digit])), *rest))
        digits, *_, systems, stars = zip(*rows)
        page.gap()
        best = f'INDEX({near(digits)},MATCH("★",{near(stars)},0))'
        self.answer(
            tr("The best scheme's number", "Номер найкращої схеми"),
            "best_scheme",
            best,
            tr("marked ★ above", "позначена ★ вище"),
            "General",
            True,
        )
        self.answer(
            tr("Its reliability", "Її ймовірність безвідмовної роботи"),
            "best_reliability",
            f"MAX({every})",
            tr("the highest of the ten", "найбільша з десяти"),
            final=True,
        )
        if not self.blank:
            page.highlight([digits[0], stars[-1]], f'$AA{stars[0].row}="★"')
            charts.bars(page, (tr("All ten schemes", "Усі десять схем"), title, reliability), digits, systems, 200)

    def questions(self) -> None:
        questions = self.course.questions[self.document.language]
        if questions:
            self.page.heading(self.tr("Self-check questions", "Питання для самоперевірки"))
        for number, question in enumerate(questions, 1):
            self.page.text(f"{number}. {question}")
            if self.blank:
                self.page.add(Cell(style="label", span=len(GRID)), lines=3)
