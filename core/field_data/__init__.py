"""From measurements to model inputs."""

from spanlife.core.field_data.small_sample import prediction_limit, y95

__all__ = ["prediction_limit", "y95"]
