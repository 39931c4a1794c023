"""The publications that a report cites, in full."""

import re
from collections.abc import Iterable

from spanlife.core.chloride.preset_tables import CITATION

# A preset's Source names the agency, but its table number is Khan and Alhasan's.
_SECOND_HAND = re.compile(
    r"((?:SHRP2(?: Appendix C)?|ProCIM|VDOT|AASHTO|FDOT|fib|Maine DOT), Tables? \d-\d+"
    rf"(?: and \d-\d+)?)(?![\d-]| and \d| of {re.escape(CITATION)})"
)
# Each by the words that show it is cited. Those of the presets are as Khan and Alhasan list them.
_WORKS = {
    "VDOT": "Bales, E. R., Chitrapu, V. and Flint, M. M. (2018). Bridge service life design. "
    "Virginia Transportation Research Council, Richmond.",
    "Faustino": "Faustino, P., Chastre, C., Nunes, Â. and Brás, A. (2016). Lifetime modelling of "
    "chloride-induced corrosion in concrete structures with Portland and blended cements.",
    "Fenton": "Fenton, G. A. (1994). A random field excursion model of salt induced concrete "
    "delamination. Journal of Research of NIST 99(4), 475.",
    "Khan": "Khan, Z. H. and Alhasan, A. (2023). A comparison of service life models for concrete "
    "corrosion durability. Report BED49-977-08, Florida Department of Transportation.",
    "AASHTO, Table": "Murphy, T. and others (2020). Guide specification for service life design of "
    "highway bridges. AASHTO.",
    "SHRP2": "Pease, B., Lund, J., Alapour, F., Langlois, A. and Bartholomew, M. (2019). Service "
    "life design for bridges: summary guide, SHRP2 R19A. Transportation Research Board.",
    r"\bfib\b": "Schiessl, P. and others (2006). fib Bulletin 34: Model code for service life "
    "design. fib, Lausanne.",
    "Smith(, Kurtis| et al)": "Smith, S. H., Kurtis, K. E. and Tien, I. (2018). Probabilistic "
    "evaluation of concrete freeze-thaw design guidance. RILEM.",
    "Snyder": "Snyder, K. A. (2003). Condition assessment of concrete nuclear structures "
    "considered for entombment. NISTIR 7026, NIST.",
}


def fully_cited(source: str) -> str:
    """ "AASHTO, Table 3-6" becomes "AASHTO, Table 3-6 of Khan and Alhasan (2023)"."""
    return _SECOND_HAND.sub(rf"\1 of {CITATION}", source)


def references(texts: Iterable[str]) -> list[str]:
    """Those that any of the texts mentions, in alphabetical order."""
    whole = " ".join(texts)
    return [work for mention, work in _WORKS.items() if re.search(mention, whole)]
