"""Cleaning and normalizing, with offsets back to the source."""
