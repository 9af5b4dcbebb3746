"""The model file format, and finding a model by its kind and a language or a path."""
