"""The choices and defaults that `textnorm --help` shows, and that the algorithms use.

They are kept apart from the algorithms, so that the help needs neither NumPy nor a model.
"""

ALIGNMENT_MODES = ("global", "overlap", "local")
COMPARED_CHARACTERS = 500_000  # `compare` takes a sample of this size from a long text.
COMPARED_EXAMPLES = 15  # `compare` keeps this many examples of each kind of disagreement.
END_OF_WORD = "</w>"  # the symbol that ends each word in BPE
MIN_CONFIDENCE = 0.4  # the probability that a spelling correction needs
PATTERN_LABELS = (
    *("URL", "EMAIL", "HASHTAG", "MENTION", "EMOTICON"),
    *("PRICE", "PERCENTAGE", "DATE", "TIME", "PHONE", "QUANTITY"),
)
VOCAB_SIZE = 8000  # subword pieces
