"""The templates, and how each is built, read and reported on."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from spanlife.core import InputError
from spanlife.core.names import look_up, quoted
from spanlife.core.progress import Progress
from spanlife.templates.chloride import assessment, case, frame, report, template
from spanlife.templates.reading.document import FORMAT_NAME, TEMPLATE_NAME, Document
from spanlife.udfs import cells


class Case(Protocol):
    """What a workbook states, read and checked."""

    @property
    def warnings(self) -> tuple[str, ...]: ...


class Outcome(Case, Protocol):
    """What running a workbook comes to."""

    def summary(self) -> list[str]: ...

    def as_json(self) -> dict[str, Any]: ...


@dataclass(frozen=True)
class Template:
    """The steps from a blank workbook to a report; each takes what the one before gives."""

    name: str
    title: str
    format: int
    build: Callable[[str], bytes]  # takes "US" or "SI"
    read: Callable[[Document, Any, Any], Case]  # with a design life and a target, or None
    assess: Callable[[Any, Progress], Outcome]
    report: Callable[[Any], bytes]


TEMPLATES = {
    frame.NAME: Template(
        frame.NAME,
        "Chloride service life",
        frame.FORMAT,
        template.build,
        case.read_case,
        assessment.assess,
        report.build,
    ),
}


def find_template(name: str) -> Template:
    return look_up(name, TEMPLATES, "template")


def template_of(document: Document) -> Template:
    """The template that a file was made from. A bare input table is a chloride case."""
    if document.area(TEMPLATE_NAME) is None:
        return TEMPLATES[frame.NAME]
    name, version = (cells.text(document.cell(n)) for n in (TEMPLATE_NAME, FORMAT_NAME))
    found = TEMPLATES.get(name)
    if found is None or version not in map(str, range(1, found.format + 1)):
        raise InputError(
            f"{document.name} is marked as template {quoted(name)}, format {quoted(version)}, "
            "which this version of Spanlife does not know. Update Spanlife, or restore those two "
            "cells at the foot of the sheet."
        )
    return found
