"""Subword tokenizers, in the file format of Hugging Face."""
