"""Worksheet functions for life-cycle cost."""
