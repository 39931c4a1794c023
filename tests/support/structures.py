"""Simulated bridge decks with a known life, written apart from the code that assesses them.

Half of each SHRP2 input's variance is between decks, and half is over the surface of one deck.
"""

import numpy as np
from scipy import stats
from scipy.special import erfc, erfcinv

from spanlife.core.field_data import life_interval
from spanlife.udfs.field_data.structure import read_structure
from support.tables import SHRP2, changed

YEAR = 365.25 * 86400
AGE = 30.0
DEPTHS_MM = np.array([3.0, 8, 13, 18, 25, 32, 40, 50, 65])
# With less aging than SHRP2's, so that most lives are finite and both ends of an interval count.
DESIGN = changed(SHRP2, "Aging exponent", mean=0.45, sd=0.12)
_SCORES = np.linspace(-6, 6, 241)


def _beta(mean, sd, lower, upper):
    share = (mean - lower) / (upper - lower)
    total = share * (1 - share) / (sd / (upper - lower)) ** 2 - 1
    law = stats.beta(total * share, total * (1 - share), lower, upper - lower)
    values = law.ppf(stats.norm.cdf(_SCORES))
    return lambda u: np.interp(u, _SCORES, values)


_CRITICAL, _AGING = _beta(0.6, 0.15, 0.2, 2), _beta(0.45, 0.12, 0, 1)


class Spots:
    """The inputs at many spots, from standard normal scores with a row per input."""

    def __init__(self, u):
        self.critical, self.aging = _CRITICAL(u[0]), _AGING(u[1])
        self.surface = 1.75 / np.sqrt(1.25) * np.exp(np.sqrt(np.log(1.25)) * u[2])
        self.cover = 0.0254 * (2 + 0.24 * u[3])
        kelvin = (58.3 + 15.7 * u[4] + 459.67) / 1.8
        warmth = np.exp((4800 + 700 * u[5]) * (1 / 293 - 1 / kelvin))
        migration = np.maximum(15.5 + 3.1 * u[6], 0.1) * 1e-9 * 0.0254**2
        self.warmth = warmth
        self.apparent = migration * warmth * (0.0767 / AGE) ** self.aging

    def years_to_corrosion(self):
        share = np.clip((self.critical - 0.1) / np.maximum(self.surface - 0.1, 1e-9), 0, 1 - 1e-9)
        ratio = (self.cover / (2 * erfcinv(share))) ** 2 / (self.apparent * AGE * YEAR)
        return AGE * np.exp(np.minimum(np.log(ratio) / (1 - self.aging), 30))


class Deck:
    def __init__(self, rng):
        self._rng, self._own = rng, rng.standard_normal((7, 1))
        self.everywhere = self.spots(4000)
        self.life = np.quantile(self.everywhere.years_to_corrosion(), stats.norm.cdf(-1.3))

    def spots(self, count):
        return Spots((self._own + self._rng.standard_normal((7, count))) / np.sqrt(2))

    def covers(self, count):
        return [[float(cover / 0.0254)] for cover in self.spots(count).cover]

    def cores(self, count):
        """Profiles as a laboratory reports them, with 3% of error in each reading."""
        spots, rows = self.spots(count), [["Core", "Depth (mm)", "Chloride (% binder)"]]
        for core, (surface, d) in enumerate(zip(spots.surface, spots.apparent, strict=True)):
            exact = 0.1 + (surface - 0.1) * erfc(DEPTHS_MM / 2000 / np.sqrt(d * AGE * YEAR))
            read = exact * (1 + 0.03 * self._rng.standard_normal(len(exact)))
            rows += [[f"C{core}", float(x), float(c)] for x, c in zip(DEPTHS_MM, read, strict=True)]
        return rows


def coverage(decks, seed, cores=5, covers=20):
    """The share of decks whose true values lie within Spanlife's 90% intervals, by quantity."""
    rng, hits = np.random.default_rng(seed), []
    for _ in range(decks):
        deck = Deck(rng)
        survey = deck.cores(cores), deck.covers(covers)
        update = read_structure(DESIGN, AGE, *survey, None, None, 1, 1).update
        true = deck.everywhere
        values = true.cover.mean(), np.log(true.surface).mean(), np.log(true.apparent).mean()
        intervals = [learned.interval() for learned in update.learned.values()]
        pairs = zip(
            (*values, deck.life), (*intervals, life_interval(update, 1.3, None)), strict=True
        )
        hits.append([low <= value <= high for value, (low, high) in pairs])
    names = "mean cover", "median surface chloride", "median apparent D", "life"
    return dict(zip(names, np.mean(hits, axis=0).tolist(), strict=True))
