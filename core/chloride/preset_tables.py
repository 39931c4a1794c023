"""Published inputs for the fib model. Table numbers are those of Khan and Alhasan (2023).

Values stand as printed, in the units printed. Bounds that the report omits, and the CoV of 0.2
for fib's migration coefficients, are fib Bulletin 34's.
"""

from dataclasses import dataclass, replace

from spanlife.core.chloride import fib_parameters as rows
from spanlife.core.chloride.fib import FibInputs
from spanlife.core.entries import Statement
from spanlife.core.parameters import Parameter
from spanlife.core.units import Unit, unit_named
from spanlife.core.verdict import Note

CITATION = "Khan and Alhasan (2023)"


@dataclass(frozen=True)
class PresetRow:
    """One row of an input table. None is a value that the source leaves to the project."""

    parameter: Parameter
    unit: str
    source: str
    distribution: str | None = None
    mean: float | None = None
    sd: float | None = None
    lower: float | None = None
    upper: float | None = None
    cov: float | None = None  # where the source gives the sd as a share of the mean
    doubt: str = ""
    is_of_source: bool = False  # the doubt goes once another Source vouches for the numbers

    @property
    def si_unit(self) -> str:
        kept = self.unit in ("K", "kg/m³", "% concrete")
        return self.unit if kept else "kg/m³" if self.unit == "lb/yd³" else self.parameter.units[1]

    @property
    def published_sd(self) -> float | None:
        return self.cov * self.mean if self.cov is not None and self.mean is not None else self.sd

    def statement(self, system: str = "US") -> tuple[Unit, Statement]:
        """Its unit and numbers, as printed or in SI."""
        printed = unit_named(self.unit)
        unit = unit_named(self.si_unit) if system == "SI" else printed
        mean, lower, upper = (
            None if value is None else unit.from_solver(printed.to_solver(value))
            for value in (self.mean, self.lower, self.upper)
        )
        sd = None if self.published_sd is None else self.published_sd * printed.scale / unit.scale
        tidy = (None if n is None else float(f"{n:.12g}") for n in (mean, sd, lower, upper))
        return unit, Statement(self.distribution or "", *tidy)


@dataclass(frozen=True)
class Option:
    """One entry of a drop-down, and the rows that it sets."""

    name: str
    rows: tuple[PresetRow, ...]
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Agency:
    """An agency's own rows, and the options that it offers under each choice."""

    name: str
    rows: tuple[PresetRow, ...]
    options: dict[str, tuple[Option, ...]]
    required: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()


CHOICES = ("Region", "Mix", "Steel", "Exposure", "Initial content")

_FIXED, _NORMAL, _LOGNORMAL, _BETA = "Deterministic", "Normal", "Lognormal", "Beta"


def _row(
    parameter: Parameter,
    source: str,
    distribution: str | None = None,
    *numbers: float | None,
    unit: str | None = None,
    cov: float | None = None,
    doubt: str = "",
) -> PresetRow:
    mean, sd, lower, upper = (*numbers, None, None, None, None)[:4]
    unit = parameter.units[0] if unit is None else unit
    return PresetRow(parameter, unit, source, distribution, mean, sd, lower, upper, cov, doubt)


# fmt: off
_SHRP2 = "SHRP2, Table 3-2"
_PROCIM = "ProCIM, Table 3-2"
_VDOT_MATERIAL = "VDOT, Table 3-4"

SHRP2 = Agency("SHRP2", (
    _row(rows.CRITICAL, _SHRP2, _BETA, 0.6, 0.15, 0.2, 2),
    _row(rows.INITIAL, _SHRP2, _FIXED, 0.1),
    _row(rows.SURFACE, _SHRP2, _LOGNORMAL, 1.75, cov=0.5),
    _row(rows.COVER, _SHRP2, _NORMAL, 2, 0.24),
    _row(rows.TRANSFER, _SHRP2, _FIXED, 0),
    _row(rows.AGING, _SHRP2, _BETA, 0.65, 0.15, 0, 1),
    _row(rows.TEMPERATURE, _SHRP2, _NORMAL, 58.3, 15.7),
    _row(rows.MIGRATION, _SHRP2, _NORMAL, 15.5, cov=0.2),
), {}, aliases=("SHRP2 R19A",))

PROCIM = Agency("ProCIM", (
    _row(rows.CRITICAL, _PROCIM, _BETA, 0.6, 0.15, 0.2, 2),
    _row(rows.INITIAL, _PROCIM, _FIXED, 0.1),
    _row(rows.SURFACE, _PROCIM, _LOGNORMAL, 3, 1.5),
    _row(rows.COVER, _PROCIM, _LOGNORMAL, 2.5, 0.25),
    _row(rows.TRANSFER, _PROCIM, _FIXED, 0),
    _row(rows.AGING, _PROCIM, _BETA, 0.45, 0.2, 0, 1),
    _row(rows.TEMPERATURE, _PROCIM, _NORMAL, 55.9, 15.7),
    _row(rows.MIGRATION, _PROCIM, _NORMAL, 7.567, 0.182,
         doubt="ProCIM's Std dev of 0.182 is as printed, but may be a CoV. Confirm it."),
), {}, aliases=("PennDOT", "Pennsylvania"))

# Temperature, surface chloride and cover: mean and sd of each.
_VDOT_REGIONS = tuple(
    Option(name, (
        _row(rows.TEMPERATURE, "VDOT, Table 3-3", _NORMAL, *temperature),
        _row(rows.SURFACE, "VDOT, Table 3-3", _LOGNORMAL, *surface),
        _row(rows.COVER, "VDOT, Table 3-3", _LOGNORMAL, *cover),
    ))
    for name, temperature, surface, cover in (
        ("Central Mountain", (53.6, 14.6), (1.13, 0.72), (2.4, 0.3)),
        ("Eastern Piedmont", (56.3, 14.4), (0.78, 0.18), (2.3, 0.3)),
        ("Northern", (57.4, 14.7), (0.99, 0.43), (2.1, 0.3)),
        ("Southwestern Mountain", (53.1, 14.1), (1.57, 0.73), (2.3, 0.3)),
        ("Tidewater", (59.1, 14.3), (0.42, 0.27), (2.2, 0.3)),
        ("Western Piedmont", (54.8, 15.1), (1.33, 0.54), (2.1, 0.2)),
    )
)

_VDOT_MIXES = tuple(
    Option(name, (
        _row(rows.AGING, _VDOT_MATERIAL, _BETA, *aging, 0, 1),
        _row(rows.MIGRATION, _VDOT_MATERIAL, _NORMAL, *migration, doubt=doubt),
    ), aliases)
    for name, aliases, aging, migration, doubt in (
        ("Plain PCC", ("PCC", "Plain", "OPC"), (0.3, 0.12), (1.55, 0.31),
         "VDOT's 1.55e-9 in²/s for plain PCC is as printed, but is a tenth of fib's value and "
         "makes it look 18 times better than fly ash. Use a test result."),
        ("Fly ash", ("PCC w/ Fly Ash", "PCC with fly ash"), (0.6, 0.15), (27.9, 4.2), ""),
        ("Slag", ("PCC w/ Slag", "PCC with slag"), (0.45, 0.2), (10.2, 2.94), ""),
    )
)

_CRR_DOUBT = (
    "VDOT's thresholds are as printed, but Class II CRR (6%) is above Class III (3.6%); "
    "they may be swapped. Confirm the value."
)


def _steel(
    name: str, source: str, distribution: str | None, *numbers: float | None,
    doubt: str = "", aliases: tuple[str, ...] = (),
) -> Option:
    row = _row(rows.CRITICAL, source, distribution, *numbers, doubt=doubt)
    return Option(name, (row,), aliases)


_VDOT_ALLOYS = (
    _steel("MMFX", _VDOT_MATERIAL, _LOGNORMAL, 1.08, 0.443),
    _steel("Class I CRR", _VDOT_MATERIAL, _FIXED, 2.4, aliases=("Class I",)),
    _steel("Class II CRR", _VDOT_MATERIAL, _FIXED, 6, doubt=_CRR_DOUBT, aliases=("Class II",)),
    _steel("Class III CRR", _VDOT_MATERIAL, _FIXED, 3.6, doubt=_CRR_DOUBT, aliases=("Class III",)),
)

VDOT = Agency("VDOT", (
    _row(rows.INITIAL, "VDOT, Table 3-2", _NORMAL, 0.034, 0.021),
    _row(rows.TRANSFER, "VDOT, Table 3-2", _FIXED, 0.5),
), {
    "Region": _VDOT_REGIONS,
    "Mix": _VDOT_MIXES,
    "Steel": (_steel("Carbon steel", _VDOT_MATERIAL, _BETA, 0.65, 0.15, 0.2, 2), *_VDOT_ALLOYS),
}, required=("Region", "Mix", "Steel"), aliases=("Virginia",))

AGING_SOURCE, MIGRATION_SOURCE = "fib, Tables 5-3 and 6-6", "fib, Tables 5-2 and 6-7"
# Tables 5-3 and 6-6 are the same, as are 5-2 and 6-7. D is in 1e-9 in²/s, by w/c.
FIB_CEMENTS: tuple[tuple[str, str, tuple[float, float] | None, dict[float, float]], ...] = (
    ("CEM I", "Portland cement", (0.3, 0.12),
     {0.4: 13.8, 0.45: 15.5, 0.5: 24.5, 0.55: 30.5, 0.6: 38.8}),
    ("CEM I + fly ash", "Fly ash", (0.6, 0.15),
     {0.4: 8.68, 0.45: 10.7, 0.5: 14.0, 0.55: 16.9, 0.6: 23.1}),
    ("CEM I + silica fume", "Silica fume", None, {0.35: 6.82, 0.4: 7.44, 0.55: 8.22}),
    ("CEM III/B", "Slag", (0.45, 0.2),
     {0.4: 2.17, 0.45: 2.95, 0.5: 4.34, 0.55: 4.65, 0.6: 5.27}),
)


def _fib_mixes() -> tuple[Option, ...]:
    options = []
    for cement, plain, exponent, coefficients in FIB_CEMENTS:
        aging = _row(rows.AGING, "fib gives none for silica fume: enter yours")
        if exponent:
            aging = _row(rows.AGING, AGING_SOURCE, _BETA, *exponent, 0, 1)
            options.append(Option(cement, (aging,), (plain,)))
        for ratio, mean in coefficients.items():
            migration = _row(rows.MIGRATION, MIGRATION_SOURCE, _NORMAL, mean, cov=0.2)
            aliases = tuple(
                f"{name} {w_c}{ratio:{digits}}"
                for name in (cement, plain) for w_c in ("", "w/c ") for digits in ("g", ".2f")
            )
            options.append(Option(f"{cement}, w/c {ratio:.2f}", (aging, migration), aliases))
    return tuple(options)


# Mean, sd, and the least and greatest average. The table names no distribution for these.
_LITERATURE_STEELS = tuple(
    _steel(f"{name} (literature)", "SHRP2, Table 6-4: choose a distribution", None, *numbers,
           aliases=(name,) if name == "Stainless clad" else ())
    for name, *numbers in (
        ("Carbon steel", 0.68, 0.47, 0.13, 2.16),
        ("Epoxy coated", 0.63, 0.24, 0.32, 0.9),
        ("Galvanized", 1.14, 0.77, 0.4, 3.06),
        ("Low carbon chromium", 1.8, 0.92, 1, 3.7),
        ("Stainless clad", 5.2, None, 4.42, 5.99),
        ("304", 3.53, 0.68, 2.5, 4.8),
        ("304L", 4.78, 1.6, 2.6, 6.5),
        ("316", 3.32, 0.72, 2.5, 4.3),
        ("316L", 4.88, 1.68, 2.6, 6.9),
        ("316LN", 4.79, 1.53, 3, 7.1),
        ("2101 LDX", 2.37, 1.04, 0.9, 4),
        ("2304", 3.7, 1.2, 2.6, 5.9),
        ("2205", 3.5, 0.06, 3.4, 3.6),
    )
)

BAR_SOURCE = "SHRP2 Appendix C, Table 6-4"
NO_CREDIT = Note(
    "This model gives an epoxy coating no credit: the threshold is that of the steel where the "
    "coating is breached. It is an average from the literature, taken as lognormal."
)
FROM_LITERATURE = (
    "this threshold is an average from the literature, taken as lognormal, and SHRP2 says that "
    "such values need more testing before they are used in design. Enter a test result, or the "
    "owner's approval as its Source."
)


def _usable(listed: Option) -> Option:
    """Table 6-4 names no distribution. The bounds are of averages, and would cut off low values."""
    own = listed.name.removesuffix(" (literature)")
    doubt = NO_CREDIT if own == "Epoxy coated" else FROM_LITERATURE
    row = _row(rows.CRITICAL, BAR_SOURCE, _LOGNORMAL, listed.rows[0].mean, listed.rows[0].sd)
    row = replace(row, doubt=doubt, is_of_source=True)
    if not own[0].isdigit():
        return Option(own, (row,), ("Epoxy",) if doubt is NO_CREDIT else ())
    return Option(f"Stainless {own}", (row,), () if own in ("304", "316") else (own,))


# Carbon steel has fib's values, and clad bars have no sd.
USABLE_BARS = tuple(_usable(each) for each in _LITERATURE_STEELS[1:] if each.rows[0].sd)

_EXAMPLE_STEELS = tuple(
    _steel(f"{name} (example only)", "SHRP2, Table 6-5", _BETA, *numbers,
           doubt="SHRP2 gives this threshold as an example, not for design. Use a test result.",
           aliases=(name,) if name.startswith("ASTM") else ())
    for name, *numbers in (
        ("Carbon steel", 0.6, 0.15, 0.2, 2),
        ("ASTM A1035-CS", 1.49, 0.53, 0.9, 3.8),
        ("304", 3.66, 1.03, 2.5, 6.6),
        ("316", 4.29, 1.49, 2.5, 7.2),
    )
)

_STEELS = (
    _steel("Ordinary mild steel", "fib, Table 6-4", _BETA, 0.6, 0.15, 0.2, 2),
    _steel("Plain reinforcement", "SHRP2, Table 6-4", _BETA, 0.5, 0.125, 0.2, 2),
    _steel("0.25% plain reinforcement", "Maine DOT, Table 6-4", _BETA, 1.65, 0.4125, 0.75, 1.9,
           doubt="Maine DOT's values are as printed, but put nearly every bar at one bound or "
                 "the other. Confirm them."),
    *_VDOT_ALLOYS, *_LITERATURE_STEELS, *_EXAMPLE_STEELS, *USABLE_BARS,
)

_EXPOSURES = (
    Option("Splash", (_row(rows.TRANSFER, "fib, Table 6-8", _BETA, 0.35, 0.22, 0, 1.97),)),
    Option("Spray or submerged", (_row(rows.TRANSFER, "fib, Table 6-8", _FIXED, 0),),
           ("Spray", "Submerged")),
)

_INITIAL_CONTENTS = tuple(
    Option(f"As {name}", (_row(rows.INITIAL, f"{name}, Table 6-9", _NORMAL, mean, sd),), (name,))
    for name, mean, sd in (
        ("SHRP2", 0.1, 0.0001), ("VDOT", 0.034, 0.021), ("Maine DOT", 0.04, 0.00052),
    )
)

_MATERIALS = {"Mix": _fib_mixes(), "Steel": _STEELS, "Initial content": _INITIAL_CONTENTS}


def _zone(name: str, fahrenheit: float, sd: float | None, surface: tuple[float, float],
          convection: bool, *aliases: str) -> Option:
    source = "AASHTO, Table 3-6"
    ask = "" if sd else ": enter a Std dev"
    return Option(name, (
        _row(rows.TEMPERATURE, source + ask, _NORMAL, fahrenheit, sd),
        _row(rows.SURFACE, source, _LOGNORMAL, *surface),
        _row(rows.TRANSFER, source, *((_BETA, 0.35, 0.22, 0, 2) if convection else (_FIXED, 0))),
    ), aliases)


AASHTO = Agency("AASHTO", (), {
    "Exposure": (
        _zone("Deicing, underside of deck", 50, 3.6, (1, 0.5), False, "Underside of deck"),
        _zone("Deicing, atmospheric", 50, 3.6, (2, 1), False),
        _zone("Indirect deicing", 50, 3.6, (2, 1), True),
        _zone("Direct deicing, low", 50, 3.6, (3, 1.5), True),
        _zone("Direct deicing, high", 50, 3.6, (4, 2), True),
        _zone("Marine, atmospheric", 64, 3.6, (2, 1), False),
        _zone("Marine, submerged", 64, 3.6, (3, 1.5), False, "Submerged"),
        _zone("Marine, tidal or spray", 64, 3.6, (4, 2), True, "Tidal or spray", "Marine tidal"),
        _zone("Hot marine, atmospheric", 77, 3.6, (2, 1), False),
        _zone("Hot marine, submerged", 77, 3.6, (3, 1.5), False),
        _zone("Hot marine, tidal or spray", 77, 3.6, (4, 2), True),
        _zone("Buried", 64, None, (0.6, 0.3), False),
        _zone("Non-aggressive, interior", 64, None, (0.7, 0.3), False, "Interior"),
        _zone("Non-aggressive, other exterior", 64, None, (1, 0.5), False, "Other exterior"),
    ),
    **_MATERIALS,
}, required=("Exposure",), aliases=("NCHRP 12-108",))

# The mean and sd of the daily mean temperature, 1980 to 2022.
_FLORIDA = tuple(
    Option(name, (_row(rows.TEMPERATURE, "FDOT, Table 6-3", _NORMAL, mean, sd),), tuple(aliases))
    for name, mean, sd, *aliases in (
        ("Apalachicola", 69.0, 12.1), ("Daytona Beach", 71.0, 12.5), ("Everglades", 74.8, 7.8),
        ("Fort Lauderdale", 76.6, 7.1, "Ft Lauderdale"),
        ("Fort Myers", 75.5, 8.3, "Ft Meyers", "Ft Myers"),
        ("Gainesville", 73.5, 12.2), ("Jacksonville", 68.5, 15.0), ("Key West", 78.0, 10.1),
        ("Kissimmee", 73.0, 9.6), ("La Belle", 73.6, 8.9), ("Lake City", 68.6, 12.0),
        ("Live Oak", 69.9, 11.8), ("Miami", 77.0, 10.3), ("Monticello", 67.0, 12.6),
        ("Naples", 74.9, 8.0), ("Ocala", 71.3, 10.6), ("Orlando", 73.2, 9.7),
        ("Pensacola", 69.0, 12.5), ("St Petersburg", 75.6, 8.7), ("Tallahassee", 68.4, 13.0),
        ("Tampa", 69.2, 13.4), ("West Palm Beach", 76.0, 7.7), ("Mean of the cities", 72.4, 10.6),
    )
)

FDOT = Agency("FDOT", (
    _row(rows.CRITICAL, "Table 6-10: enter 0.1 to 0.25%, at most 1.2 lb/yd³"),
    _row(rows.INITIAL, "Table 6-10: enter 0.035 to 0.085%, at most 0.4 lb/yd³",
         _NORMAL, None, 0.0001),
    _row(rows.SURFACE, "FDOT, Table 6-10", _LOGNORMAL, 40, 5, unit="lb/yd³"),
    _row(rows.COVER, "Enter the cover in FDOT's specifications"),
    _row(rows.TEMPERATURE, "FDOT, Table 6-10", _NORMAL, 77, 10.3),
    _row(rows.BINDER, "Enter the mix's binder content", _FIXED),
), {"Region": _FLORIDA, "Exposure": _EXPOSURES, **_MATERIALS}, aliases=("Florida",))

FIB = Agency("fib", (), {"Exposure": _EXPOSURES, **_MATERIALS}, aliases=("fib 34",))

AGENCIES = (SHRP2, VDOT, PROCIM, AASHTO, FDOT, FIB)

# What a row says when neither the agency nor a choice sets it.
UNSET_ROWS = (
    _row(rows.CRITICAL, "Choose a steel, or enter yours"),
    _row(rows.INITIAL, "Choose an initial content, or enter yours"),
    _row(rows.SURFACE, "Enter the site's value"),
    _row(rows.COVER, "Enter the project's cover"),
    _row(rows.TRANSFER, "Choose an exposure, or enter yours"),
    _row(rows.AGING, "Choose a mix, or enter yours"),
    _row(rows.TEMPERATURE, "Enter the site's value"),
    _row(rows.MIGRATION, "Choose a mix with its w/c, or enter a test result", _NORMAL, cov=0.2),
)

# The rows that a table may leave out.
BINDER_ROW = _row(rows.BINDER, "Needed only for chloride not in % binder", _FIXED)
DENSITY_ROW = _row(rows.DENSITY, "Needed only for chloride in % concrete", _FIXED)
COEFFICIENT_ROW = _row(rows.TEMPERATURE_COEFFICIENT, "b_e, fib Bulletin 34", _NORMAL,
                       FibInputs.temperature_coefficient.mean, FibInputs.temperature_coefficient.sd)
OPTIONAL_ROWS = (
    BINDER_ROW, DENSITY_ROW, COEFFICIENT_ROW,
    _row(rows.REFERENCE_TEMPERATURE, "T_ref, fib Bulletin 34", _FIXED,
         FibInputs.reference_temperature.mean, unit="K"),
    _row(rows.REFERENCE_AGE, "t0 (28 days), fib Bulletin 34", _FIXED, FibInputs.reference_age.mean),
    _row(rows.TRANSFER_PARAMETER, "k_t, fib Bulletin 34", _FIXED,
         FibInputs.transfer_parameter.mean),
)
# fmt: on
