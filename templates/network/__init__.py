"""The condition rating template."""
