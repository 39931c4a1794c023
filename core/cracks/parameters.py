"""The rows of a crack survey, so that each measurement has its unit and its Std dev."""

from spanlife.core.parameters import Parameter
from spanlife.core.units import Kind, Unit

# fmt: off
WIDTH = Parameter(
    "width", "Crack width", ("Width", "w"), Kind.LENGTH, ("in", "mm", "mil", "µm"),
    0, 5e-3, 5e-3, usual=(1e-5, 1.5e-3), required=False,
)
SPACING = Parameter(
    "spacing", "Crack spacing", ("Spacing",), Kind.LENGTH, ("ft", "m"), 0.02, 1e3, 1e3,
    required=False,
)
DEPTH = Parameter(
    "depth", "Crack depth", ("Depth",), Kind.LENGTH, ("in", "mm", "m"), 0, 5, 2, required=False,
)
THICKNESS = Parameter(
    "thickness", "Thickness", ("Slab depth", "Slab thickness", "Wall thickness"),
    Kind.LENGTH, ("in", "mm", "m"), 0.025, 5, 0, required=False,
)
INTACT = Parameter(
    "intact", "Intact permeability", ("Permeability", "k0", "ko"), Kind.OTHER,
    ("1e-18 m²", "1e-18 m²", "m²"), 1e-24, 1e-12, 1e-10, required=False,
    own_units=(Unit("m²", Kind.OTHER), Unit("1e-18 m²", Kind.OTHER, 1e-18)),
)
# fmt: on
CRACK_PARAMETERS = (WIDTH, SPACING, DEPTH, THICKNESS, INTACT)
MEASURED = (INTACT, WIDTH, SPACING, DEPTH)
