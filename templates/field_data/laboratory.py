"""The report's sections on sets of measurements, migration tests and the mix."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from spanlife.core import InputError
from spanlife.core.arrays import Array
from spanlife.core.field_data import fit_aging, fit_sample
from spanlife.core.field_data.apparent import apparent_over_migration
from spanlife.core.field_data.lab_tests import LEAST_AGE_RATIO
from spanlife.core.field_data.samples import FEWEST_TO_TELL, widening
from spanlife.core.field_data.structure import Structure
from spanlife.core.field_data.update import COVER, DIFFUSION, SURFACE
from spanlife.core.names import name_key
from spanlife.core.units import SECONDS_PER_YEAR, spelling
from spanlife.templates import forms
from spanlife.templates.field_data import inputs, parts
from spanlife.templates.field_data.parts import Part
from spanlife.udfs import mix
from spanlife.udfs.field_data import lab_tests, samples
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.input_layout import HEADER
from spanlife.udfs.reading.records import Record, Records

_ROW_HEADER = (*HEADER[:5], "5th percentile", "95th percentile")
_MORE = (3, 10, 30)
_SAMPLES_METHOD = (
    "Normal or lognormal, whichever has the higher Shapiro-Wilk p; with under eight values, "
    "lognormal if all are positive. A row's Std dev is widened until its 5th and 95th "
    "percentiles are those of Snyder's (2003) Eq. 26."
)
_TESTS_METHOD = (
    "NT Build 492: D = RT/(zFE) · (x − α√x)/t, with E = (U − 2)/L and α = 2 √(RT/(zFE)) · "
    "erf⁻¹(1 − 2 × 0.07/2); not checked against the standard's own text. The aging exponent is "
    "the slope of ln D on ln age. Migration tests on stored specimens often age less than "
    "concrete in service does."
)
_MIX_METHOD = "Snyder (2003), Eqs. 1, 2, 33, 35, 36 and 41, and §5.4 and §5.5."


def _sets(entries: forms.Entries, structure: Structure) -> Iterator[tuple[str, str, Array]]:
    """Each measured quantity's name, unit and values."""
    survey = structure.survey
    migration = survey.diffusion / apparent_over_migration(structure.design.inputs, survey.age)
    for label, quantity, values in (
        (COVER, COVER, survey.covers),
        (SURFACE, SURFACE, survey.surface),
        ("Migration coefficient", DIFFUSION, migration),
    ):
        if len(values):
            unit = structure.unit_of(quantity)
            yield label, unit.name, values / unit.scale
    groups: dict[str, tuple[str, str, list[float]]] = {}
    label = unit_name = ""
    for record in Records(
        entries.table("measurements"), inputs.MEASUREMENT_COLUMNS, "Measurements"
    ):
        label, written = record.text(inputs.QUANTITY) or label, record.text(inputs.UNIT)
        if not label:
            raise InputError(f"{record.place(inputs.QUANTITY)} is blank. Say what was measured.")
        _, unit_name, numbers = groups.setdefault(name_key(label), (label, written, []))
        if written and spelling(written) != spelling(unit_name):
            raise InputError(
                f"{record.place(inputs.UNIT)} differs from that of the quantity's first row. "
                "Give all its values in one unit."
            )
        numbers.append(record.number(inputs.VALUE))
    for label, unit_name, numbers in groups.values():
        yield label, unit_name, np.array(numbers)


def sample_rows(entries: forms.Entries, structure: Structure) -> Part:
    rows: Grid = []
    tests: Grid = []
    warnings = []
    for label, unit, values in _sets(entries, structure):
        try:
            fit = fit_sample(values)
            row, ends = fit.widened(), map(fit.quantile, (0.05, 0.95))
        except InputError as error:
            warnings.append(f"{label}: no row is made from the measurements alone. {error}")
            continue
        rows.append([label, unit or None, samples.family(fit), row.mean, row.sd, *ends])
        gains = [samples.narrowing(fit.count, more) for more in _MORE]
        moments = float(values.mean()), float(values.std(ddof=1))
        tests.append(
            [label, fit.count, *moments, fit.normal_p, fit.lognormal_p, widening(fit.count), *gains]
        )
        if fit.count >= FEWEST_TO_TELL:
            warnings += [f"{label}: {doubt}" for doubt in samples.sample_doubts(fit)]
    if not rows:
        return Part(warnings=warnings)
    header = ["Quantity", "Count", "Sample mean", "Sample std dev", "Normality p", "Lognormality p"]
    header += ["Widening", *(f"Narrower with {more} more" for more in _MORE)]
    notes = (
        "With no help from the design, and widened for the number of values, as by Y_95. The "
        "migration coefficient is the cores' equivalent one.",
        "A p under 0.05 rejects that distribution; under eight values the test can tell little. "
        "The last columns assume that the scatter stays the same.",
    )
    number, sheet = forms.POSITIVE, "Sample rows"
    tables = (
        forms.Table(
            "rows",
            "Rows from the measurements alone",
            _ROW_HEADER,
            rows,
            ("@", "@", "@", number),
            notes[0],
            sheet,
        ),
        forms.Table(
            "samples",
            "How well each is known",
            header,
            tests,
            ("@", "0", *[number] * 4, "0.00", "0%"),
            notes[1],
            sheet,
        ),
    )
    data = {"sample_rows": parts.records(_ROW_HEADER, rows)}
    return Part(tables, (), [("Samples", _SAMPLES_METHOD)], warnings, data)


def _coefficient(record: Record) -> float:
    given = record.optional(inputs.COEFFICIENT)
    if all(record.optional(column) is None for column in inputs.READINGS):
        return record.number(inputs.COEFFICIENT)
    if given is not None:
        raise InputError(
            f"{record.place(inputs.COEFFICIENT)} is given as well as the readings. Keep one."
        )
    volts, kelvin, thickness, years, depth = map(record.number, inputs.READINGS)
    test = volts, kelvin, thickness, years * SECONDS_PER_YEAR, depth
    return lab_tests.migration_from_readings(record.place(inputs.READINGS[-1]), *test)


def migration_tests(entries: forms.Entries) -> Part:
    sheet = inputs.SHEETS["migration_tests"]
    tests = Records(entries.table("migration_tests"), inputs.TEST_COLUMNS, sheet)
    if not tests:
        return Part()
    days = np.array([test.number(inputs.TEST_AGE) for test in tests]) * 365.25
    coefficients = np.array([_coefficient(test) for test in tests]) / 1e-12
    names = [test.text(inputs.SPECIMEN) for test in tests]
    rows = list(zip(names, days.round(9).tolist(), coefficients.tolist(), strict=True))
    header = ("Specimen", "Age (days)", "Coefficient (1e-12 m²/s)")
    tables = [forms.Table("tests", "Results", header, rows, ("@", "General", "0.00"), sheet=sheet)]
    data: dict[str, Any] = {"migration_tests": parts.records(header, rows)}
    warnings = []
    if days.max() >= LEAST_AGE_RATIO * days.min():
        fit = fit_aging(days, coefficients, 28)
        note = "The coefficient is in 1e-12 m²/s, at 28 days."
        aging = lab_tests.aging_rows(fit)
        tables.append(
            forms.Table("aging", "Aging", ("Quantity", "Value"), aging, ("@", "0.000"), note, sheet)
        )
        warnings, data["aging_exponent"] = lab_tests.aging_doubts(fit), fit.exponent
    return Part(tables, (), [(sheet, _TESTS_METHOD)], warnings, data)


def _together(entries: forms.Entries, what: str, *names: str) -> list[float]:
    """The numbers that one estimate needs: all of them, or none if the first is blank."""
    given = [entries.optional(name) for name in names]
    if given[0] is not None and None in given:
        raise InputError(f"{inputs.MIX_SHEET}: {what} are needed together. Fill in or clear each.")
    return [] if given[0] is None else [entries.number(name) for name in names]


def mix_properties(entries: forms.Entries) -> Part:
    rows: Grid = []
    warnings: list[str] = []
    if given := _together(entries, "w/cm and the paste", "mix_w_cm", "mix_paste"):
        w_cm, paste = given
        hydration = entries.optional("mix_hydration")
        rows, warnings = mix.mix_rows(w_cm, paste, math.nan if hydration is None else hydration)
        if oxides := _together(entries, "K₂O and Na₂O", "mix_k2o", "mix_na2o"):
            ions, doubts = mix.pore_solution_rows(oxides[0], oxides[1], w_cm)
            rows += [[parts.ION.format(ion), value] for ion, value in ions]
            warnings += doubts
    pair = "mix_resistivity", "mix_conductivity"
    if given := _together(entries, "the resistivity and the pore solution's conductivity", *pair):
        rows.append([parts.MEASURED_FACTOR, mix.measured_factor(*given)])
    if not rows:
        return Part()
    data = {"mix": {row[0]: row[1] for row in rows}}
    return Part([parts.mix_table(rows)], (), [("Mix", _MIX_METHOD)], warnings, data)
