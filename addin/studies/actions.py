"""Running a study and writing its report, for the buttons and the command line alike."""

from pathlib import Path
from typing import Any

from spanlife.addin.studies.source import Source
from spanlife.core import InputError
from spanlife.core.progress import Progress, silent
from spanlife.templates.factorial import anova_form
from spanlife.templates.factorial import form as factorial_form
from spanlife.templates.factorial.findings import POWER_NAME
from spanlife.templates.forms import Form
from spanlife.templates.forms.form import Run
from spanlife.templates.sensitivity import common
from spanlife.templates.sensitivity import form as sensitivity_form
from spanlife.templates.writing.frame import YEARS_NAME
from spanlife.templates.writing.output import write_new
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.sensitivity.levels import khan_levels


def require_table(source: Source) -> None:
    if source.has_runs:
        raise InputError(
            f"{source.entries.origin} has no input table: no row reads {', '.join(HEADER)}. Add "
            "that header, or start from a template."
        )


def with_khans_levels(source: Source) -> Source:
    return source.with_levels(*khan_levels(common.read_study(source.entries)))


def _report(
    form: Form, source: Source, given: dict[str, Any], report: Path, progress: Progress
) -> Run:
    try:
        run = form.assess(source.filled(form, given), progress)
    except InputError as error:
        error.args = (f"{source.entries.origin}: {error}",)
        raise
    data = form.report(run)
    progress(0.9, "writing the report")
    write_new(report, data)
    return run


def sensitivity(
    source: Source, report: Path, years: Any = None, progress: Progress = silent
) -> Run:
    require_table(source)
    return _report(sensitivity_form.FORM, source, {YEARS_NAME: years}, report, progress)


def factorial(
    source: Source, report: Path, years: Any = None, power: Any = None, progress: Progress = silent
) -> Run:
    """The model is run if the source has an input table. Otherwise its runs are analysed."""
    if years is not None:
        require_table(source)
    form = anova_form.FORM if source.has_runs else factorial_form.FORM
    return _report(form, source, {YEARS_NAME: years, POWER_NAME: power}, report, progress)
