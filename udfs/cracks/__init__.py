"""Worksheet functions for cracked concrete."""
