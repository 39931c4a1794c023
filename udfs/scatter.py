"""Warnings for rows of an input table that have less scatter than they can really have."""

from collections.abc import Iterator, Mapping

from spanlife.core.scatter import LeastScatter
from spanlife.udfs.reading.input_table import Row


def scatter_doubts(rows: Mapping[str, Row], least: Mapping[str, LeastScatter]) -> Iterator[str]:
    """Both mappings are by parameter key."""
    for key, row in rows.items():
        if key not in least or not least[key].doubts(row.distribution):
            continue
        sd = row.stated.distribution.sd
        if not sd:
            cause, remedy = "it has no scatter", "Choose a distribution and enter a Std dev"
        else:
            cause = f"a Std dev of {row.unit.show(sd, 3)} is too little scatter"
            remedy = "Check it" + (", and type no % sign" if "%" in row.unit.name else "")
        usual = least[key].usual
        yield f"{row.raw.place}: {cause}, which flatters the result. {remedy}; usual is {usual}."
