"""The least scatter that an input can really have. Less makes any design look reliable."""

from dataclasses import dataclass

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
