"""Finding patterns in text, and acting on them."""
