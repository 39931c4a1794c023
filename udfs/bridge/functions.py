"""Worksheet functions for a whole bridge, and for the rapid tests of a mix."""

import math

from spanlife.core import InputError
from spanlife.core.bridge import parameters as columns
from spanlife.core.bridge import rapid_tests
from spanlife.core.bridge.migration import Laboratory, from_tests
from spanlife.core.bridge.rapid_tests import Reading
from spanlife.core.chloride.fib_parameters import MIGRATION
from spanlife.core.freeze_thaw.checks import DEFAULT_PASTE
from spanlife.core.units import unit_named
from spanlife.core.verdict import about
from spanlife.udfs.bridge import tables
from spanlife.udfs.bridge.bridge import Lists, read_bridge
from spanlife.udfs.bridge.mixes import read_pairs
from spanlife.udfs.goal import TARGET, TARGET_HELP
from spanlife.udfs.reading import cells
from spanlife.udfs.reading.arguments import Scalar, choice, unit_system
from spanlife.udfs.reading.cells import Cells, Grid, Result
from spanlife.udfs.registry import warn, worksheet_function

_TABLES = {
    "elements": tables.elements,
    "summary": tables.summary,
    "mechanisms": tables.mechanisms,
    "contract": tables.to_specify,
    "mixes": tables.mixes,
    "as built": tables.as_built,
}
_PARTS = (*_TABLES, "verdict", "inputs")
_PAIRS_HELP = (
    "Columns Migration coefficient, and Charge or Surface resistivity: five mixes or more."
)
_CHARGE = Scalar("charge", columns.CHARGE.lowest, columns.CHARGE.highest, math.nan, advice=" C")
_RESISTIVITY = Scalar("resistivity", 1, 2000, math.nan, advice=" kΩ·cm")
_W_CM = Scalar("w_cm", columns.W_CM.lowest, columns.W_CM.highest)


@worksheet_function(
    elements="Columns Element, Exposure zone, Cover, Mix, Steel, Design life and Freezing class.",
    site="The site's input table, as in the bridge template.",
    zones="The list of exposure zones, with its header.",
    mixes="The list of mixes, with its header.",
    steels="The list of steels, with its header.",
    air_voids="Strength, aggregate size and ASTM C457 results, for each mix that freezes.",
    paired_tests=_PAIRS_HELP,
    as_built="Measured covers and test results, one a row, under each element's name.",
    daily="Daily weather, for the site's mean temperature.",
    target_beta=TARGET_HELP,
    part='"elements" (the default), "verdict", "summary", "mechanisms", "contract", "mixes", '
    '"as built", or "inputs" for one element\'s chloride table.',
    element='For "inputs" and "summary": its name or its number. The default is the first.',
)
def BRIDGE_DESIGN(
    elements: Cells,
    site: Cells,
    zones: Cells,
    mixes: Cells,
    steels: Cells,
    air_voids: Cells = None,
    paired_tests: Cells = None,
    as_built: Cells = None,
    daily: Cells = None,
    target_beta: Cells = 1.3,
    part: Cells = "elements",
    element: Cells = None,
) -> Result:
    """Each element of a bridge against chloride, carbonation and freezing: its β, its verdict,
    the cover needed, and what governs. Or the bridge's verdict, or limits for the contract.
    """
    wanted = choice(cells.word(part, "part"), "part", _PARTS, "elements")
    lists = Lists(elements, site, zones, mixes, steels, air_voids, paired_tests, as_built, daily)
    bridge = read_bridge(lists, TARGET.one(target_beta))
    if wanted == "inputs":
        row = bridge.chosen(element)
        if row.problem:
            raise InputError(row.problem)
        return tables.inputs_of(row)
    warn(bridge.verdict.warnings)
    if wanted == "verdict":
        return bridge.verdict.words
    header, *rows = table = _TABLES[wanted](bridge)
    if wanted == "summary":
        return [*table, *tables.shown(bridge, element)]
    beside = {"elements": bridge.rows[0].record, "mixes": bridge.shared.mixes.records[0]}
    return beside[wanted].table.in_their_rows(header, rows) if wanted in beside else table


@worksheet_function(
    charge="By ASTM C1202, in coulombs. Leave it blank to give only the resistivity.",
    resistivity="By AASHTO T 358, on a 4 × 8 in cylinder, in kΩ·cm.",
    w_cm="The mix's ratio of water to cementitious material.",
    paired_tests=_PAIRS_HELP,
    units='Of the coefficient: "SI" (the default) for 1e-12 m²/s, or "US" for 1e-9 in²/s.',
)
def RAPID_TEST(
    charge: Cells, resistivity: Cells, w_cm: Cells, paired_tests: Cells = None, units: Cells = "SI"
) -> Result:
    """From coulombs or surface resistivity: the class, the formation factor, and a migration
    coefficient. That is by your paired tests, or else only an estimate from physics.
    """
    given = (
        Reading("charge", _CHARGE.one(charge)),
        Reading("resistivity", 10 * _RESISTIVITY.one(resistivity)),
    )
    porosity = rapid_tests.water_porosity(_W_CM.one(w_cm), DEFAULT_PASTE)
    readings = [each for each in given if not math.isnan(each.value)]
    found = from_tests([], readings, Laboratory(read_pairs(paired_tests)), porosity)
    if found is None or found.reading is None:
        raise InputError("charge and resistivity are both blank. Enter one of the two.")
    warn(about("This mix", each) for each in found.warnings)
    unit = unit_named(MIGRATION.units[unit_system(units) == "SI"])
    rows: Grid = [
        ["Class", found.reading.penetrability, None],
        ["Formation factor", found.reading.formation_factor(), None],
        ["Migration coefficient", found.distribution.mean / unit.scale, unit.name],
        ["Its std dev", found.distribution.sd / unit.scale, unit.name],
        ["From", found.basis, None],
    ]
    return rows
