"""The options against one update, and the recommendation against hindsight on simulated decks."""

import resource
import sys
import warnings
from pathlib import Path

import numpy as np
from field_data import medians
from scipy.stats import norm

sys.path.insert(0, str(Path(__file__).parents[1]))

from spanlife.core import decision
from spanlife.core.field_data import life_interval
from spanlife.udfs import DECK_OPTIONS, REMAINING_LIFE
from spanlife.udfs.decision.functions import read_options
from spanlife.udfs.field_data.structure import read_structure
from support.repaired_decks import OPTIONS, KnownDeck, Truth
from support.structures import AGE, DESIGN
from support.tables import changed

DECKS = 100
TRUTHS = {
    "As the model assumes": Truth(),
    "A convection zone of 10 mm": Truth(zone=0.01),
    "A surface chloride that grows as the root of age": Truth(growth=0.5),
    "D three times the design's": Truth(faster=3),
    "A threshold a quarter below the design's": Truth(weaker=0.75),
}


def speed():
    cores, covers = KnownDeck(np.random.default_rng(5), Truth()).survey()

    def design(nudge):
        return changed(DESIGN, "Cover", mean=2 + nudge)

    update, options = medians(
        lambda nudge: REMAINING_LIFE(design(nudge), AGE, cores, covers),
        lambda nudge: DECK_OPTIONS(design(nudge), AGE, OPTIONS, cores, covers, None, 150),
    )
    print(f"All options: {options:.2f} s, or {options / update:.1f} updates (target 20 at most)")
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


def hindsight(name, truth):
    rng, rows = np.random.default_rng(7), []
    for _ in range(DECKS):
        deck = KnownDeck(rng, truth)
        structure = read_structure(DESIGN, AGE, *deck.survey(), None, None, 1, 1)
        low, high = np.minimum(life_interval(structure.update, 1.3, None), 1000)
        life, costs = min(np.quantile(deck.onsets, norm.cdf(-1.3)), 1000), deck.costs()
        chosen = decision.assess(structure, read_options(OPTIONS), 75).recommendation
        rules = chosen, "Do nothing", "Mill and overlay now"
        rows.append((low <= life <= high, life < low, min(costs.values()), *map(costs.get, rules)))
    covered, short, best, *paid = np.mean(rows, axis=0)
    ours, never, always = (f"{each / best - 1:.0%}" for each in paid)
    print(
        f"{name}: the interval covers {covered:.0%}, and {short:.0%} fall short of it. Over the "
        f"best in hindsight, following Spanlife costs {ours}, doing nothing {never} and "
        f"overlaying {always}",
        flush=True,
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    speed()
    for each in TRUTHS.items():
        hindsight(*each)
