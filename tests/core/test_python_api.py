"""The core as a notebook uses it: typed inputs in, and one call for the whole assessment."""

import doctest
import importlib
import inspect
import math
import re
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from scipy import stats

from spanlife import udfs
from spanlife.addin.validation.cases.carbonation import CASE as CARBONATION
from spanlife.addin.validation.cases.lnec import paper_case
from spanlife.core import (
    InputError,
    ModelWarning,
    carbonation,
    chloride,
    cost,
    cracks,
    delamination,
    diffusion,
    field_data,
    freeze_thaw,
    lnec,
    network,
    sensitivity,
    transport,
)
from spanlife.core.reliability import Beta, Lognormal, Normal, Uniform, quasi_monte_carlo
from spanlife.udfs.sensitivity.study import read_any_table
from support.examples import EXAMPLES
from support.surface import python_names
from support.tables import CLOSE, SHRP2, SHRP2_BETA
from support.workbooks import ROOT

DECK = read_any_table(SHRP2)[1].inputs
SLAB = {"w_cm": 0.42, "cover": Normal(0.06, 0.008), "thickness": 0.2, "steel": "Black"}
SLAB |= {"surface_chloride": Lognormal(0.8, 0.2), "build_up": 7, "temperature": 283}
SLAB_TABLE = [
    ["Parameter", "Unit", "Distribution", "Mean", "Std dev"],
    ["w/cm", None, None, 0.42],
    ["Cover", "mm", "Normal", 60, 8],
    ["Thickness", "mm", None, 200],
    ["Steel", None, None, "Black"],
    ["Surface chloride", "% concrete", "Lognormal", 0.8, 0.2],
    ["Build-up time", "yr", None, 7],
    ["Temperature", "K", None, 283],
]


def test_the_guide_prints_what_it_says():
    text = (ROOT / "docs" / "python.md").read_text("utf-8")
    example = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 15) == (0, True)
    assert f"{SHRP2_BETA:.3f}" in text


def test_help_gives_every_functions_arguments_and_source():
    for place in python_names():
        package, _, name = place.rpartition(".")
        if package.split(".")[-1][0].isupper():  # a method
            continue
        value = getattr(importlib.import_module(f"spanlife.{package}"), name)
        if inspect.isfunction(value):
            assert "Source: " in value.__doc__, place
            for argument in inspect.signature(value).parameters:
                assert re.search(rf"`{argument}`|\b{argument}: ", value.__doc__), (place, argument)


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        (stats.norm(0.05, 0.006), Normal(0.05, 0.006)),
        (stats.uniform(0.04, 0.02), Uniform(0.04, 0.06)),
        (stats.beta(2, 2, 0.03, 0.04), Beta(0.05, 0.04 / math.sqrt(20), 0.03, 0.07)),
        (stats.lognorm(math.log(1.01) ** 0.5, scale=0.05 / 1.01**0.5), Lognormal(0.05, 0.005)),
    ],
)
def test_scipys_distributions_are_ours(theirs, ours):
    given = replace(DECK, cover=theirs).cover
    assert type(given) is type(ours)
    assert (given.mean, given.sd) == pytest.approx((ours.mean, ours.sd))


@pytest.mark.parametrize(
    ("name", "theirs"),
    [
        ("cover", stats.weibull_min(9, scale=0.054)),
        ("surface_chloride", stats.gamma(4, scale=0.44)),
        ("aging_exponent", stats.truncnorm(-3, 2, 0.6, 0.15)),
        ("migration_coefficient", stats.gumbel_r(9e-12, 1.5e-12)),
        ("critical_chloride", stats.triang(0.3, 0.3, 0.9)),
    ],
)
def test_any_other_is_integrated_as_plain_sampling_finds(name, theirs):
    deck = replace(DECK, **{name: theirs})
    sampled = quasi_monte_carlo(partial(chloride.fib_margin, 100), deck.variables())
    assert chloride.assess(deck).beta == pytest.approx(sampled.beta, abs=0.01)
    assert sensitivity.sweep(deck, name, [theirs.mean()]) == pytest.approx(sampled.beta, abs=0.01)


@pytest.mark.parametrize(
    "value", ["2 in", None, math.nan, stats.poisson(3), stats.norm, stats.cauchy()]
)
def test_what_is_no_input_is_refused_by_name(value):
    with pytest.raises(InputError, match="cover"):
        replace(DECK, cover=value)


def test_chloride_against_the_published_case():
    result = chloride.assess(DECK)
    assert (result.verdict.status, result.beta) == ("pass", pytest.approx(SHRP2_BETA, abs=CLOSE))
    assert chloride.fib_curve(DECK, [result.life.value]).beta == pytest.approx(1.3, abs=1e-4)


def test_a_temperature_in_celsius_warns_and_is_never_a_pass():
    with pytest.warns(ModelWarning, match="°C"):
        verdict = chloride.assess(replace(DECK, temperature=15)).verdict
    assert verdict.status == "doubtful"
    assert "Did you mean °C?" in verdict.words


def test_carbonation_and_lnec_agree_with_their_cells():
    inputs = read_any_table(CARBONATION)[1].inputs
    assert carbonation.assess(inputs).verdict.words == udfs.CARB_VERDICT(CARBONATION)
    table = udfs.LNEC_TABLE(paper_case(), "XS1", "CEM I")
    assert lnec.assess(read_any_table(table)[1].inputs).beta == udfs.LNEC_BETA(table)


def test_a_fixed_cover_is_doubted_and_still_gives_the_cover_needed():
    inputs = replace(read_any_table(CARBONATION)[1].inputs, cover=0.1)
    result = carbonation.assess(inputs)
    assert (result.verdict.status, result.cover_needed.outcome) == ("doubtful", "found")
    thinner = replace(inputs, cover=result.cover_needed.value)
    sampled = quasi_monte_carlo(partial(carbonation.carbonation_margin, 100), thinner.variables())
    assert sampled.beta == pytest.approx(1.3, abs=0.01)


def test_freeze_thaw_judges_the_provision_too():
    mix = freeze_thaw.FreezeMixes(0.18e-3, 0.06, 35e6, 0.45, 0.3, 0.75, 5 / 3600)
    result = freeze_thaw.assess(mix)
    assert result.beta == pytest.approx(udfs.FREEZE_BETA(0.18, 6, 35, 0.45))
    assert result.verdict.status == "pass"
    assert freeze_thaw.assess(replace(mix, air=0.02)).verdict.status == "fail"


def test_a_survey_agrees_with_its_cells():
    fits = [("A", 1.6, 3e-13), ("B", 1.9, 4e-13)]
    cores = field_data.Cores(lab_fits=tuple(field_data.LabFit(*fit) for fit in fits))
    result = field_data.assess(DECK, 20, cores, [0.05, 0.055])
    table = [["Core", "Cs (% binder)", "D (m²/s)"], *fits]
    cells = dict(udfs.REMAINING_LIFE(SHRP2, 20, table, [["Cover (mm)"], [50], [55]]))
    assert result.outlook.left == pytest.approx(cells["Remaining life"])
    with pytest.raises(InputError, match="covers in m"):
        field_data.assess(DECK, 20, covers=[50, 55])


@pytest.mark.slow
def test_the_life_365_method_and_its_costs_agree_with_their_cells():
    result = diffusion.assess(SLAB, 10)
    assert result.initiation == pytest.approx(udfs.INITIATION_YEARS(SLAB_TABLE))
    assert result.beta == pytest.approx(udfs.INITIATION_BETA(SLAB_TABLE, 10))
    compared = cost.assess(SLAB, {"Plain": {}, "Deep": {"cover": 0.08}}, 50, simulations=256)
    listed = [["Alternative", "Cover (mm)"], ["Plain", None], ["Deep", 80]]
    _, *rows = udfs.LCC_COMPARE(SLAB_TABLE, listed, years=50, simulations=256)
    costs = [each.mean_cost for each in compared.comparison.assessed]
    assert costs == pytest.approx([row[1] for row in rows])
    with pytest.raises(InputError, match="Did you mean w_cm"):
        diffusion.assess({**SLAB, "wcm": 0.4})


def test_cracks_delamination_and_ratings_against_closed_forms():
    slab = {"intact": 1e-18, "width": 1e-4, "spacing": 2, "depth": 0.2, "thickness": 0.2}
    assert cracks.assess(slab).sensitivity.bulk / (1e-18 + 1e-12 / 24) == pytest.approx(1)
    damage = delamination.assess(delamination.Slab(), delamination.ThresholdLine(4, -0.1), 30)
    assert (damage.verdict.status, damage.mean) == ("fail", pytest.approx(stats.norm.sf(1)))
    ratings = network.assess([8] * 40 + [7], [8] * 30 + [7] * 10 + [8])
    assert ratings.fit.chain.matrix[0, 0] == pytest.approx(0.75, abs=1e-4)
    assert "1 pair(s) whose rating rises" in ratings.warnings[0]


def test_transport_takes_numbers_and_doubts_a_pass_with_no_scatter():
    inputs = read_any_table(EXAMPLES["TRANSPORT_SCREEN"][0])[1].inputs
    fixed = transport.TransportInputs({k: v.mean for k, v in inputs.variables.items()})
    verdict = transport.assess(fixed, years=0.01, method=transport.Method(12)).verdict
    assert verdict.status == "doubtful"
    assert "No input has any scatter" in verdict.words


def test_a_tornado_and_a_sweep_agree_with_their_cells():
    cells = {row[0]: row[4:6] for row in udfs.SENS_TORNADO(SHRP2)[1:]}
    bars = {bar.factor.label: [bar.at_low, bar.at_high] for bar in sensitivity.tornado(DECK)}
    assert {label: bars[label] for label in cells} == {
        label: pytest.approx(betas, abs=1e-6) for label, betas in cells.items()
    }
    swept = sensitivity.sweep(DECK, "cover", 0.0254 * np.array([1.5, 3]))
    assert [swept.tolist()] == [pytest.approx(udfs.SENS_SWEEP(SHRP2, "Cover", [1.5, 3])[0])]
