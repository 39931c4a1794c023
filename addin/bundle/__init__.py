"""The Windows zip: Spanlife with a Python of its own, and a per-user installer."""
