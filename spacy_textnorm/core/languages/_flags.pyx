"""Exposes the flags of _flags.pxd to Python."""
