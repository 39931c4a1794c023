"""The `spanlife` command."""

import argparse
import csv
import io
import json
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NoReturn

from spanlife.core import InputError, __version__


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f'{message[:1].upper()}{message[1:]}. See "{self.prog} --help".')


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="spanlife", description="Service life of reinforced concrete.")
    parser.add_argument("--version", action="version", version=f"Spanlife {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, action: Any, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        added.set_defaults(action=action)
        return added

    new = command("new", _new, "Write a fresh workbook to fill in.")
    new.add_argument("template", metavar="TEMPLATE", help="chloride")
    new.add_argument("file", metavar="FILE", nargs="?", type=Path, help="default: TEMPLATE.xlsx")
    new.add_argument("--units", default="US", help="US (the default) or SI")

    run = command("run", _run, "Assess a filled workbook or a CSV input table, and write a report.")
    run.add_argument("file", metavar="FILE", type=Path, help="a .xlsx or .csv file")
    run.add_argument(
        "-o", "--output", metavar="REPORT", type=Path, help="default: FILE-report.xlsx"
    )
    run.add_argument("--json", action="store_true", help="print the results as JSON")
    run.add_argument("--years", help="design life; default: the workbook's, or 100")
    run.add_argument("--target-beta", metavar="BETA", help="default: the workbook's, or 1.3")
    run.add_argument("--sheet", help="the sheet to read, if several hold a design")

    call = command("call", _call, "Evaluate a worksheet function and print the result as CSV.")
    call.add_argument("function", metavar="FUNCTION", help="such as FIB_BETA")
    call.add_argument(
        "arguments",
        metavar="ARG",
        nargs=argparse.REMAINDER,
        help='a number, a word, "" for a blank, a list like "{50;100}", or a .csv or .xlsx file',
    )
    return parser


def _warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def _new(options: argparse.Namespace) -> None:
    from spanlife.addin import actions

    print(f"Wrote {actions.new(options.template, options.file, options.units)}")


def _run(options: argparse.Namespace) -> None:
    from spanlife.addin import actions

    done = actions.run(
        options.file, options.output, options.years, options.target_beta, options.sheet
    )
    if options.json:
        print(json.dumps({**done.outcome.as_json(), "report": str(done.report)}, indent=2))
    else:
        print(*done.outcome.summary(), f"Report: {done.report}", sep="\n")
    _warn(done.outcome.warnings)


def _as_csv_cell(cell: Any) -> Any:
    """Text that a spreadsheet would take for a formula is marked as text."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell


def _call(options: argparse.Namespace) -> None:
    from spanlife.addin import actions

    rows, warnings = actions.call(options.function, options.arguments)
    csv.writer(sys.stdout, lineterminator="\n").writerows(map(_as_csv_cell, row) for row in rows)
    _warn(warnings)


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 for an answer, whatever the verdict, 2 for bad input and 1 for a fault of ours."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows code page has no β
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        options = _parser().parse_args(arguments)
        options.action(options)
        sys.stdout.flush()
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except Exception as error:
        if os.environ.get("SPANLIFE_DEBUG"):
            raise
        print(
            f"Spanlife {__version__} failed through a fault of its own ({type(error).__name__}). "
            "Your files are unchanged. Please report this, with the file that caused it.",
            file=sys.stderr,
        )
        return 1
    return 0
