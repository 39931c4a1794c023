"""What to do with a standing deck: leave it, seal it, overlay it or replace it."""

from spanlife.core.decision.assessment import Decision, assess

__all__ = ["Decision", "assess"]
