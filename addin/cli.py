"""The `spanlife` command: its arguments, and how it ends."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from spanlife.addin.batch import options as batch_options
from spanlife.addin.faults import fault_message
from spanlife.addin.studies import options as study_options
from spanlife.core import InputError, __version__


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f'{message[:1].upper()}{message[1:]}. See "{self.prog} --help".')


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="spanlife", description="Service life of reinforced concrete.")
    parser.add_argument("--version", action="version", version=f"Spanlife {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(
        name: str, summary: str, reads: bool = False, writes: str = ""
    ) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        added.set_defaults(handlers="spanlife.addin.commands")
        if reads:
            added.add_argument("file", metavar="FILE", type=Path)
        if writes:
            added.add_argument(
                "-o", "--output", metavar="NEW", type=Path, help=f"default: {writes}"
            )
        return added

    new = command("new", "Write a fresh workbook to fill in.")
    new.add_argument("template", metavar="TEMPLATE", help="chloride; or self-test, or help")
    new.add_argument("file", metavar="FILE", nargs="?", type=Path, help="default: TEMPLATE.xlsx")
    new.add_argument("--units", default="US", help="US (the default) or SI")
    new.add_argument("--presets", metavar="LIST", type=Path, help='from "spanlife new presets"')
    new.add_argument("--example", action="store_true", help="filled in with a worked example")

    run = command("run", "Assess a workbook or a CSV input table.", True, "FILE-report.xlsx")
    run.add_argument("--json", action="store_true", help="print the results as JSON")
    run.add_argument("--years", help="design life; default: the workbook's, or 100")
    run.add_argument("--target-beta", metavar="BETA", help="default: the workbook's, or 1.3")
    run.add_argument(
        "--pdf", metavar="PDF", nargs="?", const="", help="a PDF too; default: FILE-report.pdf"
    )

    study_options.add_commands(command)
    batch_options.add_commands(command)

    call = command("call", "Evaluate a worksheet function and print the result as CSV.")
    call.add_argument("function", metavar="FUNCTION", help="such as FIB_BETA")
    call.add_argument(
        "arguments",
        metavar="ARG",
        nargs=argparse.REMAINDER,
        help='a number, a word, "" for a blank, a list like "{50;100}", or a .csv or .xlsx file',
    )

    check = command("check", "Say what is wrong or doubtful in a file's inputs.", True)
    explain = command("explain", "Give the message behind a cell of a workbook.", True)
    explain.add_argument("cell", metavar="CELL", help="such as B9")
    for each in (run, check, explain):
        each.add_argument("--sheet", help="the one sheet to read, in a workbook of several")
    command("export", "Write a values-only copy of a workbook.", True, "FILE-values.xlsx")
    command(
        "repair", "Write a copy with its links to the add-in mended.", True, "FILE-repaired.xlsx"
    )

    command(
        "upgrade", "Write a copy of a workbook in the current format.", True, "FILE-format-2.xlsx"
    )

    command("validate", "Repeat the published checks here.", writes="spanlife-validation.xlsx")

    doctor = command("doctor", "Say why cells do not calculate, and what to do.")
    doctor.add_argument("--excel", action="store_true", help="try the add-in in a new Excel too")
    for each in (
        command("install", "Install the add-in for this user."),
        command("uninstall", "Remove the add-in."),
        doctor,
    ):
        each.add_argument("--libreoffice", action="store_true", help="for LibreOffice, not Excel")
        each.add_argument(
            "--profile", type=Path, help="LibreOffice's profile, if not the usual one"
        )
    bundle = command("bundle", "Build the Windows zip.", writes="spanlife-VERSION-windows.zip")
    bundle.add_argument(
        "--python-zip", metavar="ZIP", type=Path, help="python.org's embeddable zip"
    )
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 for an answer, whatever the verdict, 2 for bad input and 1 for other failures."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows code page has no β
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        options = _parser().parse_args(arguments)
        handlers = importlib.import_module(options.handlers)  # only now, so that --help is quick
        failed = getattr(handlers, options.command)(options)
        sys.stdout.flush()
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception as error:
        print(fault_message(error), file=sys.stderr)
        return 1
    return 1 if failed else 0
