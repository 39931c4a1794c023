"""From measurements to model inputs, and to the remaining life of an existing structure."""

from spanlife.core.field_data.assessment import SurveyAssessment, assess
from spanlife.core.field_data.cores import Cores, LabFit
from spanlife.core.field_data.lab_tests import AgingFit, fit_aging, migration_coefficient
from spanlife.core.field_data.life_interval import life_interval
from spanlife.core.field_data.plan import Stratum, sampling_plan
from spanlife.core.field_data.profiles import ProfileFits, Profiles, fit_profiles
from spanlife.core.field_data.remaining import curve_given, life_given
from spanlife.core.field_data.samples import SampleFit, fit_sample
from spanlife.core.field_data.signs import Signs
from spanlife.core.field_data.small_sample import (
    SmallSample,
    prediction_limit,
    small_sample_quantile,
    y95,
)
from spanlife.core.field_data.update import Survey, Update, update_inputs

__all__ = [
    "AgingFit",
    "Cores",
    "LabFit",
    "ProfileFits",
    "Profiles",
    "SampleFit",
    "Signs",
    "SmallSample",
    "Stratum",
    "Survey",
    "SurveyAssessment",
    "Update",
    "assess",
    "curve_given",
    "fit_aging",
    "fit_profiles",
    "fit_sample",
    "life_given",
    "life_interval",
    "migration_coefficient",
    "prediction_limit",
    "sampling_plan",
    "small_sample_quantile",
    "update_inputs",
    "y95",
]
