"""What users start: the command line, and the actions that it shares with any other host."""
