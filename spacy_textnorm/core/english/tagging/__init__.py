"""Tags English words with Penn tags, and then with Universal Dependencies' annotations."""
