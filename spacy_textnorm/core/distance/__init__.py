"""Edit distance and alignment."""
