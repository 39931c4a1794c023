"""Worksheet functions for what is measured on an existing structure."""
