"""The chloride template: its layout, reading it back, the assessment and the report."""
