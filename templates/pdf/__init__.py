"""A report as a PDF, drawn with ReportLab. Only a run that asks for one imports this."""
