"""From files to records. `reader` is the way in, and each input format has a module."""
