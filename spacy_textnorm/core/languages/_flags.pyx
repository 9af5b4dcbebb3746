"""The flags of _flags.pxd, for Python."""
