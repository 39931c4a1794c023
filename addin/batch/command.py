"""The commands `spanlife batch` and `spanlife backtest`."""

import sys
from argparse import Namespace

from spanlife.addin import actions
from spanlife.addin.batch import report, summary
from spanlife.addin.batch.backtest import scored
from spanlife.addin.batch.listing import Listing
from spanlife.addin.batch.run import Request, run_batch
from spanlife.addin.batch.workers import MAX_WORKERS
from spanlife.addin.commands import print_outcome
from spanlife.addin.progress_bar import progress_bar
from spanlife.core import InputError
from spanlife.templates.forms import Findings
from spanlife.templates.inventory.columns import SETTINGS
from spanlife.templates.writing.output import write_new


def batch(options: Namespace) -> None:
    if options.workers is not None and not 1 <= options.workers <= MAX_WORKERS:
        raise InputError(f"--workers is {options.workers}. Enter 1 to {MAX_WORKERS}.")
    as_csv = options.output and options.output.suffix.lower() == ".csv"
    name = f"{options.file.stem}-ranked.{'csv' if as_csv else 'xlsx'}"
    output = actions.destination(options.output, options.file.parent / name)
    pdf = options.pdf and actions.destination(options.pdf, output.with_suffix(".pdf"))
    settings = {setting.name: getattr(options, setting.name) for setting in SETTINGS}
    request = Request(
        options.file, output, options.preset, settings, options.sheet,
        workers=options.workers, scheduler=options.scheduler or "",
    )  # fmt: skip
    try:
        with progress_bar() as progress:
            outcome = run_batch(request, progress)
    except KeyboardInterrupt:
        print("Stopped. Run the same command again to resume.", file=sys.stderr)
        raise
    if pdf:
        write_new(pdf, report.as_pdf(outcome))
    report_findings = Findings(
        outcome.verdict,
        outcome.results,
        [summary.worst(outcome, Listing(outcome))],
        warnings=tuple(outcome.warnings),
        data=summary.as_json(outcome),
    )
    if outcome.resumed:
        print(f"Resumed: {outcome.resumed:,} designs were already done.", file=sys.stderr)
    print_outcome(report_findings, output, options.json, pdf)


def backtest(options: Namespace) -> None:
    findings = scored(options.early, options.late, options.history)
    print_outcome(findings, None, options.json)
