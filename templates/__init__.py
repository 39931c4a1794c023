"""Templates, reports, and the reading of the files that users send back."""
