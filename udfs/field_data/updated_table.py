"""The updated inputs of an existing structure, as an input table."""

from spanlife.core.chloride import fib_parameters as rows
from spanlife.core.entries import Entry
from spanlife.core.field_data.structure import Structure
from spanlife.core.field_data.update import DIFFUSION
from spanlife.core.parameters import Parameter
from spanlife.core.units import unit_named
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.reading.input_layout import HEADER

_FROM_CORES = {
    rows.CRITICAL: "Lowered to match the corrosion that was found",
    rows.TRANSFER: "None: the cores are fitted from the surface",
    rows.MIGRATION: "From the cores, at the reference age",
    rows.AGING: "Updated with the cores",
    rows.TEMPERATURE: "The mean: the cores take in its scatter",
    rows.TEMPERATURE_COEFFICIENT: "The mean, likewise",
    rows.REFERENCE_AGE: "Moved towards the age of the cores",
}


def updated_table(structure: Structure) -> Grid:
    """An input table in the design's units, with a Source column."""
    table: Grid = [[*HEADER, "Source"]]
    update, design = structure.update, structure.design
    for parameter in rows.FIB_PARAMETERS:
        now = getattr(update.inputs, parameter.key, None)
        if now is not None and now != getattr(update.design, parameter.key):
            unit = (
                design[parameter].unit if design.has(parameter) else unit_named(parameter.units[1])
            )
            table.append(Entry.of(parameter, now, unit).as_row(_source(parameter, structure)))
        elif design.has(parameter):
            table.append(design[parameter].as_row("As designed"))
    return table


def _source(parameter: Parameter, structure: Structure) -> str:
    learned = structure.update.learned
    if parameter.label in learned:
        return f"Updated with {len(learned[parameter.label].values):,} measurement(s)"
    if parameter is rows.MIGRATION and structure.crack_factor != 1:
        origin = "From the cores" if DIFFUSION in learned else "As designed"
        return f"{origin}, times {structure.crack_factor:.3g} for cracks"
    return _FROM_CORES[parameter]
