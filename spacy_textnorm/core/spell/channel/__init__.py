"""The error model, P(typed | meant), and the search for the words that may have been meant."""
