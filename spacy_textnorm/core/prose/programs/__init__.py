"""Extracts a program's prose: its comments, its docstrings, and strings that look like prose."""
