"""Transport through cracked concrete (Snyder 2003, §3)."""

from spanlife.core.cracks.permeability import bulk_permeability

__all__ = ["bulk_permeability"]
