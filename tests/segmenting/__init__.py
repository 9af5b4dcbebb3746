"""Tests of the trained models of words and of sentences."""
