"""Measures `textnorm train tagger`: its cost, and the accuracy and speed of its models."""
