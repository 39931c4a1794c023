"""The templates, and how each is built, read and reported on."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from spanlife.core import InputError
from spanlife.core.names import did_you_mean, name_key, quoted
from spanlife.templates.chloride import assessment, case, frame, report, template
from spanlife.templates.reading.document import FORMAT_NAME, TEMPLATE_NAME, Document
from spanlife.udfs import cells


class Outcome(Protocol):
    """What running a workbook comes to."""

    @property
    def warnings(self) -> tuple[str, ...]: ...

    def summary(self) -> list[str]: ...

    def as_json(self) -> dict[str, Any]: ...


@dataclass(frozen=True)
class Template:
    """`build` takes "US" or "SI"; `run` takes a document, and a design life and target or None."""

    name: str
    format: int
    build: Callable[[str], bytes]
    run: Callable[[Document, Any, Any], Outcome]
    report: Callable[[Any], bytes]


TEMPLATES = {
    frame.NAME: Template(
        frame.NAME,
        frame.FORMAT,
        template.build,
        lambda *given: assessment.assess(case.read_case(*given)),
        report.build,
    ),
}


def find_template(name: str) -> Template:
    names = {name_key(known): known for known in TEMPLATES}
    if name_key(name) not in names:
        raise InputError(
            f"There is no template {quoted(name)}.{did_you_mean(name, names)} "
            f"The templates are: {', '.join(TEMPLATES)}."
        )
    return TEMPLATES[names[name_key(name)]]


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
