"""Helpers that both the result types and the core need. They import neither."""
