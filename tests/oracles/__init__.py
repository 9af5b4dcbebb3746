"""Slow textbook versions of the compiled algorithms, and tests that the two agree."""
