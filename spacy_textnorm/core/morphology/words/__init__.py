"""What a model knows without any context: its annotations, and the words that it has seen."""
