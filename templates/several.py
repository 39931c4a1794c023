"""A workbook of several designs: one verdict on them all, and one report."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.core.progress import Progress
from spanlife.core.verdict import Verdict, of_several
from spanlife.templates.documents.document import Document
from spanlife.templates.forms.form import Form, Run
from spanlife.templates.forms.report import write_report
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.writing import frame
from spanlife.templates.writing.book import Book, Page, text_height

MOST_DESIGNS = 50
_WORST_FIRST = ("fail", "doubtful", "pass", "none")


@dataclass(frozen=True)
class Several:
    """Each design's outcome, by the title of its sheet."""

    origin: str
    fields: Mapping[str, str]
    outcomes: Mapping[str, Run]

    @property
    def verdict(self) -> Verdict:
        return of_several({title: run.verdict for title, run in self.outcomes.items()}, "designs")

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.verdict.warnings

    def summary(self) -> list[str]:
        lines = [self.verdict.words]
        for title, outcome in self.outcomes.items():
            verdict, *results = outcome.summary()
            lines += [f"{title}: {verdict}", *results]
        return lines

    def as_json(self) -> dict[str, Any]:
        """The figures at the top are those of the design that fares worst."""
        elements = [{"name": title, **each.as_json()} for title, each in self.outcomes.items()]
        worst = min(elements, key=_worst_first)
        return {
            **{key: value for key, value in worst.items() if key != "name"},
            **frame.verdict_json(self.verdict),
            "governing": worst["name"],
            "elements": elements,
        }


def _worst_first(element: Mapping[str, Any]) -> tuple[int, float]:
    margin = (element.get("beta") or 0) - element.get("target_beta", 0)
    return _WORST_FIRST.index(element["status"]), margin


def assess_all(
    template: Form, designs: Sequence[Document], years: Any, target: Any, progress: Progress
) -> Several:
    origin = designs[0].name
    if len(designs) > MOST_DESIGNS:
        raise InputError(
            f"{origin} has {len(designs)} designs, and the limit is {MOST_DESIGNS}. Split the "
            "workbook, or choose one with --sheet."
        )
    cases = {}
    for design in designs:
        assert design.sheet is not None
        try:
            cases[design.sheet.title] = template.read(design, years, target)
        except InputError as error:
            cause = str(error).removeprefix(f"{origin}: ")
            raise InputError(f"{origin}, sheet {quoted(design.sheet.title)}: {cause}") from None
    outcomes = {}
    for number, (title, case) in enumerate(cases.items()):

        def share(done: float, step: str, before: int = number) -> None:
            progress(0.9 * (before + done) / len(cases), step)

        outcomes[title] = template.assess(case, share)
    fields = {name: designs[0].text(name) for name in frame.FIELDS if name != "element"}
    return Several(origin, fields, outcomes)


def add_report(book: Book, template: Form, several: Several) -> None:
    """A page with the verdict on all, then each design's own report."""
    book.reserve(several.outcomes)
    page = Page(book, "Summary", frame.WIDTHS)
    book.local_to = page.title
    frame.heading(page, template.heading, "Report on every design", several.fields)
    book.local_to = None
    frame.report_verdict(page, several.verdict)
    sheet = Sheet(page, frame.RESULTS_TOP)
    sheet.section("Designs", "Each has a sheet of its own, with its inputs, results and method.")
    for title, outcome in several.outcomes.items():
        row, words = sheet.row, outcome.verdict.words
        page.put(f"A{row}", title, "label wrapped")
        beta = outcome.as_json().get("beta")
        page.put(f"B{row}", None if beta is None else f"β = {beta:.3f}")
        page.put(sheet.across(2), words, "wrapped")
        page.height(row, max(20, text_height(words, sum(frame.WIDTHS[2:]))))
        frame.colour_by_verdict(page, f"A{row}:H{row}", f"$C${row}")
    sheet.warnings(several.warnings, several.origin)
    frame.signatures(page, sheet.take(2) + 1)
    for number, (title, outcome) in enumerate(several.outcomes.items(), 1):
        book.start_design(title, number)
        write_report(book, template.described(outcome))
