"""Freeze-thaw functions that take a mix as an input table."""

import math
from dataclasses import replace

from spanlife.core import freeze_thaw
from spanlife.core.freeze_thaw import parameters as rows
from spanlife.core.freeze_thaw import powers
from spanlife.core.freeze_thaw.assessment import USUAL_PROVISION, MixList, freeze_verdict, outcome
from spanlife.core.freeze_thaw.checks import USUAL, largest_spacing_notes
from spanlife.core.freeze_thaw.provisions import PROVISIONS, Provision
from spanlife.core.freeze_thaw.reliability import SPACING_RANGE
from spanlife.core.freeze_thaw.sensitivity import freeze_sensitivity
from spanlife.core.units import Unit
from spanlife.udfs.freeze_thaw import by_arguments as given
from spanlife.udfs.freeze_thaw import mixes as words
from spanlife.udfs.freeze_thaw.table import FreezeTable, read_freeze_table, read_mixes
from spanlife.udfs.goal import INPUTS_HELP
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import UNITS_HELP, Spill, choice, unit_system
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.registry import warn, warned, worksheet_function

MIX_RESULTS = ("β", "Probability of damage", "Largest spacing factor", "Target", "Provision")
_PROVISION_HELP = f'The provision to check. The default is "{USUAL_PROVISION}".'
_MIXES_HELP = (
    "One mix a row, under headings such as Spacing factor (mm), Air content (%), Compressive "
    "strength (MPa), w/cm, Paste content (%), Degree of hydration."
)
_VARIABLES = {"strength": "Compressive strength", "spacing_factor": "Spacing factor", "air": "Air"}
_PARAMETERS = {
    "strength_slope": "Slope of tensile strength",
    "viscosity": "Viscosity",
    "saturation": "Saturation",
    "freezable_water": "Freezable water",
    "freezing_rate": "Freezing rate",
    "permeability": "Permeability",
    "paste": "Paste content",
    "w_cm": "w/cm, hydration held",
    "hydration": "Degree of hydration",
}


def summary(table: FreezeTable, target_pf: float, safety_factor: float) -> Grid:
    mix, unit = table.inputs, table[rows.SPACING].unit
    result = freeze_thaw.freeze_reliability(mix)
    fitted = float(powers.fitted_spacing(target_pf, safety_factor))
    radius = table.optional(rows.RADIUS)
    spacings = [
        float(formula(radius, mix.air, mix.paste)) / unit.scale if radius else "No radius given"
        for formula in (powers.spacing_by_volume, powers.spacing_by_cube)
    ]
    designs = freeze_thaw.largest_spacing(mix, target_pf)
    warn(largest_spacing_notes(designs))
    largest = words.spacing_cell(designs[0], unit)
    return [
        ["Probability of damage", float(result.pf[0]), None],
        ["Reliability index β", words.beta_cell(result.beta[0]), None],
        ["Largest spacing factor", largest, unit.name],
        ["Probability by Eq. 8", float(powers.fitted_pf(mix.spacing_factor, safety_factor)), None],
        [
            "Largest spacing factor by Eq. 8",
            fitted / unit.scale if fitted >= SPACING_RANGE[0] else "None",
            unit.name,
        ],
        ["Degree of hydration", float(mix.hydration), None],
        ["Capillary porosity", float(result.porosity[0]), None],
        ["Permeability", float(powers.paste_permeability(result.porosity[0])), "m²"],
        ["Powers' spacing factor, Eq. 3", spacings[0], unit.name],
        ["Powers' spacing factor, Eq. 4", spacings[1], unit.name],
    ]


@worksheet_function(
    inputs=INPUTS_HELP, target_pf=given.TARGET_PF_HELP, safety_factor=given.SAFETY_HELP
)
def FREEZE_SUMMARY(inputs: Cells, target_pf: Cells = 0.01, safety_factor: Cells = 1) -> Result:
    """Rows of label, value and unit for one mix: the probability of freeze-thaw damage, β, the
    largest spacing factor, Eq. 8, and the paste's porosity and permeability.
    """
    table = warned(read_freeze_table(inputs))
    return summary(table, given.TARGET_PF.one(target_pf), given.SAFETY.one(safety_factor))


def sensitivities(table: FreezeTable) -> Grid:
    header = ["Input", "Importance α", "δ, to the mean", "η, to the sd", "Change in β per +1%"]
    if table.inputs.saturation < powers.CRITICAL_SATURATION + 1e-9:
        return [header, [words.NO_PRESSURE, None, None, None, None]]
    parts = freeze_sensitivity(table.inputs)
    variables = [(label, parts.variables[key]) for key, label in _VARIABLES.items()]
    return [
        header,
        *([label, v.importance + 0.0, v.to_mean, v.to_sd, None] for label, v in variables),
        *([_PARAMETERS[key], None, None, None, p / 100] for key, p in parts.parameters.items()),
    ]


@worksheet_function(inputs=INPUTS_HELP)
def FREEZE_SENSITIVITY(inputs: Cells) -> Result:
    """What drives freeze-thaw β: the importance vector, the sensitivities to means and standard
    deviations, and those to the model's parameters.
    """
    return sensitivities(warned(read_freeze_table(inputs)))


def _requires(provision: Provision, metric: bool) -> str:
    low, high = provision.air
    strength = provision.strength[not metric]
    parts = [
        f"w/cm ≤ {provision.w_cm:.2f}",
        f"≥ {strength:g} {'MPa' if metric else 'ksi'}",
    ]
    if math.isfinite(high):
        parts.append(f"air {low:g} to {high:g}%")
    elif low:
        parts.append(f"air ≥ {low:g}%")
    if provision.cement:
        parts.append(f"cement ≥ {provision.cement[not metric]:g} {'kg/m³' if metric else 'lb/yd³'}")
    if provision.spacing:
        limit = f"{provision.spacing:g} mm" if metric else f"{provision.spacing / 25.4:.3f} in"
        parts.append(f"spacing ≤ {limit}")
    return "; ".join(parts)


def provisions(table: FreezeTable) -> Grid:
    cement, metric = table.optional(rows.CEMENT), table[rows.SPACING].unit.name != "in"
    return [
        ["Provision", "Result", "Requires"],
        *(
            [name, outcome(each, table.inputs, cement), _requires(each, metric)]
            for name, each in PROVISIONS.items()
        ),
    ]


@worksheet_function(inputs=INPUTS_HELP)
def FREEZE_PROVISIONS(inputs: Cells) -> Result:
    """Whether a mix passes each ACI, CSA and EN freeze-thaw provision, as Smith, Kurtis and Tien
    (2018) list them for 19 mm aggregate and no deicers.
    """
    return provisions(warned(read_freeze_table(inputs)))


@worksheet_function(
    inputs=INPUTS_HELP,
    spacing_factor="Mean spacing factors to try, in mm, or in with US units: a column.",
    air_pct="Mean air contents to try, in percent: a row. The default is the table's.",
    units=UNITS_HELP,
)
def FREEZE_MAP(
    inputs: Cells, spacing_factor: Cells, air_pct: Cells = None, units: Cells = "SI"
) -> Result:
    """Probability of freeze-thaw damage over spacing factor and air, the rest of the mix held."""
    mix = warned(read_freeze_table(inputs)).inputs
    air = replace(given.AIR, default=float(mix.air))
    spill = Spill([(given.SPACING, spacing_factor), (air, air_pct)], unit_system(units))
    tried = replace(mix, spacing_factor=spill.columns[0], air=spill.columns[1])
    return spill.result(freeze_thaw.freeze_reliability(tried).pf)


def mix_results(listed: MixList, unit: Unit, target_pf: float, provision: str) -> Grid:
    """A row of MIX_RESULTS for each mix."""
    if not listed.each:
        return []
    result = freeze_thaw.freeze_reliability(listed.together)
    largest = freeze_thaw.largest_spacing(listed.together, target_pf)
    warn(largest_spacing_notes(largest))
    return [
        [
            words.beta_cell(result.beta[i]),
            float(result.pf[i]),
            words.spacing_cell(largest[i], unit),
            "Met" if result.pf[i] <= target_pf else "Not met",
            outcome(PROVISIONS[provision], mix, listed.cement[i]),
        ]
        for i, mix in enumerate(listed.each)
    ]


@worksheet_function(
    mixes=_MIXES_HELP,
    inputs="An input table that gives the freezing rate, the saturation and the standard "
    "deviations. The default is the paper's.",
    target_pf=given.TARGET_PF_HELP,
    provision=_PROVISION_HELP,
)
def FREEZE_MIXES(
    mixes: Cells, inputs: Cells = None, target_pf: Cells = 0.01, provision: Cells = None
) -> Result:
    """β, probability of damage, largest spacing factor and pass or fail for a list of mixes.

    Each result is in the same row as its mix.
    """
    shared = USUAL if cells.is_absent(inputs) else warned(read_freeze_table(inputs)).inputs
    records, listed = read_mixes(mixes, shared)
    warn(listed.warnings)
    chosen = choice(provision, "provision", tuple(PROVISIONS), USUAL_PROVISION)
    results = mix_results(
        listed, records.units[rows.SPACING], given.TARGET_PF.one(target_pf), chosen
    )
    return records.in_their_rows(MIX_RESULTS, results)


@worksheet_function(
    inputs=INPUTS_HELP,
    target_pf=given.TARGET_PF_HELP,
    provision=_PROVISION_HELP,
    mixes=f"Optional: more mixes to judge. {_MIXES_HELP}",
)
def FREEZE_VERDICT(
    inputs: Cells, target_pf: Cells = 0.01, provision: Cells = None, mixes: Cells = None
) -> Result:
    """Says whether a mix meets both the probability of freeze-thaw damage and a code provision,
    or why that is doubtful.
    """
    table = read_freeze_table(inputs)
    listed = None if cells.is_absent(mixes) else read_mixes(mixes, table.inputs)[1]
    chosen = choice(provision, "provision", tuple(PROVISIONS), USUAL_PROVISION)
    verdict = freeze_verdict(table, given.TARGET_PF.one(target_pf), chosen, listed)
    warn(verdict.warnings)
    return verdict.words
