"""What the assessment workbook asks for."""

from dataclasses import replace

from spanlife.core.chloride import fib_parameters as fib
from spanlife.core.chloride.presets import preset
from spanlife.core.cracks.parameters import CRACK_PARAMETERS
from spanlife.core.field_data.signs import ACTIVE, PASSIVE
from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit
from spanlife.templates import forms
from spanlife.templates.field_data import examples, options
from spanlife.templates.forms import Setting, goal
from spanlife.templates.forms.inputs import Block
from spanlife.udfs import mix
from spanlife.udfs.chloride.table import preset_grid
from spanlife.udfs.field_data import core_table, fits, samples, structure
from spanlife.udfs.field_data.covers import READING
from spanlife.udfs.field_data.readings import CHLORIDE
from spanlife.udfs.reading.arguments import Scalar
from spanlife.udfs.reading.headings import Column, TextColumn

SHEETS = {
    "cores": "Cores",
    "cover_survey": "Cover survey",
    "potentials": "Half-cell",
    "cracks": "Cracks",
    "migration_tests": "Migration tests",
    "measurements": "Measurements",
}
MIX_SHEET, PLAN_SHEET = "Mix", "Sampling plan"
MOST_PLANNED = 30
_ACROSS = "ABCDEFGHIJKL"
_IS_READING = "ISNUMBER({cell}),COLUMN({cell})>1"
_IN_MV = "{cell}*IF(ABS({cell})<1,1000,1)"
_BANDS = (
    (f"IF(AND({_IS_READING}),{_IN_MV}<{ACTIVE:g})", "bad"),
    (f"IF(AND({_IS_READING}),{_IN_MV}<={PASSIVE:g})", "caution"),
    (f"AND({_IS_READING})", "good"),
)


def _reading(
    label: str, kind: Kind, unit: str, low: float, high: float, own: tuple[Unit, ...] = ()
) -> Parameter:
    return Parameter(
        label, label, (), kind, (unit, unit), low, high, 0, required=False, own_units=own
    )


SPECIMEN = TextColumn("specimen", "Specimen", required=False)
TEST_AGE = _reading("Age", Kind.TIME, "days", 0.002, 100)
READINGS = (
    _reading("Voltage", Kind.OTHER, "V", 5, 100, (Unit("V", Kind.OTHER),)),
    _reading("Temperature", Kind.TEMPERATURE, "°C", 278.15, 318.15),
    _reading("Thickness", Kind.LENGTH, "mm", 0.02, 0.15),
    _reading("Duration", Kind.TIME, "h", 1 / 8766, 400 / 8766),
    _reading("Penetration", Kind.LENGTH, "mm", 0, 0.15),
)
COEFFICIENT = _reading("Coefficient", Kind.DIFFUSIVITY, "1e-12 m²/s", 1e-15, 2e-10)
TEST_COLUMNS = (SPECIMEN, TEST_AGE, *READINGS, COEFFICIENT)
QUANTITY, UNIT = TextColumn("quantity", "Quantity"), TextColumn("unit", "Unit", required=False)
VALUE = Parameter("value", "Value", (), Kind.NUMBER, ("", ""), -1e60, 1e60, 0)
MEASUREMENT_COLUMNS = (QUANTITY, UNIT, VALUE)


def _optional(name: str, label: str, hint: str, like: Scalar) -> Setting:
    value = (examples.MIX | examples.PLAN).get(name)
    return Setting(name, label, value, hint, limits=(like.lowest, like.highest), required=False)


def _structure() -> forms.Settings:
    age, weight = structure.AGE, structure.WEIGHT
    hints = (
        "The age at which to give β.",
        "fib Bulletin 34 gives 1.3: about 10% of the steel has lost its protection.",
    )
    return forms.Settings(
        "The structure",
        (
            Setting(
                "survey_age", "Age at the survey (years)", 30,
                "Years of exposure at the latest survey.", limits=(age.lowest, age.highest),
            ),
            *goal.settings(75, 1.3, hints),
            Setting(
                "delaminated", "Delaminated area (%)", None,
                "From a chain drag, with all that has been patched. Blank if there was none.",
                limits=(0, 100), required=False, template_only=True,
            ),
            _optional(
                "no_corrosion_age", "No corrosion at age (years)",
                "Only if half-cell readings or exposed bars show it. From a visual inspection, "
                "take off the years that corrosion needs to show: six or more.",
                structure.SOUND_AGE,
            ),
            Setting(
                "skip_layers", "Surface layers left out", 1,
                "Of each core. ASTM C1556 leaves out the first.", limits=(0, fits.SKIP.highest),
            ),
            Setting(
                "design_weight", "Weight of the design", 1,
                "How many specimens the design's means are worth. Spanlife's own assumption.",
                limits=(weight.lowest, weight.highest),
            ),
            Setting("charted_core", "Core to chart", None, "If blank, the first.", required=False),
        ),
    )  # fmt: skip


def _design(system: str) -> forms.InputTable:
    unit, binder, density = ("kg/m³", 380, 2320) if system == "SI" else ("lb/yd³", 640, 3910)
    rows = [
        row for row in preset_grid(preset("SHRP2", []), system)[1:] if row[0] != fib.BINDER.label
    ]
    source = "Example: it converts the cores' chloride"
    rows += [
        [row.label, unit, "Deterministic", value, None, None, None, source]
        for row, value in ((fib.BINDER, binder), (fib.DENSITY, density))
    ]
    note = (
        "What would be assumed with no survey, as in the chloride template. Give a Std dev to "
        "whatever the survey is to update."
    )
    return forms.InputTable("input_table", "Design inputs", fib.FIB_PARAMETERS, rows, note)


def _surveys(system: str) -> list[Block]:
    columns: list[Column] = [*core_table.COLUMNS, core_table.AGE]
    columns[2] = replace(CHLORIDE, units=("% concrete", *CHLORIDE.units[1:], CHLORIDE.units[0]))
    grid = [READING] * examples.COVERS_ACROSS
    return [
        forms.DataTable(
            "cores", "Cores", columns, examples.cores(system), 120,
            'One reading a row, from uncracked concrete. A depth may be a layer, "0.5-1.0", and a '
            'chloride "<0.01". Choose the units in the headings. For a core that the laboratory '
            "has fitted already, fill in only its name, Surface chloride and Diffusion "
            "coefficient. Cs at transfer depth replaces Surface chloride if it fitted from "
            "the transfer function's depth. Give an Age only to cores from an earlier survey.",
            SHEETS["cores"], as_text=(0, 1),
        ),
        forms.DataTable(
            "cover_survey", "Cover survey", grid, examples.covers(system), 40,
            "One reading a cell, in any order, spread over the whole element. Each column is in "
            "the unit of its own heading.",
            SHEETS["cover_survey"],
        ),
        forms.DataTable(
            "potentials", "Half-cell potentials", ("Station", *_ACROSS), (), 45,
            "In mV against copper sulfate, with their minus signs: a reading a cell, and each "
            "row's station under Station. By ASTM C876, red is corroding (below −350), amber is "
            "uncertain, and green is passive (above −200). Its limits do not hold for coated bars.",
            SHEETS["potentials"], widths=(10, *[7] * len(_ACROSS)), may_lack=True, colours=_BANDS,
        ),
        forms.InputTable(
            "cracks", "Cracks", CRACK_PARAMETERS, examples.cracks(system),
            "Cracks shorten the remaining life through the crack factor. With none, leave the "
            "Mean and Std dev cells blank.",
            SHEETS["cracks"],
        ),
        forms.DataTable(
            "migration_tests", "Migration tests", TEST_COLUMNS, examples.MIGRATION_TESTS, 20,
            "NT Build 492 readings, or else a coefficient from the laboratory. The report adds "
            "the aging exponent. These do not change the remaining life: copy what you accept "
            "into the design inputs.",
            SHEETS["migration_tests"], computed=(_migration(),),
        ),
        forms.DataTable(
            "measurements", "Other measurements", MEASUREMENT_COLUMNS, examples.MEASUREMENTS, 35,
            "One value a row. The report makes a row of an input table from each quantity. These "
            "do not change the remaining life.",
            SHEETS["measurements"],
        ),
    ]  # fmt: skip


def _migration() -> forms.Computed:
    call = "MIGRATION_NT492(" + ",".join(f"${column}{{row}}" for column in "CDEFG") + ")"
    reason = call.replace("MIGRATION_NT492(", 'SPANLIFE_CHECK("MIGRATION_NT492",')
    formula = f'IF(COUNTA($C{{row}}:$G{{row}})=0,"",IFERROR({call}*1E+12,{reason}))'
    return forms.Computed("From the readings (1e-12 m²/s)", formula, "0.00", 22)


def _mix() -> forms.Settings:
    snyder = "The worked example is from Snyder (2003), §5."
    entries = (
        ("mix_w_cm", "w/cm", f"{snyder} If blank, the mix is left out.", mix.W_CM),
        ("mix_paste", "Paste (% of volume)", "Cement and water.", mix.PASTE),
        ("mix_hydration", "Degree of hydration", "If blank, 0.9 or 2.5 × w/cm.", mix.HYDRATION),
        ("mix_k2o", "K₂O (% of cement)", "From the mill certificate.", mix.K2O),
        ("mix_na2o", "Na₂O (% of cement)", "Likewise.", mix.NA2O),
        ("mix_resistivity", "Resistivity (kΩ·cm)", "If measured, when saturated.", mix.RESISTIVITY),
        ("mix_conductivity", "Pore solution (S/m)", "Typically 10 to 20.", mix.CONDUCTIVITY),
    )
    return forms.Settings("Mix", tuple(_optional(*entry) for entry in entries), MIX_SHEET)


def _plan() -> forms.Settings:
    count = replace(samples.PLANNED, highest=MOST_PLANNED)
    entries = (
        ("plan_length", "Length (ft or m)", "Of the area to be sampled.", samples.LENGTH),
        ("plan_breadth", "Width (ft or m)", "In the same unit.", samples.BREADTH),
        ("plan_count", "Samples", "If blank, there is no plan.", count),
        ("plan_seed", "Seed", "The same whole number gives the same plan.", samples.SEED),
    )
    return forms.Settings(PLAN_SHEET, tuple(_optional(*entry) for entry in entries), PLAN_SHEET)


def blocks(system: str) -> list[Block]:
    surveys = _surveys(system)
    return [
        _structure(), _design(system), *surveys[:3], *options.blocks(system), *surveys[3:], _mix(),
        _plan(),
    ]  # fmt: skip
