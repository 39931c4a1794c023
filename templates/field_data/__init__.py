"""The template for assessing an existing structure."""
