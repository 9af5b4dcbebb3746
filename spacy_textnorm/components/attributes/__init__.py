"""The extension attributes, such as `token._.stem`, and how a Doc stores their values."""
