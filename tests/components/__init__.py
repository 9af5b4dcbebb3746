"""The spaCy components and tokenizers."""
