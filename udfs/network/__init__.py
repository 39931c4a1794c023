"""Worksheet functions for condition ratings."""
