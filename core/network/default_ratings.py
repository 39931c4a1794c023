"""Deck ratings to forecast from when an agency gives none of its own."""

CITATION = (
    "3,931 bridge decks rated in 2008 and 2010, compiled by UTEP and Rutgers CAIT "
    "(github.com/PASS-Lab/MMDM, MIT licence)"
)
STEP_YEARS = 2.0
COUNTS = {  # how many went from one rating to another
    9: {8: 3, 7: 2},
    8: {8: 381, 7: 242, 6: 8},
    7: {7: 2672, 6: 136, 5: 6},
    6: {6: 413, 5: 22, 3: 1},
    5: {5: 42, 4: 1},
    4: {4: 2},
}
# The mean years between inspections, and the same counts, of the concrete decks in FHWA's National
# Bridge Inventory. A pair that rises, or whose deck was replaced, is left out.
# fmt: off
INVENTORIES = {
    "UTEP and Rutgers CAIT, 2008 to 2010": (STEP_YEARS, COUNTS),
    "West Virginia, half of its counties, 2010 to 2022": (11.8, {
        9: {7: 16, 5: 1},
        8: {8: 10, 7: 142, 6: 41, 5: 26, 4: 6},
        7: {7: 184, 6: 267, 5: 176, 4: 29, 3: 3},
        6: {6: 105, 5: 140, 4: 61, 3: 3},
        5: {5: 74, 4: 56, 3: 3, 2: 1},
        4: {4: 41, 3: 6, 2: 1},
    }),
    "Alaska, 2019 to 2022": (3.0, {
        9: {9: 38, 8: 18, 7: 2, 6: 2},
        8: {8: 125, 7: 32, 6: 5},
        7: {7: 264, 6: 26, 5: 3},
        6: {6: 120, 5: 4, 4: 1},
        5: {5: 26},
        4: {4: 17},
    }),
    "Arizona, 2019 to 2022": (2.9, {
        8: {8: 217, 7: 56, 6: 1},
        7: {7: 1420, 6: 71, 5: 7, 4: 1},
        6: {6: 1178, 5: 50, 4: 1, 3: 1},
        5: {5: 313, 4: 6},
        4: {4: 33},
    }),
    "Nebraska, 651 bridges, 1992 to 2018": (2.1, {
        9: {9: 862, 8: 307, 7: 18, 6: 6, 4: 1},
        8: {8: 1313, 7: 174, 6: 52, 5: 1},
        7: {7: 302, 6: 51, 5: 2},
        6: {6: 326, 5: 18, 4: 2},
        5: {5: 96, 4: 4, 3: 2},
        4: {4: 26},
    }),
}
# fmt: on
USUAL_AGES = {9: 6, 8: 18, 7: 28, 6: 40, 5: 45, 4: 52}
"""By rating: the geometric mean over those inventories, of the age plus 5 years, less 5."""
AGE_EXPONENT = 0.4  # the mean of their own, which run from 0.26 to 0.52
