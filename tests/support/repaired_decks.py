"""Simulated decks under each option, with their own solver and their own accounts.

The deck need not follow Spanlife's model: it may have a convection zone, a surface chloride that
keeps growing, or a concrete and a threshold that the design does not expect.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solve_banded

from support.structures import AGE, DEPTHS_MM, YEAR, Spots

STEP, MILLED, PLACED = 0.002, 0.032, 0.044
NODES = np.arange(-6, 90) * STEP
TIMES = np.unique(
    np.r_[0, np.geomspace(0.02, AGE, 60)[:-1], np.arange(AGE, 80), np.geomspace(80, 1000, 30)]
)
PRICES = {"Replace": 970, "Patch": 400, "Mill": 150, "Seal": 7, "Thin": 33}
OPTIONS = [
    ["Parameter", "Unit", "Mean"],
    ["Deck area", "m²", 1.0],
    ["Deck thickness", "mm", 200.0],
    ["Replacement price", "$/m²", 970.0],
    ["Milling depth", "mm", 32.0],
    ["Overlay thickness", "mm", 44.0],
    ["Overlay migration coefficient", "1e-12 m²/s", 4.0],
    ["Overlay aging exponent", None, 0.45],
    ["Overlay life", "yr", 25.0],
    ["Overlay price", "$/m²", 150.0],
]


@dataclass(frozen=True)
class Truth:
    zone: float = 0.0
    growth: float = 0.0  # of the surface chloride, as a power of age, until 60 years
    faster: float = 1.0
    weaker: float = 1.0


def profiles(spots, truth, work="", year=np.inf):
    """Chloride by time, spot and node, by implicit differences on an even grid."""
    count, ends = len(spots.cover), TIMES[:, None]
    old = truth.faster * spots.apparent * AGE**spots.aging * ends ** (1 - spots.aging) * YEAR
    new = 4e-12 * spots.warmth * 0.0767**0.45 * np.maximum(ends - year, 0) ** 0.55 * YEAR
    now = np.full((count, len(NODES)), 0.1)
    history, middles = [now], NODES[:-1] + STEP / 2
    for i in range(1, len(TIMES)):
        is_done, top = TIMES[i] > year, 0.0
        links = (old[i] - old[i - 1])[:, None] * (middles > 0) / STEP**2
        if is_done and work == "overlay":
            top, fresh = MILLED - PLACED, (new[i] - new[i - 1])[:, None] / STEP**2
            links = np.where(middles < MILLED, fresh, links)
            if TIMES[i - 1] == year:
                now = now * np.clip((NODES - MILLED) / STEP + 0.5, 0, 1)
        held = (top + truth.zone + 1e-9 >= NODES) & (not (is_done and work == "sealed"))
        surface = spots.surface * (min(TIMES[i], 60) / AGE) ** truth.growth
        inner, outer = (np.pad(links, ((0, 0), side)) * ~held for side in ((0, 1), (1, 0)))
        bands = [
            np.roll(-inner.ravel(), 1),
            (1 + inner + outer).ravel(),
            np.roll(-outer.ravel(), -1),
        ]
        known = np.where(held, np.maximum(surface, 0.1)[:, None], now)
        now = solve_banded((1, 1), np.array(bands), known.ravel()).reshape(now.shape)
        history.append(now)
    return np.array(history)


def at_bar(spots, history):
    place = (spots.cover - NODES[0]) / STEP
    before, each = place.astype(int), np.arange(len(place))
    return history[:, each, before] * (1 - place % 1) + history[:, each, before + 1] * (place % 1)


def onsets(chloride, critical, since=0.0):
    found = []
    for column, limit in zip(chloride[since <= TIMES].T, critical, strict=True):
        peaks = np.maximum.accumulate(column)
        found.append(np.interp(limit, peaks, TIMES[since <= TIMES], right=1e4))
    return np.array(found)


def worth(years):
    return (years < 50) * (1.018 / 1.02) ** np.floor(np.minimum(years, 50) + 1e-9)


def cost(damage, counted, kind="", year=0.0, every=100, latest=np.inf):
    """Over 50 years, with patching up to 12% of the deck and then a new one that lasts 75."""
    replaced = min(max(np.quantile(counted, 0.12), 5), latest)
    renewals = np.arange(year, min(replaced, 50), every)
    total = PRICES["Patch"] * np.mean((damage < replaced) * worth(damage))
    total += PRICES.get(kind, 0) * worth(renewals).sum()
    salvage = (replaced < 50) * (1 - (50 - replaced) / 75) * (1.018 / 1.02) ** 50
    return total + PRICES["Replace"] * (worth(replaced) - salvage)


class KnownDeck:
    def __init__(self, rng, truth, count=250):
        self._rng, self._truth, self._own = rng, truth, rng.standard_normal((7, 1))
        self.spots = self._spots(count)
        self.critical = truth.weaker * self.spots.critical
        self.bare = at_bar(self.spots, profiles(self.spots, truth))
        self.onsets = onsets(self.bare, self.critical)

    def _spots(self, count):
        return Spots((self._own + self._rng.standard_normal((7, count))) / np.sqrt(2))

    def survey(self):
        """Six cores with 3% of error in each reading, and 20 covers."""
        rows = [["Core", "Depth (mm)", "Chloride (% binder)"]]
        for core, profile in enumerate(profiles(self._spots(6), self._truth)[TIMES == AGE][0]):
            read = np.interp(DEPTHS_MM / 1000, NODES, profile)
            read *= 1 + 0.03 * self._rng.standard_normal(len(read))
            rows += [[f"C{core}", float(x), float(c)] for x, c in zip(DEPTHS_MM, read, strict=True)]
        return rows, [[float(cover / 0.0254)] for cover in self._spots(20).cover]

    def costs(self):
        """Of each option, by its name."""

        def damage(ages):
            return np.maximum(ages + 6 - AGE, 0)

        spots, bare = self.spots, damage(self.onsets)
        found = {"Do nothing": cost(bare, bare)}
        for year, when in ((0, "now"), (10, "in 10 years")):
            found[f"Replace the deck {when}"] = cost(bare, bare, latest=year)
            is_late = max(np.quantile(bare, 0.12), 5) <= year
            sealed = at_bar(spots, profiles(spots, self._truth, "sealed", AGE + year))
            for name, share, every in (("Seal", 0.45, 5), ("Thin overlay or membrane", 0.5, 20)):
                after = damage(onsets(self.bare - share * (self.bare - sealed), self.critical))
                own = cost(after, after, name[:4], year, every)
                found[f"{name} {when}"] = found["Do nothing"] if is_late else own
            overlaid = at_bar(spots, profiles(spots, self._truth, "overlay", AGE + year))
            goes_on = (self.onsets <= AGE + year) & (spots.cover > MILLED)
            after = np.where(
                goes_on, self.onsets, onsets(overlaid, self.critical, AGE + year + 0.5)
            )
            after = np.where(bare <= year, bare, damage(after))
            own = cost(after, np.where(bare <= year, 1e3, after), "Mill", year, 25)
            found[f"Mill and overlay {when}"] = found["Do nothing"] if is_late else own
        return found
