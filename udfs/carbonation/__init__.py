"""Worksheet functions for carbonation."""
