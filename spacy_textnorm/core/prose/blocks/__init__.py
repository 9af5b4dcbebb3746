"""The layout of a text whose kind is unknown: paragraphs, headings, lists, tables and code."""
