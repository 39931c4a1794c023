"""Running the checks, and the record of them as a workbook or a page of the manual.

For maintainers: `python -m spanlife.addin.validation.record > docs/validation.md`.
"""

import datetime
import math
import platform
import sys
import sysconfig
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy
import scipy

from spanlife.addin.validation.check import Check, all_checks
from spanlife.core import InputError, __version__
from spanlife.core.progress import Progress, silent
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.writing.book import Book, Page
from spanlife.udfs.registry import collecting

_HOW = (
    "A check passes when Spanlife's value is within the tolerance of the reference. Where a "
    "publication prints a value that its own method does not give, the reference is a closed form "
    "or a separate implementation, and the reason is stated. No model is tuned to a reference."
)
_COLUMNS = (
    ("Quantity", 42),
    ("Source", 32),
    ("Published", 11),
    ("Reference", 11),
    ("Spanlife", 11),
    ("Difference", 11),
    ("Tolerance", 11),
    ("Result", 8),
    ("Why the published value differs", 42),
)


@dataclass(frozen=True)
class Outcome:
    """`ours` is words where the calculation gave no number."""

    subject: str
    check: Check
    ours: float | str

    @property
    def difference(self) -> float | None:
        return None if isinstance(self.ours, str) else self.ours - self.check.expected

    @property
    def passes(self) -> bool:
        return self.difference is not None and abs(self.difference) <= self.check.tolerance


def _computed(check: Check) -> float | str:
    try:
        with collecting():
            value = check.compute()
    except InputError as error:
        return str(error)
    return str(value) if isinstance(value, str) or not math.isfinite(value) else float(value)


def validate(progress: Progress = silent) -> list[Outcome]:
    checks = [(subject, check) for subject, each in all_checks().items() for check in each]
    outcomes = []
    for done, (subject, check) in enumerate(checks):
        progress(done / len(checks), subject)
        outcomes.append(Outcome(subject, check, _computed(check)))
    return outcomes


def verdict(outcomes: Sequence[Outcome]) -> str:
    failed = sum(not outcome.passes for outcome in outcomes)
    if failed:
        return f"Does not pass {failed} of {len(outcomes)} checks: do not rely on this installation"
    return f"Meets all {len(outcomes)} checks"


def workbook(outcomes: Sequence[Outcome]) -> bytes:
    now = datetime.datetime.now().astimezone()
    book = Book("Spanlife validation record", created=now.astimezone(datetime.UTC))
    headings, widths = zip(*_COLUMNS, strict=True)
    page = Page(book, "Validation", widths)
    sheet = Sheet(page, 1)
    machine = (
        f"Spanlife {__version__} on {now:%Y-%m-%d}; {sysconfig.get_platform()}, "
        f"Python {platform.python_version()}, numpy {numpy.__version__}, scipy {scipy.__version__}"
    )
    for text, style, height in (
        ("Validation record", "title", 30),
        (machine, "subtitle", 19),
        (verdict(outcomes), "verdict", 40),
    ):
        page.height(sheet.row, height)
        page.put(sheet.across(), text, style)
    page.name("verdict", "A3")
    page.highlight("A3:I3", "TRUE", "good" if all(o.passes for o in outcomes) else "bad")
    page.paragraph(sheet.across(), _HOW, "note")
    page.put_row(sheet.take(), headings, ["column"] * 2 + ["column right"] * 5 + ["column"] * 2)
    page.raw.repeat_rows(4)
    page.raw.freeze_panes(5, 0)
    for subject, group in groupby(outcomes, lambda outcome: outcome.subject):
        sheet.section(subject)
        for outcome in group:
            check, row = outcome.check, sheet.take()
            numbers = check.printed, check.expected, outcome.ours, outcome.difference
            values = (
                *(check.quantity, check.source),
                *(float(f"{n:.6g}") if isinstance(n, float) else n for n in numbers),
                *(check.tolerance, "Pass" if outcome.passes else "FAIL", check.reason),
            )
            styles = ["figure"] * 3 + ["figure:0.0E+00"] * 2
            page.put_row(row, values, ["cell", "cell", *styles, "cell", "cell"])
            sheet.fit(row, values)
    page.highlight(f"A6:I{sheet.row}", '$H6="FAIL"', "bad")
    return book.close()


def _to_tolerance(value: float | str, check: Check) -> str:
    """Enough digits to show the tolerance, and at most six."""
    if isinstance(value, str):
        return value
    if abs(value) < check.tolerance / 100:
        return "0"
    digits = math.log10(abs(value) / check.tolerance) + 2 if check.tolerance else 6
    return f"{float(f'{value:.{min(max(math.ceil(digits), 2), 6)}g}'):g}"


def markdown(outcomes: Sequence[Outcome]) -> str:
    lines = [
        "# Validation\n",
        "<!-- Generated: python -m spanlife.addin.validation.record > docs/validation.md -->\n",
        "`spanlife validate`, or the Validate button, repeats these checks on your own machine and "
        f"writes them to a workbook. The tests run the same ones. {_HOW}\n",
        "Comparisons that need another program, such as OpenTURNS or PHREEQC, are on each model's "
        "page.",
    ]
    for subject, group in groupby(outcomes, lambda outcome: outcome.subject):
        lines += [
            f"\n## {subject}\n",
            "| Quantity | Source | Reference | Spanlife | Published, where it differs |",
            "|---|---|---|---|---|",
        ]
        reason = None
        for outcome in group:
            check = outcome.check
            why = "As above." if check.reason and check.reason == reason else check.reason
            printed = "" if check.printed is None else f"{check.printed:g}."
            reference = f"{check.expected:.6g} ± {check.tolerance:.1g}"
            cells = check.quantity, check.source, reference, _to_tolerance(outcome.ours, check)
            row = (*cells, f"{printed} {why}".strip())
            lines.append(f"| {' | '.join(cell.replace('|', '¦') for cell in row)} |")
            reason = check.reason
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(markdown(validate()).encode())
