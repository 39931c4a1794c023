"""The Excel add-in: its VBA, the Python that answers it, and its installation on Windows."""
