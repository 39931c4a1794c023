"""Over every model: what is worse never lengthens a life, and the form of an entry plays no part.

Each case is drawn from its own seed.
"""

import math

import numpy as np
import pytest
from scipy.special import erfc

from spanlife import udfs
from spanlife.addin.validation.cases.carbonation import CASE as CARBONATION
from spanlife.addin.validation.cases.lnec import paper_case
from spanlife.core.transport import Method, Wall, simulate, solution
from support.life_tables import HEADER, with_rows
from support.structures import YEAR
from support.tables import SHRP2, added, changed

LONG = 1e6


@pytest.fixture(params=range(6))
def rng(request):
    return np.random.default_rng(request.param)


def years(cell):
    """A life as a number, from a cell that may hold words."""
    if isinstance(cell, float):
        return cell
    return 0.0 if cell.startswith("None") else LONG


def times(table, label, factor, sd=False):
    row = next(row for row in table if row[0] == label)
    spread = {"sd": row[4] * factor} if sd and row[4] else {}
    return changed(table, label, mean=row[3] * factor, **spread)


def chloride_design(rng):
    table = changed(
        SHRP2, "Aging exponent", mean=rng.uniform(0.3, 0.65), sd=rng.uniform(0.08, 0.15)
    )
    table = changed(table, "Cover", mean=rng.uniform(1.8, 3.5))
    table = changed(table, "Transfer function", mean=rng.choice([0.0, 0.4]).item())
    return times(table, "Surface chloride", rng.uniform(0.6, 1.8), sd=True)


def worse_chloride_designs(table, rng):
    factor = rng.uniform(1.02, 1.5)
    return [
        times(table, "Cover", 1 / factor),
        times(table, "Surface chloride", factor, sd=True),
        times(table, "Migration coefficient", factor, sd=True),
        times(table, "Initial chloride", factor),
        times(table, "Temperature", 1.1),
        times(table, "Critical chloride", 0.9),
    ]


@pytest.mark.slow
def test_fib_chloride_and_the_damage_that_follows(rng):
    table = chloride_design(rng)
    for worse in worse_chloride_designs(table, rng):
        assert years(udfs.FIB_LIFE(worse)) < years(udfs.FIB_LIFE(table))
        assert years(udfs.FIB_DAMAGE_YEAR(worse)) <= years(udfs.FIB_DAMAGE_YEAR(table))


@pytest.mark.parametrize("cement", ["CEM I", "CEM I + fly ash", "CEM III/B"])
def test_fibs_mixes_by_w_cm(cement):
    def life(ratio):
        table = udfs.FIB_PRESET(
            "AASHTO", "Marine, atmospheric", f"{cement} {ratio}", "MMFX", "VDOT"
        )
        return years(udfs.FIB_LIFE(changed(table, "Cover", distribution="Normal", mean=2, sd=0.3)))

    lives = [life(ratio) for ratio in (0.4, 0.45, 0.5, 0.55, 0.6)]
    assert lives == sorted(lives, reverse=True)


def test_a_chloride_design_entered_another_way(rng):
    table, binder = chloride_design(rng), rng.uniform(300, 450)
    cover, surface = (next(r for r in table if r[0] == n) for n in ("Cover", "Surface chloride"))
    other = changed(table, "Cover", unit="mm", mean=25.4 * cover[3], sd=25.4 * cover[4])
    other = changed(other, "Temperature", unit="°C", mean=26.3 / 1.8, sd=15.7 / 1.8)
    other = changed(
        other, "Surface chloride", unit="kg/m³", mean=surface[3] * binder / 100, sd="0.5 × mean"
    )
    header, *rows = added(other, "Binder content", "kg/m³", None, binder)
    shuffled = [header, *(rows[i] for i in rng.permutation(len(rows)))]
    assert udfs.FIB_BETA(shuffled) == pytest.approx(udfs.FIB_BETA(table), abs=1e-6)


def test_carbonation(rng):
    table = times(CARBONATION, "Cover", rng.uniform(0.4, 0.9))
    life, factor = years(udfs.CARB_LIFE(table)), rng.uniform(1.05, 1.5)
    for label, by in (
        ("Cover", 1 / factor),
        ("Curing time", 0.5),
        ("Accelerated test depth", factor),
    ):
        assert years(udfs.CARB_LIFE(times(table, label, by))) < life
    binder = rng.choice(["CEM I", "CEM I with fly ash", "CEM III/B"]).item()
    low, high = udfs.CARB_RESISTANCE(binder, sorted(rng.uniform(0.4, 0.6, 2).tolist()))[0]
    assert low < high
    _, _, _, mean, sd, *_ = next(row for row in table if row[0] == "Cover")
    inches = changed(table, "Cover", unit="in", mean=mean / 25.4, sd=sd / 25.4)
    assert years(udfs.CARB_LIFE(inches)) == pytest.approx(life, rel=1e-5)


def test_lnec(rng):
    def life(table, exposure="XS1"):
        return years(udfs.LNEC_LIFE(udfs.LNEC_TABLE(table, exposure, "CEM I")))

    table, factor = times(paper_case(), "Cover", rng.uniform(1, 1.4)), rng.uniform(1.05, 1.3)
    assert life(table, "XS3") < life(table)
    for label, by in (("Cover", 1 / factor), ("w/c", factor), ("Migration coefficient", factor)):
        assert life(times(table, label, by)) < life(table)


def test_freeze_thaw(rng):
    mix = {"spacing_factor": rng.uniform(0.18, 0.35), "air_pct": rng.uniform(4, 7)}
    mix |= {"strength": rng.uniform(25, 45), "w_cm": 0.45, "freezing_rate": rng.uniform(4, 10)}
    beta = udfs.FREEZE_BETA(**mix)
    worse = {"spacing_factor": 1.1, "air_pct": 0.9, "strength": 0.9, "freezing_rate": 1.1}
    for name, factor in worse.items():
        assert udfs.FREEZE_BETA(**mix | {name: factor * mix[name]}) < beta
    per_si = {"spacing_factor": 1 / 25.4, "strength": 145.0377, "freezing_rate": 1.8}
    customary = mix | {name: mix[name] * factor for name, factor in per_si.items()}
    assert udfs.FREEZE_BETA(**customary, units="US") == pytest.approx(beta, abs=1e-4)


@pytest.mark.parametrize("model", ["Fixed", "Liu", "Vu", "Williamson"])
@pytest.mark.slow
def test_the_life_365_method_and_its_propagation(rng, model):
    given = {"w/cm": rng.uniform(0.35, 0.5), "Cover": rng.uniform(45, 70)}
    given |= {"Surface chloride": rng.uniform(0.5, 1), "Corrosion rate": rng.uniform(0.5, 3)}

    def life(values, unit="mm", per_mm=1.0):
        table = with_rows(
            [HEADER],
            ("w/cm", None, values["w/cm"]),
            ("Cover", unit, "Normal", values["Cover"] * per_mm, 5 * per_mm),
            ("Surface chloride", "% concrete", values["Surface chloride"]),
            ("Corrosion rate", "µA/cm²", values["Corrosion rate"]),
            *(("Thickness", "mm", 250), ("Build-up time", "yr", 7), ("Steel", None, "Black")),
            *(("Bar diameter", "mm", 16), ("Tensile strength", "MPa", 3.3)),
            *(("Effective modulus", "MPa", 9000), ("Crack width limit", "mm", 0.5)),
            *(("Damage limit", "%", 12), ("Propagation model", None, model)),
        )
        return years(dict(udfs.PROP_TIMELINE(table))["Service life"])

    base = life(given)
    # Williamson's model simulates the deck, which is slow.
    names = [rng.choice([*given]).item()] if model == "Williamson" else given
    for name in names:
        assert life(given | {name: given[name] * (0.9 if name == "Cover" else 1.1)}) <= base
    assert life(given, "in", 1 / 25.4) == pytest.approx(base, rel=1e-6)


@pytest.mark.slow
def test_transport(rng):
    """Four realisations at once: as drawn, with less cover, with more salt, and with a head."""
    salt = rng.uniform(400, 600) * np.array([1, 1, 1.3, 1])
    cover = rng.uniform(0.03, 0.06) * np.array([1, 0.9, 1, 1])
    waters = solution(K=400, OH=400), solution(Na=salt, Cl=salt)
    wall = Wall(
        0.3, cover, 0.12, rng.uniform(500, 2000), *waters, pressure=np.array([0, 0, 0, 1e3])
    )
    base, *worse = simulate(wall, 100, method=Method(24)).initiation
    assert max(worse) < base < 100


def readings(surface, d):
    rows = [["Core", "Depth (mm)", "Chloride (% binder)"]]
    for core, (top, rate) in enumerate(zip(surface, d, strict=True)):
        reach = 2000 * math.sqrt(rate * 20 * YEAR)
        depths = (4.0, 9.0, 15.0, 22.0, 30.0, 40.0, 55.0, 70.0)
        rows += [[f"C{core}", x, 0.1 + (top - 0.1) * erfc(x / reach)] for x in depths]
    return rows


def remaining(cores, covers):
    table = udfs.UPDATED_INPUTS(SHRP2, 20, cores, covers)
    return years(udfs.FIB_LIFE(table))


@pytest.mark.parametrize("scatter", [0.2, 0.9])
@pytest.mark.slow
def test_a_worse_core_or_a_thinner_cover_reading(rng, scatter):
    count = rng.integers(2, 7)
    surface = 1.6 * np.exp(scatter / 2 * rng.standard_normal(count))
    d = 2.5e-13 * np.exp(scatter * rng.standard_normal(count))
    covers = 2.2 + scatter / 3 * rng.standard_normal((8, 1))
    # Where the best core is held back, the search for that point leaves a little slack.
    life = 1.002 * remaining(readings(surface, d), covers.tolist())
    for core in range(count):
        worse = np.where(np.arange(count) == core, rng.uniform(1.1, 2), 1)
        assert remaining(readings(surface * worse, d), covers.tolist()) <= life
        assert remaining(readings(surface, d * worse), covers.tolist()) <= life
    thinner = np.where(covers == covers.max(), 0.9 * covers, covers)
    assert remaining(readings(surface, d), thinner.tolist()) <= life


def test_one_core_from_clean_to_saturated():
    others = [2.5e-13, 3e-13, 3.5e-13, 4e-13]
    cores = (readings([1.7] * 5, [*others, d]) for d in np.geomspace(1e-15, 1e-9, 13))
    lives = np.array([remaining(each, None) for each in cores])
    assert (lives[1:] <= 1.002 * lives[:-1]).all()
    assert lives[0] > 100 > 20 > lives[-1]


@pytest.mark.parametrize("d", [1e-14, 1e-13, 1e-12])
def test_one_core_from_no_salt_to_much(d):
    others = [2.5e-13, 3e-13, 3.5e-13, 4e-13]
    tops = 0.1, 0.101, 0.12, 0.16, 0.3, 0.6, 1.7, 3
    lives = np.array([remaining(readings([1.7] * 4 + [top], [*others, d]), None) for top in tops])
    assert (lives[1:] <= 1.002 * lives[:-1]).all()


def test_noise_on_a_clean_core_is_not_read_as_diffusion(rng):
    clean = readings([1.7] * 4 + [0.1], [2.5e-13, 3e-13, 3.5e-13, 4e-13, 1e-13])
    noisy = clean[:-8] + [[name, x, c + rng.uniform(-0.03, 0.03)] for name, x, c in clean[-8:]]
    assert remaining(noisy, None) == pytest.approx(remaining(clean, None))


def test_a_survey_entered_another_way(rng):
    surface, d = rng.uniform(1.2, 2.2, 4), rng.uniform(1.5e-13, 4e-13, 4)
    covers = rng.normal(2.1, 0.2, (3, 4))
    header, *rows = readings(surface, d)
    life = remaining([header, *rows], covers.tolist())
    in_inches = [[name, x / 25.4, c] for name, x, c in (rows[i] for i in rng.permutation(32))]
    in_mm = [["Cover (mm)"], *(25.4 * covers.reshape(-1, 1)).tolist()]
    fits = [["Cs (% binder)", "D (1e-12 m²/s)"], *np.column_stack([surface, d * 1e12]).tolist()]
    for cores in ([["Core", "Depth (in)", header[2]], *in_inches], fits):
        assert remaining(cores, in_mm) == pytest.approx(life, rel=1e-4)


def test_wider_or_deeper_cracks_let_more_through(rng):
    width, depth = rng.uniform(0.05, 0.3), rng.uniform(0.1, 0.8)
    base = udfs.BULK_PERM(1e-18, width, 3, depth)
    assert udfs.BULK_PERM(1e-18, 1.2 * width, 3, depth) > base
    assert udfs.BULK_PERM(1e-18, width, 3, 1.2 * depth) > base
    assert udfs.BULK_PERM(1e-18, width / 25.4, 3 / 0.3048, depth, "US") / base == pytest.approx(1)


def test_a_lower_rating_never_lasts_longer(rng):
    before = rng.integers(5, 10, 300)
    matrix = udfs.MARKOV_FIT(before.tolist(), (before - (rng.random(300) < 0.2)).tolist())
    waits = [udfs.MARKOV_YEARS(matrix, rating, 4) for rating in range(5, 10)]
    assert waits == sorted(waits)
