"""The factorial and ANOVA templates."""
