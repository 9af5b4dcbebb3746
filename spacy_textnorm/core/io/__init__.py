"""Reading and writing files: encodings, word lists, safe writing, and progress bars."""
