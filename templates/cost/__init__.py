"""The template that compares alternatives by life-cycle cost."""
