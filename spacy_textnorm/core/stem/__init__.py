"""Stemming."""
