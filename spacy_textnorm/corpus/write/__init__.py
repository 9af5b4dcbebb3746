"""From annotated records to files. Each output format has a module."""
