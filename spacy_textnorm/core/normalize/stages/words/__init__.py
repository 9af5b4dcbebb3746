"""Runs the steps that work word by word: one by itself, or several that share a scan."""
