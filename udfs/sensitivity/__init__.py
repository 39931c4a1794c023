"""Worksheet functions for the sensitivity of any model."""
