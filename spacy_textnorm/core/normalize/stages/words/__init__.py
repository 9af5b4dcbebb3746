"""Runs the steps that work word by word, either singly or several in one shared scan."""
