"""The command line's arguments. Nothing slow is imported here, so that --help is quick."""

from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path


def add_commands(command: Callable[..., ArgumentParser]) -> None:
    """Each command sets `handlers`: the module with a function of the command's name."""
    batch = command(
        "batch",
        "Rank an inventory: a sheet or CSV file with a structure on each row, or an NBI file.",
        True,
        "FILE-ranked.xlsx; end the name with .csv for CSV",
    )
    batch.set_defaults(handlers="spanlife.addin.batch.command")
    add = batch.add_argument
    add(
        "--preset",
        nargs="+",
        metavar="WORD",
        default=[],
        help="for inputs that a row leaves out: an agency and its choices, as in VDOT Northern "
        '"fly ash" "carbon steel", or a file with an input table; default: SHRP2',
    )
    add(
        "--history",
        metavar="FILE",
        type=Path,
        help="ratings to forecast from: a table of inspections, or an NBI file of other years",
    )
    add("--year", help="the year that ages are counted to; default: this year")
    add("--horizon", metavar="YEARS", help="how far to forecast the rating; default: 20")
    add("--target-beta", metavar="BETA", help="life ends when β falls to this; default: 1.3")
    add(
        "--rank-by",
        metavar="WHAT",
        help="condition, life, beta or rating; default: condition, or life if rows have their own "
        "chloride inputs",
    )
    add("--sheet", help="the sheet to read, if not the first that holds an inventory")
    add("--json", action="store_true", help="print the summary as JSON")
    add("--pdf", metavar="NEW", type=Path, help="also write the summary as a PDF")
    where = batch.add_mutually_exclusive_group().add_argument
    where("--workers", metavar="N", type=int, help="processes to use; default: one a core")
    where("--scheduler", metavar="ADDRESS", help="run on this Dask cluster instead")
    _add_backtest(command)


def _add_backtest(command: Callable[..., ArgumentParser]) -> None:
    backtest = command("backtest", "Score the rating forecast on two years of one inventory.")
    backtest.set_defaults(handlers="spanlife.addin.batch.command")
    add = backtest.add_argument
    add("early", metavar="EARLY", type=Path, help="the inventory to forecast from")
    add("late", metavar="LATE", type=Path, help="the same structures, some years later")
    add("--history", metavar="FILE", type=Path, help="ratings to fit to; default: other states'")
    add("--json", action="store_true", help="print the scores as JSON")
