"""The inputs that a fresh workbook offers: a deck under deicing salt, built four ways."""

from collections.abc import Sequence
from typing import Any

from spanlife.core.cost import parameters as prices
from spanlife.core.diffusion import mix
from spanlife.core.diffusion import parameters as rows
from spanlife.core.diffusion.element import HYDRATION, SLAB
from spanlife.core.parameters import Parameter
from spanlife.core.propagation import parameters as later
from spanlife.core.propagation import stages
from spanlife.templates import forms
from spanlife.udfs.cost import study
from spanlife.udfs.diffusion import repair_table, temperatures
from spanlife.udfs.reading.headings import Column

_EXAMPLE = "Example: enter this project's"
_DEFAULT = "The Life-365 method's default"
_PRICE = "The method's default: enter today's local price"
_LIU = "Example. For Liu's model"
_NEW_YORK = (-0.4, 0.7, 5.3, 10.8, 16.6, 21.7, 24.7, 24.1, 20.1, 14.1, 8.6, 2.6)


def _in(system: str, value: Any) -> Any:
    return value[system == "SI"] if isinstance(value, tuple) else value


def _scatter(cov: float) -> str:
    return f"{cov:g} × mean"


def _usual(parameter: Parameter) -> tuple[float, float]:
    unit = parameter.unit(parameter.units[0])
    assert unit
    return float(f"{unit.from_solver(prices.USUAL[parameter]):.4g}"), prices.USUAL[parameter]


# A parameter, its mean, its source, and then its distribution and sd, if it has them.
# fmt: off
_ROWS: tuple[tuple[Any, ...], ...] = (
    (rows.THICKNESS, (8, 200), _EXAMPLE),
    (rows.COVER, (2.5, 60), "Example mean; the method's CoV of 0.08", "Normal", _scatter(0.08)),
    (rows.SURFACE, 0.8, "Example mean; the method's CoV of 0.30", "Lognormal", _scatter(0.3)),
    (rows.BUILD_UP, 7.4, "Example: years for bare concrete to reach the surface chloride"),
    (prices.AREA, (10000, 1000), f"{_EXAMPLE}. A column's is perimeter × length"),
    (rows.SHAPE, SLAB, "A column's Thickness is its diameter or width"),
    (rows.EXPOSURE, None, "Optional: fills a blank Surface chloride, and on the coast a blank "
     "Build-up time (Khan and Alhasan 2023, Table 3-1)"),
    (rows.STEEL, mix.BLACK, "Critical at 0.05% of concrete; galvanized at 0.084% and stainless "
     "at 0.5% (unconfirmed)"),
    (rows.BARRIER, mix.NO_BARRIER, "Slows the build-up of surface chloride"),
    (later.MODEL, stages.FIXED, "The Life-365 method takes a Fixed period. Liu gives the "
     "time to cracking, Vu or Hu to a crack width, and Williamson to a damage level (unconfirmed)"),
    (rows.STUDY_PERIOD, prices.USUAL_STUDY_PERIOD, _DEFAULT),
    (rows.INITIAL, 0, "Cast into the concrete"),
    (rows.W_CM, 0.42, "The mix gives D28 and the decay index"),
    (rows.FLY_ASH, 0, "Of the binder, up to 50%"),
    (rows.SLAG, 0, "Of the binder, up to 70%"),
    (rows.SILICA_FUME, 0, "Of the binder, up to 15%"),
    (rows.NITRITE, 0, "2 to 6 gal/yd³ (10 to 30 L/m³) raises the critical chloride (unconfirmed)"),
    (rows.D28, None, "Optional: a tested value, in place of the mix's"),
    (rows.DECAY, None, "Optional: in place of the mix's"),
    (rows.CRITICAL, None, "Optional: in place of the steel's and the inhibitor's"),
    (rows.HYDRATION, HYDRATION, f"{_DEFAULT}: D stops falling at this age"),
    (rows.DIFFUSION_FACTOR, 1, "The method's CoV of 0.25, for every concrete", "Lognormal", 0.25),
    (rows.DECAY_FACTOR, 1, "The method's CoV of 0.25, for every concrete", "Normal", 0.25),
    (rows.CRITICAL_FACTOR, 1, "The method's CoV of 0.20, for every steel", "Normal", 0.2),
    (rows.EFFICIENCY, None, "If blank: membrane 100%, sealer 90% (unconfirmed)"),
    (rows.BARRIER_LIFE, None, "If blank: membrane 20 years, sealer 5 (unconfirmed)"),
    (rows.TEMPERATURE, None, "Optional: the year's mean, if the monthly temperatures are cleared"),
    (rows.BINDER, None, "Only if some chloride is in % binder"),
    (rows.DENSITY, None, "Only if chloride units are mixed"),
    (later.PERIOD, None, "For a Fixed period. If blank: 6 years; epoxy-coated, 20 (unconfirmed)"),
    (later.BAR, (0.625, 16), _LIU),
    (later.RATE, (0.93, 1), f"{_LIU}: enter a measured rate", "Lognormal", _scatter(0.3)),
    (later.STRENGTH, (480, 3.3), _LIU),
    (later.MODULUS, (1300, 9000), f"{_LIU}: E / (1 + creep coefficient)"),
    (later.POISSON, stages.POISSON, _LIU),
    (later.RUST_RATIO, stages.RUST_RATIO, "Liu's α, 0.523 to 0.622 (unconfirmed)"),
    (later.CRACK_WIDTH, (0.012, 0.3), "For Vu or Hu: the width that ends the service life"),
    (later.DAMAGE, 12, "For Williamson (2007): the share of a deck that ends its service life"),
    *((p, _usual(p), _PRICE if "price" in p.label else _DEFAULT) for p in prices.USUAL),
    (prices.GALVANIZED_PRICE, None, "Needed only for galvanized bars"),
    (prices.OTHER_COST, 0, "Anything else that is paid at the start"),
    (rows.REMOVED, (1.5, 40), "Example. In a repair; 0 for an overlay alone"),
    (rows.PLACED, (2, 50), "If blank, what is removed is put back"),
    (rows.REPAIR_D28, (3.1, 2), "Example: enter the repair material's"),
    (rows.REPAIR_DECAY, 0.3, "Example: enter the repair material's"),
    (rows.REPAIR_BUILD_UP, None, "If blank, a new surface has the old one's chloride at once"),
    (prices.REPAIR_PRICE, (14, 150), "Example, for the whole area: enter today's local price"),
    (prices.FIB_MIGRATION, None, "Optional, for the fib result alone. If blank, D28"),
    (prices.FIB_AGING, None, "Optional, for the fib result alone. If blank, the decay index"),
    (prices.FIB_TRANSFER, None, "Optional, for the fib result alone. If blank, 0"),
)
_ALTERNATIVES: dict[str, dict[Parameter, Any]] = {
    "Plain concrete": {},
    "Fly ash and silica fume": {
        rows.W_CM: 0.36, rows.FLY_ASH: 30, rows.SILICA_FUME: 7, prices.CONCRETE_PRICE: (115, 150),
    },
    "Fly ash, stainless steel": {rows.FLY_ASH: 25, rows.STEEL: mix.STAINLESS},
    "Plain, overlaid in year 5": {},
}
_COLUMNS = (
    *rows.MIX, rows.COVER, rows.STEEL, rows.NITRITE, rows.BARRIER, rows.REAPPLICATIONS,
    prices.CONCRETE_PRICE, prices.OTHER_COST, rows.D28, rows.DECAY, rows.CRITICAL,
    rows.EFFICIENCY, rows.BARRIER_LIFE, later.PERIOD, later.RATE,
)
# fmt: on


def _row(
    system: str,
    parameter: Parameter,
    mean: Any,
    source: str,
    kind: str = "Deterministic",
    sd: Any = None,
) -> Sequence[Any]:
    unit, kind = parameter.units[system == "SI"] or None, "" if parameter.choices else kind
    return parameter.label, unit, kind or None, _in(system, mean), sd, None, None, source


def input_table(system: str) -> forms.InputTable:
    return forms.InputTable(
        "input_table",
        "What the alternatives have in common",
        prices.ALL_PARAMETERS,
        [_row(system, *row) for row in _ROWS],
        "Any number may be given a distribution. An alternative that changes a mean keeps the "
        "row's CoV, or a length's Std dev.",
    )


def monthly(system: str) -> forms.DataTable:
    values = (c if system == "SI" else round(1.8 * c + 32, 2) for c in _NEW_YORK)
    return forms.DataTable(
        "temperatures",
        "Monthly temperatures",
        (temperatures.MONTH, temperatures.MONTHLY),
        list(zip(temperatures.MONTHS, values, strict=True)),
        12,
        "Start with the month in which exposure starts. The worked example's are New York's.",
        kept_columns=1,
    )


def alternatives(system: str) -> forms.DataTable:
    columns: list[Column | str] = [study.NAME, *(p.label if p.choices else p for p in _COLUMNS)]
    return forms.DataTable(
        "alternatives",
        "The alternatives",
        [*columns, study.NUMBER],
        [
            (name, *(_in(system, own.get(p)) for p in _COLUMNS), number)
            for number, (name, own) in enumerate(_ALTERNATIVES.items(), 1)
        ],
        study.MAX_ALTERNATIVES,
        "Up to six. Fill in only what differs from the common inputs. To vary another input, "
        "retype a heading with its name and unit. The worked example's prices are made up.",
        sheet="Alternatives",
        choices={i: [c[0] for c in p.choices] for i, p in enumerate(_COLUMNS, 1) if p.choices},
        as_text=(0,),
    )


def repairs() -> forms.DataTable:
    columns = (repair_table.NAME, repair_table.YEAR, *prices.REPAIR_ROWS)
    return forms.DataTable(
        "repairs",
        "Planned repairs",
        columns,
        [(str(len(_ALTERNATIVES)), 5, *[None] * len(prices.REPAIR_ROWS))],
        12,
        "One repair of the whole area a row. Give the alternative's name, or the Number at the "
        "end of its row, which lets you rename it freely. Blank cells take "
        "the repair rows of the common inputs. If you fill in either length, a blank Removal "
        "depth is 0 and a blank New thickness puts back what is removed.",
        sheet="Repairs",
        as_text=(0,),
    )
