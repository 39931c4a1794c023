"""Worksheet functions for the Life-365 method and its repairs."""
