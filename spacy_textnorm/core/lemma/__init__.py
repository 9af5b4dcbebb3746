"""The parts of a lemmatizer that any language needs: edit rules, a user's lemmas, and output."""
