"""The tests. Those in this folder check the whole: the public API, stored samples and the docs."""
