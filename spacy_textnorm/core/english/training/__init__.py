"""Trains what English adds to the general tagger: tables of words, and universal annotations."""
