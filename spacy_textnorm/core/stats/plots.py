"""Plots Heaps' and Zipf's curves with matplotlib."""

from typing import Any

from ...results import CorpusStats


def require_matplotlib() -> Any:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise ValueError("plots need matplotlib: install the plot extra") from None
    return Figure


def plot_laws(stats: CorpusStats) -> Any:
    """Plot the vocabulary's growth with Heaps' law, and frequency against rank with Zipf's.

    Args:
        stats: What `corpus_stats` gave.

    Returns:
        A matplotlib Figure with the two plots. Its `savefig` writes it to a file.

    Raises:
        ValueError: If the corpus has ten words or fewer, or the `plot` extra is not installed.

    >>> from nltk_ext.stats import corpus_stats
    >>> figure = plot_laws(corpus_stats(["The cat sat on the mat."] * 5))
    >>> [axes.get_title() for axes in figure.axes]
    ["Heaps' law", "Zipf's law"]
    """
    law = stats.heaps
    if law is None:
        raise ValueError("the text is too short to plot: it needs more than ten words")
    figure = require_matplotlib()(figsize=(10, 4), layout="constrained")
    heaps, zipf = figure.subplots(1, 2)
    tokens, types = zip(*stats.growth)
    heaps.loglog(tokens, types, ".", label="measured")
    heaps.loglog(
        tokens, list(map(law.predict, tokens)), "--", label=f"{law.k:.1f} N^{law.beta:.2f}"
    )
    heaps.set(title="Heaps' law", xlabel="tokens (N)", ylabel="types")
    counts = sorted(stats.counts.values(), reverse=True)
    zipf.loglog(range(1, len(counts) + 1), counts, label="measured")
    zipf.loglog([1, len(counts)], [counts[0], counts[0] / len(counts)], "--", label="1 / rank")
    zipf.set(title="Zipf's law", xlabel="rank", ylabel="count")
    heaps.legend()
    zipf.legend()
    return figure
