"""Which inputs drive a model's answer."""

from spanlife.core.sensitivity.one_at_a_time import Bar, sweep, tornado

__all__ = ["Bar", "sweep", "tornado"]
