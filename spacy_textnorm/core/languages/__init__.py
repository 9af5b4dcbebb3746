"""Each language's rule table, as the tokenizer and the sentence splitter read it."""
