"""Trains a speller: a basic one from a user's texts, and the parts that a full one adds."""
