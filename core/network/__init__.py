"""Condition ratings across an inventory: regressions on age, and Markov forecasts."""

from spanlife.core.network.assessment import RatingAssessment, assess
from spanlife.core.network.markov import Chain
from spanlife.core.network.markov_fit import MarkovFit, fit_markov
from spanlife.core.network.regression import CurveFit, RatingCurve, fit_curve
from spanlife.core.network.scoring import Score, held_out_score

__all__ = [
    "Chain",
    "CurveFit",
    "MarkovFit",
    "RatingAssessment",
    "RatingCurve",
    "Score",
    "assess",
    "fit_curve",
    "fit_markov",
    "held_out_score",
]
