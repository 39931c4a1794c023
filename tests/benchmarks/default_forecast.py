"""The poor decks of each inventory behind the default, as forecast from the other four."""

import numpy as np

from spanlife.core.network.default_ratings import INVENTORIES
from spanlife.core.network.forecast import POOR, default_forecast

if __name__ == "__main__":
    for name, (years, counts) in INVENTORIES.items():
        sound = {rating: to for rating, to in counts.items() if rating > POOR}
        decks = np.array([sum(to.values()) for to in sound.values()], float)
        seen = sum(n for to in sound.values() for later, n in to.items() if later <= POOR)
        ratings, ages = np.array([*sound], float), np.full(len(sound), np.nan)
        expected, low, high = default_forecast(name).expected_poor(ratings, ages, years, decks)
        print(
            f"{name}: {seen} of {decks.sum():,.0f} became poor; forecast {expected:.0f} ({low:.0f} "
            f"to {high:.0f})"
        )
