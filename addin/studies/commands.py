"""The sensitivity and factorial commands."""

from argparse import Namespace

from spanlife.addin.commands import beside, print_outcome
from spanlife.addin.progress_bar import progress_bar
from spanlife.addin.studies import actions
from spanlife.addin.studies.source import Source, read_source
from spanlife.core import InputError
from spanlife.core.names import quoted
from spanlife.templates.documents.document import open_document
from spanlife.udfs.reading import cells
from spanlife.udfs.sensitivity.levels import as_levels


def _varied(text: str) -> list[str | None]:
    name, _, levels = text.partition("=")
    if "=" in text and levels.count(":") != 1:
        raise InputError(f'--vary is {quoted(text)}. Write it as "Cover=2:4", or as "Cover".')
    return [name, None, *(levels.split(":") if levels else (None, None))]


def _source(options: Namespace) -> Source:
    source = read_source(open_document(options.file, options.sheet))
    if options.vary or options.levels or options.khan:
        actions.require_table(source)
    if options.levels:
        document = open_document(options.levels)
        area = document.whole_sheet()
        return source.with_levels(cells.from_row(document.values(area), area.top))
    if options.vary:
        return source.with_levels(as_levels([_varied(text) for text in options.vary]))
    return actions.with_khans_levels(source) if options.khan else source


def sensitivity(options: Namespace) -> None:
    source, report = _source(options), beside(options, "-sensitivity.xlsx")
    with progress_bar() as progress:
        run = actions.sensitivity(source, report, options.years, progress)
    print_outcome(run, report, options.json)


def factorial(options: Namespace) -> None:
    source, report = _source(options), beside(options, "-factorial.xlsx")
    with progress_bar() as progress:
        run = actions.factorial(source, report, options.years, options.transform, progress)
    print_outcome(run, report, options.json)
