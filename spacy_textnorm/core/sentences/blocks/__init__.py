"""The first stage of sentence splitting: paragraphs, headings, list items and code."""
