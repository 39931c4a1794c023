"""An assessment workbook, read and checked."""

from dataclasses import dataclass

from spanlife.core.decision.checks import completed
from spanlife.core.entries import Entries
from spanlife.core.field_data.structure import Structure
from spanlife.core.verdict import Note
from spanlife.templates import forms
from spanlife.templates.field_data import laboratory, options, site
from spanlife.templates.field_data.parts import Part
from spanlife.udfs.decision.functions import read_options
from spanlife.udfs.field_data.fib_cores import index_of
from spanlife.udfs.field_data.structure import read_structure


@dataclass(frozen=True)
class Case:
    """`parts` are the sections of the report that do not bear on the remaining life."""

    structure: Structure
    years: float
    target: float
    charted: int
    parts: tuple[Part, ...]
    options: Entries

    @property
    def warnings(self) -> tuple[str, ...]:
        others = (Note(warning) for part in self.parts for warning in part.warnings)
        return (*self.structure.warnings, *self.options.warnings, *others)


def read_case(entries: forms.Entries) -> Case:
    structure = read_structure(
        entries.table("input_table"),
        entries.number("survey_age"),
        entries.table("cores"),
        entries.table("cover_survey"),
        entries.optional("no_corrosion_age"),
        entries.table("cracks"),
        entries.number("skip_layers"),
        entries.number("design_weight"),
        entries.table("potentials"),
        entries.optional("delaminated"),
    )
    given = read_options(entries.table(options.NAME))
    name, cores = entries.word("charted_core"), structure.cores
    parts = (
        laboratory.sample_rows(entries, structure),
        laboratory.migration_tests(entries),
        site.cracks(structure),
        laboratory.mix_properties(entries),
        site.plan(entries),
    )
    return Case(
        structure,
        entries.number("design_life"),
        entries.number("target_beta"),
        index_of(name, cores.given.names) if name and cores else 0,
        parts,
        completed(given, structure.update.inputs),
    )
