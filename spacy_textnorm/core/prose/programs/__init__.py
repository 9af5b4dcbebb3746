"""The prose of a program: its comments, its docstrings, and the strings that read as prose."""
