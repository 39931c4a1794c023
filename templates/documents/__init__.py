"""A filled workbook: its named cells, its designs, and what was typed over."""
