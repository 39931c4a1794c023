"""Input tables typed from Khan and Alhasan (2023), and ways to change them."""

import csv
import io
import itertools

_SERIAL = itertools.count(1)
HEADER = ["Parameter", "Unit", "Distribution", "Mean", "Std dev", "Lower", "Upper"]

SHRP2 = [
    HEADER,
    ["Critical chloride", "% binder", "Beta", 0.6, 0.15, 0.2, 2.0],
    ["Initial chloride", "% binder", "Deterministic", 0.1, None, None, None],
    ["Surface chloride", "% binder", "Lognormal", 1.75, 0.875, None, None],
    ["Cover", "in", "Normal", 2.0, 0.24, None, None],
    ["Transfer function", "in", "Deterministic", 0.0, None, None, None],
    ["Aging exponent", None, "Beta", 0.65, 0.15, 0.0, 1.0],
    ["Temperature", "°F", "Normal", 58.3, 15.7, None, None],
    ["Migration coefficient", "1e-9 in²/s", "Normal", 15.5, 3.1, None, None],
]

# β at 100 years from a separate plain implementation, good to ±0.0002.
SHRP2_BETA, VDOT_BETA, PROCIM_BETA = 1.3402, 1.2358, 0.6262
CLOSE = 0.0004


def changed(table, label, **cells):
    """A copy with some cells of one row changed: changed(SHRP2, "Cover", mean=3)."""
    names = ["name", "unit", "distribution", "mean", "sd", "lower", "upper"]
    table = [list(row) for row in table]
    row = next(row for row in table if row[0] == label)
    for name, value in cells.items():
        row[names.index(name)] = value
    return table


def fixed(table, label, mean):
    return changed(
        table, label, distribution="Deterministic", mean=mean, sd=None, lower=None, upper=None
    )


def added(table, *row):
    return [*table, [*row, *[None] * (len(table[0]) - len(row))]]


def as_text(table, decimal="."):
    return [
        [f"{cell:g}".replace(".", decimal) if isinstance(cell, float) else cell for cell in row]
        for row in table
    ]


def as_csv(table, separator=",", decimal="."):
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(as_text(table, decimal))
    return out.getvalue()


def with_new_means(table):
    """A table of which no cache holds any row."""
    factor, column = 1 + next(_SERIAL) * 1e-9, table[0].index("Mean")
    rows = [[*row[:column], row[column] * factor, *row[column + 1 :]] for row in table[1:]]
    return [table[0], *rows]
