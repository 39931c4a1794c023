"""The design tables template."""
