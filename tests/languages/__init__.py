"""The language packages, and what other languages have without them."""
