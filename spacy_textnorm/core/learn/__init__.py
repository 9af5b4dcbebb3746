"""Learning algorithms that are not tied to one task or one language."""
