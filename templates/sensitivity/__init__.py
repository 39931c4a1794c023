"""The sensitivity template."""
