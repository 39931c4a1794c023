"""Recalculating a workbook with no spreadsheet program.

A value stored beside a formula may be stale or missing, so none is ever used. The functions known
here are those that the templates need and those that people use to work out an input.
"""
