"""Builds sentences.model: the statistics of words, and the network that weighs a gap."""
