"""Runs a list of steps in stages: one step on the whole text, or several on each of its tokens."""
