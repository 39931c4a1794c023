"""The options for a standing deck, and its condition."""
