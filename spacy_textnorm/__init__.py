"""Text normalization for spaCy. The components are found by name, so no import is needed."""

__version__ = "0.1.0"
