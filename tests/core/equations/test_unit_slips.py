"""Each model warns of an input in the wrong unit, by name, and of nothing in its own units."""

import pytest

from spanlife.core import ModelWarning
from spanlife.core.carbonation import CarbonationInputs
from spanlife.core.chloride import FibInputs
from spanlife.core.freeze_thaw import FreezeMixes
from spanlife.core.lnec import LnecInputs
from spanlife.core.reliability import Deterministic

pytestmark = pytest.mark.filterwarnings("error::spanlife.core.ModelWarning")

MEANS = {
    FibInputs: (0.6, 0.1, 2, 0.05, 0.009, 0.4, 283, 7e-12),
    CarbonationInputs: (0.03, 70, 0.02, 3e-3, 0.2, 0.3),
    LnecInputs: (0.05, 9e-12, 0.0767, 0.4, 0, 1.9, 0.55, 2.4, 0.4, 0.8, 1),
    FreezeMixes: (0.2e-3, 0.065, 24e6, 0.5, 0.3, 0.85, 5 / 3600),
}


@pytest.mark.parametrize(
    ("model", "name", "slip", "unit"),
    [
        (FibInputs, "cover", 2, "m"),
        (FibInputs, "transfer_function", 0.35, "m"),
        (FibInputs, "temperature", 50, "K"),
        (FibInputs, "reference_temperature", 20, "K"),
        (FibInputs, "migration_coefficient", 1.55e-8, "m²/s"),
        (CarbonationInputs, "cover", 30, "m"),
        (CarbonationInputs, "humidity", 0.7, "percent"),
        (CarbonationInputs, "inverse_resistance", 6.8e-11, "(m²/yr)/(kg/m³)"),
        (CarbonationInputs, "co2", 0.82, "kg/m³"),
        (LnecInputs, "cover", 50, "m"),
        (LnecInputs, "migration_coefficient", 9, "m²/s"),
        (LnecInputs, "test_age", 7, "years"),
        (FreezeMixes, "spacing_factor", 0.008, "m"),
        (FreezeMixes, "air", 1.2, "fractions"),
        (FreezeMixes, "paste", 30, "fractions"),
        (FreezeMixes, "strength", 3500, "Pa"),
        (FreezeMixes, "freezing_rate", 1, "K/s"),
    ],
)
def test_a_slip_is_named_with_the_right_unit(model, name, slip, unit):
    given = float if model is FreezeMixes else Deterministic
    sound = model(*map(given, MEANS[model]))
    sound.check_units()
    with pytest.warns(ModelWarning) as caught:
        model(**{**vars(sound), name: given(slip)}).check_units()
    (message,) = (str(each.message) for each in caught)
    assert message.startswith(f"{name} is {slip:g}")
    assert message.endswith(f"Convert it to {unit}.")
    assert "None" not in message
