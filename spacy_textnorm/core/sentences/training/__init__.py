"""Trains a sentence model: the statistics of words, and the network that scores a gap."""
