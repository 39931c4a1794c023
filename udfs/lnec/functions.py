"""Worksheet functions for LNEC E465 and E464."""

from dataclasses import replace

from spanlife.core import lnec
from spanlife.core.entries import Checked
from spanlife.core.lnec import specification as spec
from spanlife.core.lnec.assessment import lnec_verdict
from spanlife.core.lnec.checks import MODEL
from spanlife.core.lnec.model import resistivity
from spanlife.udfs import goal
from spanlife.udfs.lnec import mixes as listed
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import (
    MM_OR_INCHES,
    UNITS_HELP,
    Scalar,
    Spill,
    choice,
    unit_system,
)
from spanlife.udfs.reading.cells import Cells, Result
from spanlife.udfs.reading.input_table import read_model, table_of
from spanlife.udfs.registry import warn, warned, worksheet_function

_YEARS, _TARGET = replace(goal.YEARS, default=50), replace(goal.TARGET, default=1.5)
_SPECIMEN = (
    Scalar("voltage", 1, 100, units=dict.fromkeys(("SI", "US"), ("V", 1.0))),
    Scalar("current", 1e-3, 2, units=dict.fromkeys(("SI", "US"), ("mA", 1e-3))),
    Scalar("diameter", 0.03, 0.3, 0.1, MM_OR_INCHES),
    Scalar("thickness", 0.01, 0.2, 0.05, MM_OR_INCHES),
)
_WHOLE = {
    "inputs": "A whole LNEC input table, with its header row, such as LNEC_TABLE gives.",
    "years": "Age in years, 0 to 1,000. The default is 50.",
    "target_beta": "The reliability index to be met, −5 to 5. The default is 1.5.",
}
_PARTIAL = {
    **_WHOLE,
    "inputs": "An input table with Cover, Migration coefficient, Test age, w/c and Temperature. "
    "Any other row that it has takes the place of the specification's.",
    "exposure": '"XS1" (airborne salt), "XS2" (submerged) or "XS3" (tidal, splash and spray).',
    "cement": f"One of {', '.join(spec.CEMENTS)}.",
    "curing": '"Normal" (the default) or "In water".',
    "mixes": "One mix a row, under the headings Mix, Cement, Test age (days) and Migration "
    "coefficient (1e-12 m²/s).",
}


def _read(inputs: Cells) -> Checked[lnec.LnecInputs]:
    return warned(read_model(inputs, MODEL))


@worksheet_function(**_PARTIAL)
def LNEC_TABLE(inputs: Cells, exposure: Cells, cement: Cells, curing: Cells = "Normal") -> Result:
    """An input table completed with LNEC E465's values for an exposure class, with each source."""
    chosen = choice(cement, "cement", tuple(spec.CEMENTS))
    return table_of(warned(listed.read_exposed(inputs, exposure, curing)).completed(chosen))


@worksheet_function(**_WHOLE)
def LNEC_BETA(inputs: Cells, years: Cells = 50) -> Result:
    """Reliability index β against chloride depassivation, by LNEC E465. 7 means 7 or more."""
    table, spill = _read(inputs), Spill([(_YEARS, years)], limit=goal.MAX_SEARCHES)
    return spill.result(lnec.lnec_curve(table.inputs, spill.columns[0]).beta)


@worksheet_function(**_WHOLE)
def LNEC_PF(inputs: Cells, years: Cells = 50) -> Result:
    """Probability of chloride depassivation, as a fraction, by LNEC E465."""
    table, spill = _read(inputs), Spill([(_YEARS, years)], limit=goal.MAX_SEARCHES)
    return spill.result(lnec.lnec_curve(table.inputs, spill.columns[0]).pf)


@worksheet_function(**_WHOLE)
def LNEC_LIFE(inputs: Cells, target_beta: Cells = 1.5) -> Result:
    """Design life by LNEC E465: years until β falls to the target.

    Gives words instead if β starts below the target, or is still above it after 1,000 years.
    """
    table, spill = _read(inputs), Spill([(_TARGET, target_beta)], limit=listed.MAX_MIXES)
    return spill.each(lambda target: goal.life_cell(lnec.lnec_life(table.inputs, target)))


@worksheet_function(**_WHOLE)
def LNEC_COVER(inputs: Cells, years: Cells = 50, target_beta: Cells = 1.5) -> Result:
    """Mean cover needed by LNEC E465, in the cover row's unit, its Std dev held.

    Gives words instead if the answer is not between 0.25 and 12 in.
    """
    table = _read(inputs)
    unit = table.rows["cover"].unit
    spill = Spill([(_YEARS, years), (_TARGET, target_beta)], limit=listed.MAX_MIXES)
    return spill.each(lambda *aim: goal.design_cell(lnec.lnec_cover(table.inputs, *aim), unit))


@worksheet_function(**_PARTIAL)
def LNEC_PROVISIONS(inputs: Cells, exposure: Cells, cement: Cells, years: Cells = 50) -> Result:
    """The prescriptive check of LNEC E464: cover, w/c, binder content and strength class."""
    chosen = choice(cement, "cement", tuple(spec.CEMENTS))
    return listed.prescriptive_check(
        warned(listed.read_exposed(inputs, exposure)), chosen, _YEARS.one(years)
    )


@worksheet_function(**_PARTIAL)
def LNEC_MIXES(
    mixes: Cells,
    inputs: Cells,
    exposure: Cells,
    curing: Cells = "Normal",
    years: Cells = 50,
    target_beta: Cells = 1.5,
) -> Result:
    """β and design life by LNEC E465 for a list of tested mixes, each in the row of its mix."""
    records, tested = listed.read_mixes(
        mixes, warned(listed.read_exposed(inputs, exposure, curing))
    )
    results = listed.mix_results(tested, _YEARS.one(years), _TARGET.one(target_beta))
    return records.in_their_rows(listed.MIX_RESULTS, results)


@worksheet_function(**_PARTIAL | {"mixes": f"Optional: more mixes to judge. {_PARTIAL['mixes']}"})
def LNEC_VERDICT(
    inputs: Cells,
    exposure: Cells,
    cement: Cells,
    curing: Cells = "Normal",
    years: Cells = 50,
    target_beta: Cells = 1.5,
    mixes: Cells = None,
) -> Result:
    """Says whether β by LNEC E465 meets the target, or why that is doubtful, as it is if the
    prescriptive check of LNEC E464 fails.
    """
    design = warned(listed.read_exposed(inputs, exposure, curing))
    chosen = choice(cement, "cement", tuple(spec.CEMENTS))
    others = [] if cells.is_absent(mixes) else listed.read_mixes(mixes, design)[1]
    verdict = lnec_verdict(design, chosen, _YEARS.one(years), _TARGET.one(target_beta), others)
    warn(verdict.warnings)
    return verdict.words


@worksheet_function(
    voltage="Across the specimen, in V.",
    current="The mean through the test, in mA.",
    diameter="In mm, or in with US units. The default is 100 mm.",
    thickness="In mm, or in with US units. The default is 50 mm.",
    units=UNITS_HELP,
)
def LNEC_RESISTIVITY(
    voltage: Cells,
    current: Cells,
    diameter: Cells = None,
    thickness: Cells = None,
    units: Cells = "SI",
) -> Result:
    """Electrical resistivity of a migration test specimen, in Ω·m. Divide by 10 for kΩ·cm."""
    given = zip(_SPECIMEN, (voltage, current, diameter, thickness), strict=True)
    spill = Spill(list(given), unit_system(units))
    return spill.result(resistivity(*spill.columns))
