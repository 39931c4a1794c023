"""The made-up inspections that a fresh workbook holds."""

import random

SHEET = "Inspections"


def _pairs() -> list[tuple[int, int, int, int]]:
    """Each deck has the same chance of dropping a rating in any year."""
    chance = random.Random(1).random  # the one method whose sequence Python keeps the same

    def aged(rating: int, years: int) -> int:
        return max(rating - sum(chance() < 0.09 for _ in range(years)), 3)

    decks = [(age, aged(9, age)) for age in range(1, 61) for _ in range(6)]
    return [(age, rating, aged(rating, 2), 2) for age, rating in decks]


PAIRS = _pairs()
