"""Tests of the normalizer: its steps, its presets, and numbers."""
