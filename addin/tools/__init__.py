"""What the ribbon's buttons do, on files and with no host. The command line uses the same."""
