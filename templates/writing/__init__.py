"""What all templates and reports are written with."""
