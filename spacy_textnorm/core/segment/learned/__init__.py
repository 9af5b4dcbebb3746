"""The trained word segmenter, which the tokenizer asks about each run of an unspaced script."""
