"""Writing a format-2 copy of a format-1 workbook, with all that was typed in it."""
