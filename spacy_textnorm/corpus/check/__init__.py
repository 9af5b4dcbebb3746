"""`textnorm check`: which files to read, the typos in their prose, and which of those to report."""
