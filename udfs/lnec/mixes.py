"""Tested mixes side by side, and the prescriptive check of LNEC E464."""

from collections.abc import Sequence
from dataclasses import replace

from spanlife.core import InputError, lnec
from spanlife.core.chloride.fib_parameters import BINDER
from spanlife.core.lnec import parameters as rows
from spanlife.core.lnec import specification as spec
from spanlife.core.reliability import Deterministic
from spanlife.core.verdict import Verdict, on_beta
from spanlife.udfs.goal import life_cell, with_mixes
from spanlife.udfs.lnec.table import Partial, read_lnec_table
from spanlife.udfs.reading.cells import Cells, Grid
from spanlife.udfs.reading.headings import Column, TextColumn
from spanlife.udfs.reading.records import Record, Records

MAX_MIXES = 100
NAME = TextColumn("name", "Mix", ("Name", "Mix name"), required=False)
CEMENT = TextColumn("cement", "Cement", ("Cement type", "Binder type"))
MIX_COLUMNS: tuple[Column, ...] = (NAME, CEMENT, rows.TEST_AGE, rows.MIGRATION)
MIX_RESULTS = ("β at the design life", "Life at the target β (years)")


def read_mixes(cells: Cells, partial: Partial) -> tuple[Records, list[lnec.LnecInputs]]:
    """Each mix brings its cement, test age and D0. D0 keeps the CoV of the table's."""
    records = Records(cells, MIX_COLUMNS, "Mixes")
    if len(records) > MAX_MIXES:
        raise InputError(f"Mixes has {len(records):,} rows. Give {MAX_MIXES} at most.")
    found = []
    for record in records:
        inputs = read_lnec_table(
            partial.completed(record.choice(CEMENT, tuple(spec.CEMENTS)))
        ).inputs
        migration = inputs.migration_coefficient
        found.append(
            replace(
                inputs,
                migration_coefficient=migration.scaled(
                    record.number(rows.MIGRATION) / migration.mean
                ),
                test_age=Deterministic(record.number(rows.TEST_AGE)),
            )
        )
    return records, found


def mix_results(mixes: list[lnec.LnecInputs], years: float, target: float) -> Grid:
    return [
        [float(lnec.lnec_curve(mix, [years]).beta[0]), life_cell(lnec.lnec_life(mix, target))]
        for mix in mixes
    ]


def prescriptive_check(partial: Partial, cement: str, years: float) -> Grid:
    """Rows of requirement, limit, value, unit and result, and last the result of them all."""
    limits = spec.prescribed(partial.exposure, spec.CEMENTS[cement], years)
    grid: Grid = [["Requirement", "Limit", "Provided", "Unit", "Result"]]
    for label, parameter, limit, sign in (
        ("Least nominal cover", rows.COVER, limits.cover, 1),
        ("Largest w/c", rows.W_C, limits.w_c, -1),
        ("Least binder content", BINDER, limits.binder, 1),
        ("Least cylinder strength", rows.STRENGTH, limits.strength, 1),
    ):
        row = partial.table.rows.get(parameter.key)
        unit = row.unit if row else parameter.unit(parameter.units[1])
        assert unit
        value = row.distribution.mean if row else None
        passes = value is not None and sign * (value - limit) >= -1e-9 * limit
        result = "Not given" if value is None else "Passes" if passes else "Fails"
        shown = None if value is None else float(f"{unit.from_solver(value):.10g}")
        grid.append(
            [label, float(f"{unit.from_solver(limit):.4g}"), shown, unit.name or None, result]
        )
    results = {row[-1] for row in grid[1:]}
    overall = (
        "Fails" if "Fails" in results else "Incomplete" if "Not given" in results else "Passes"
    )
    return [*grid, ["All", None, None, None, "No rule past 100 years" if years > 100 else overall]]


def lnec_verdict(
    partial: Partial,
    cement: str,
    years: float,
    target: float,
    listed: tuple[Sequence[Record], Sequence[lnec.LnecInputs]],
) -> Verdict:
    """On the design, the prescriptive check beside it, and the mixes that read_mixes gives."""

    def on_inputs(inputs: lnec.LnecInputs) -> Verdict:
        curve = lnec.lnec_curve(inputs, [years])
        return on_beta(float(curve.beta[0]), float(curve.error[0]), years, target)

    verdict = on_inputs(read_lnec_table(partial.completed(cement)).inputs).given(partial.warnings)
    check = prescriptive_check(partial, cement, years)
    failing = [row[0].lower() for row in check[1:-1] if row[-1] == "Fails"]
    if failing and verdict.meets:
        warning = (
            f"It fails the prescriptive check of LNEC E464 on {' and '.join(failing)}. Meet that "
            "too, or have the owner accept a design by performance alone."
        )
        verdict = verdict.given([warning])
    others = [(name_of(record), on_inputs(mix)) for record, mix in zip(*listed, strict=True)]
    columns = rows.TEST_AGE, rows.MIGRATION
    unusual = (w for record in listed[0] for column in columns for w in record.unusual(column))
    return with_mixes(verdict, others).given(unusual)


def name_of(record: Record) -> str:
    return record.text(NAME) or f"Row {record.row}"
