"""The least scatter that an input can really have. Less makes any design look reliable."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from spanlife.core.entries import Entry
from spanlife.core.reliability import Distribution


@dataclass(frozen=True)
class LeastScatter:
    """`sd` is in the solver's unit. `usual` says what is usual, to follow "usual is".

    The limits are Spanlife's own, set well under every published table.
    """

    usual: str
    sd: float = 0.0
    cov: float = 0.0
    may_be_fixed: bool = False  # then only a tiny sd, such as a % sign gives, is doubted

    def doubts(self, given: Distribution) -> bool:
        if not given.mean or (self.may_be_fixed and not given.sd):
            return False
        return given.sd < max(self.sd, self.cov * abs(given.mean)) * (1 - 1e-9)


def scatter_doubts(rows: Mapping[str, Entry], least: Mapping[str, LeastScatter]) -> Iterator[str]:
    """Both mappings are by parameter key."""
    for key, row in rows.items():
        if key not in least or not least[key].doubts(row.distribution):
            continue
        sd = row.distribution.sd / row.unit.scale
        if not sd:
            cause, remedy = "it has no scatter", "Choose a distribution and enter a Std dev"
        else:
            cause = f"a Std dev of {row.unit.show(sd, 3)} is too little scatter"
            remedy = "Check it" + (", and type no % sign" if "%" in row.unit.name else "")
        usual = least[key].usual
        yield f"{row.place}: {cause}, which flatters the result. {remedy}; usual is {usual}."
