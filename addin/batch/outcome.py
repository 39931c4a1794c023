"""What a batch comes to."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter

from spanlife.addin.batch.forecast import Forecaster
from spanlife.addin.batch.ranking import Ranked, Result
from spanlife.addin.batch.settings import Settings
from spanlife.addin.batch.structure import FAULTY, NO_DECK, REPEATED, LeftOut
from spanlife.addin.batch.totals import Totals
from spanlife.core.parameters import Parameter
from spanlife.core.units import Unit
from spanlife.templates import forms


@dataclass(frozen=True)
class Outcome:
    """`units` are those of the inventory's columns. `resumed` counts designs done earlier."""

    origin: str
    settings: Settings
    forecaster: Forecaster
    ranked: Sequence[Ranked]
    left_out: Sequence[LeftOut]
    units: Mapping[Parameter, Unit]
    warnings: Sequence[str]
    resumed: int

    @cached_property
    def counts(self) -> Counter[Result]:
        """How many structures have each result."""
        return Counter(map(itemgetter(1), self.ranked))

    @cached_property
    def totals(self) -> Totals:
        return Totals(self.ranked, self.forecaster.model, self.settings.horizon)

    @property
    def is_all_assumed(self) -> bool:
        """Whether every chloride input is a preset's."""
        return not any(result.kind.design.given for result in self.counts)

    @property
    def later(self) -> str:
        return f"{self.settings.year + self.settings.horizon:g}"

    @property
    def below_target(self) -> int:
        target = self.settings.target_beta
        return sum(n for r, n in self.counts.items() if r.beta is not None and r.beta < target)

    @property
    def verdict(self) -> str:
        totals, settings = self.totals, self.settings
        if self.is_all_assumed and totals.rated:
            expected, low, high = totals.at_horizon.decks
            return (
                f"{totals.poor_now:,} of {len(totals.rated):,} decks are rated poor. With no "
                f"repair, expect {expected:,.0f} by {self.later} (between {low:,.0f} and "
                f"{high:,.0f})"
            )
        whose = "By the presets alone, " if self.is_all_assumed else ""
        poor = f". {totals.poor_now:,} are rated poor" if totals.rated else ""
        return (
            f"{whose}{self.below_target:,} of {len(self.ranked):,} structures are below "
            f"β = {settings.target_beta:g} in {settings.year:g}{poor}"
        )

    @property
    def results(self) -> list[forms.Result]:
        left_out, totals = Counter(each.status for each in self.left_out), self.totals
        counts: list[tuple[str, str, float]] = []
        if totals.rated:
            expected, low, high = totals.at_horizon.decks
            counts += [
                ("poor_now", "Rated poor (4 or less)", totals.poor_now),
                ("expected_poor", f"Expected poor in {self.later}", expected),
                ("expected_poor_low", "Low end of the band", low),
                ("expected_poor_high", "High end of the band", high),
            ]
        whose = ", by the presets alone" if self.is_all_assumed else ""
        counts += [
            ("rows", "Rows read", len(self.ranked) + len(self.left_out)),
            ("ranked", "Ranked", len(self.ranked)),
            ("faulty", "Left out: a fault in the row", left_out[FAULTY]),
            ("not_applicable", "Left out: no concrete deck", left_out[NO_DECK]),
            ("repeated", "Left out: listed again", left_out[REPEATED]),
            ("below_target", f"Below the target β{whose}", self.below_target),
        ]
        return [forms.Result(*count, format="#,##0") for count in counts]
