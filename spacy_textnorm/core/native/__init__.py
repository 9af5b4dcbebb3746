"""What the compiled modules share: text as an array, a hash table, a cache and a small network."""
