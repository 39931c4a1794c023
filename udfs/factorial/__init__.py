"""Worksheet functions for factorial experiments."""
