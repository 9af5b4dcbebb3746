"""Rebuilds the shipped models from public data: python -m training --help."""
