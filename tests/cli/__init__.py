"""The `textnorm` command, run as a process."""
