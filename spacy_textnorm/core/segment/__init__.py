"""Finding words by a dictionary, where spaces do not mark them."""
