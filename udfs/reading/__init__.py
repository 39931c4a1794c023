"""The one way in: every cell and file that a user gives is read here."""
