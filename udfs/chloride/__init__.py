"""Worksheet functions for chloride by fib Bulletin 34."""
