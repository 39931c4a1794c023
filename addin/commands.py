"""Each command of the command line: it calls the shared logic, and prints."""

import csv
import json
import sys
from argparse import Namespace
from collections.abc import Iterable
from datetime import date
from itertools import chain
from pathlib import Path
from typing import Any, Protocol

from spanlife.addin import actions
from spanlife.addin.bundle import build as windows_zip
from spanlife.addin.excel import checklist, real_excel
from spanlife.addin.excel import doctor as excel_doctor
from spanlife.addin.excel import install as excel
from spanlife.addin.libreoffice import install as libreoffice
from spanlife.addin.progress_bar import progress_bar
from spanlife.addin.tools.check import check as check_inputs
from spanlife.addin.tools.explain import explain as explain_cell
from spanlife.addin.tools.export import values_only_copy
from spanlife.addin.tools.repair import repaired_copy, summary
from spanlife.addin.upgrade.copy import UP_TO_DATE, upgraded
from spanlife.addin.validation import record
from spanlife.core import InputError, __version__
from spanlife.templates.documents.document import open_document
from spanlife.templates.writing.output import as_csv_cell, free_name, write_new


def _warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def beside(options: Namespace, ending: str) -> Path:
    return actions.destination(options.output, options.file.with_name(options.file.stem + ending))


def new(options: Namespace) -> None:
    if options.presets is None:
        path = actions.new(options.template, options.file, options.units, options.example)
        print(f"Wrote {path}")
        return
    if options.template.strip().lower() != "chloride":
        raise InputError('Only the chloride template takes --presets. Use "spanlife new chloride".')
    path = actions.destination(options.file, Path("chloride.xlsx"))
    _warn(actions.new_with_presets(open_document(options.presets), path, options.units))
    print(f"Wrote {path}")


def run(options: Namespace) -> None:
    document = open_document(options.file, options.sheet)
    report = beside(options, "-report.xlsx")
    pdf = None
    if options.pdf is not None:
        given = Path(options.pdf) if options.pdf else None
        pdf = actions.destination(given, report.with_suffix(".pdf"))
    with progress_bar() as progress:
        outcome = actions.run(document, report, options.years, options.target_beta, progress, pdf)
    print_outcome(outcome, report, options.json, pdf)


class Answer(Protocol):
    """What a command prints."""

    @property
    def warnings(self) -> tuple[str, ...]: ...

    def summary(self) -> list[str]: ...

    def as_json(self) -> dict[str, Any]: ...


def print_outcome(
    outcome: Answer, report: Path | None, as_json: bool, pdf: Path | None = None
) -> None:
    files = {kind: str(path) for kind, path in (("Report", report), ("PDF", pdf)) if path}
    if as_json:
        print(
            json.dumps({**outcome.as_json(), **{k.lower(): v for k, v in files.items()}}, indent=2)
        )
    else:
        print(*outcome.summary(), *(f"{kind}: {path}" for kind, path in files.items()), sep="\n")
    _warn(outcome.warnings)


def call(options: Namespace) -> None:
    rows, warnings = actions.call(options.function, options.arguments)
    csv.writer(sys.stdout, lineterminator="\n").writerows(map(as_csv_cell, row) for row in rows)
    _warn(warnings)


def check(options: Namespace) -> None:
    checked = check_inputs(open_document(options.file, options.sheet))
    if checked.error:
        raise InputError(checked.error)
    print("The inputs can be used, with warnings." if checked.warnings else "The inputs are OK.")
    _warn(checked.warnings)


def explain(options: Namespace) -> None:
    print(explain_cell(options.file, options.cell, options.sheet))


def export(options: Namespace) -> None:
    data = values_only_copy(options.file)
    write_new(path := beside(options, f"-values{options.file.suffix}"), data)
    print(f"Wrote {path}")


def repair(options: Namespace) -> None:
    data, count = repaired_copy(options.file)
    if count:
        write_new(path := beside(options, f"-repaired{options.file.suffix}"), data)
    print(f"{summary(count)} Wrote {path}" if count else summary(count))


def upgrade(options: Namespace) -> None:
    path = beside(options, "-format-2.xlsx")
    if (made := upgraded(options.file)) is None:
        print(UP_TO_DATE.format(options.file.name))
        return
    write_new(path, made[0])
    print(f"Wrote {path}")
    _warn(made[1])


def validate(options: Namespace) -> bool:
    """Returns whether a check failed."""
    path = actions.destination(options.output, Path("spanlife-validation.xlsx"))
    with progress_bar() as progress:
        outcomes = record.validate(progress)
    write_new(path, record.workbook(outcomes))
    failed = [f"  {o.subject}: {o.check.quantity}" for o in outcomes if not o.passes]
    print(record.verdict(outcomes), *failed, f"Record: {path}", sep="\n")
    return bool(failed)


def _for_libreoffice(options: Namespace) -> bool:
    return options.libreoffice or options.profile is not None


def install(options: Namespace) -> None:
    print(libreoffice.install(options.profile) if _for_libreoffice(options) else excel.install())


def uninstall(options: Namespace) -> None:
    for_calc = _for_libreoffice(options)
    print(libreoffice.uninstall(options.profile) if for_calc else excel.uninstall())


def doctor(options: Namespace) -> bool:
    """Returns whether there is a problem."""
    if options.excel:
        return _check_excel(options)
    if not _for_libreoffice(options) and sys.platform != "win32":
        print("The Excel add-in runs on Windows only, so this looks at LibreOffice.")
        options.libreoffice = True
    if _for_libreoffice(options):
        findings = [*libreoffice.examine(options.profile)]
    else:
        findings = [*excel_doctor.examine(), excel_doctor.EXCEL_NOT_TRIED]
    print(*findings, sep="\n")
    return any(finding.remedy for finding in findings)


def _check_excel(options: Namespace) -> bool:
    if _for_libreoffice(options) or sys.platform != "win32":
        raise InputError("--excel tries Microsoft Excel on Windows. Here, leave that option out.")
    findings = []
    for finding in chain(checklist.follow(real_excel.started), excel_doctor.examine()):
        print(finding, flush=True)
        findings.append(finding)
    lines = [f"Spanlife {__version__}, tried in Excel on {date.today()}", *map(str, findings), ""]
    path = free_name(Path.cwd() / "spanlife-excel-check.txt")
    write_new(path, "\n".join(lines).replace("\n", "\r\n").encode("utf-8-sig"))
    print(f"To send back: {path}")
    return any(finding.remedy for finding in findings)


def bundle(options: Namespace) -> None:
    path = actions.destination(options.output, Path(f"spanlife-{__version__}-windows.zip"))
    write_new(path, windows_zip.build(options.python_zip))
    print(f"Wrote {path}")
