"""The mixes that a fresh workbook lists, which are not judged while they stand as they came."""

import statistics

from spanlife.core.lnec import specification as spec
from spanlife.core.lnec.parameters import MIGRATION
from spanlife.core.units import unit_named
from spanlife.templates.forms import examples

SHEET = "Mixes"


def mixes(system: str) -> examples.Rows:
    scale = 1e-12 / unit_named(MIGRATION.units[system == "SI"]).scale
    return [
        (name, cement, age, round(statistics.mean(tests) * scale, 1))
        for (name, cement), dosages in spec.TESTED_MIXES.items()
        for age, *tests in zip(spec.TEST_AGES, *dosages, strict=True)
    ]


MIXES = examples.untouched(SHEET, "mixes", mixes("US"), mixes("SI"))
