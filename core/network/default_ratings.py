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
