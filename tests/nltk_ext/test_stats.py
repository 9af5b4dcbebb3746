import pytest

from nltk_ext.stats import corpus_stats, datasheet, fit_heaps, plot_laws, word_counts

TEXTS = ["The cat sat. The cats don't sit!", "A cat :) sat on 2 <b>mats</b>."]


def test_counts():
    assert word_counts(iter(TEXTS), fold=True).most_common(3) == [
        ("the", 2),
        ("cat", 2),
        ("sat", 2),
    ]
    stats = corpus_stats(iter(TEXTS[:1]))
    assert (stats.tokens, stats.types, stats.lemmas, stats.sentences) == (7, 6, 5, 2)
    assert stats.frequencies()[0] == ("The", 2) and stats.frequencies(True)[0] == ("cat", 1)


def test_growth_counts_the_types_so_far():
    words = [f"w{i * i % 997}" for i in range(3000)]
    stats = corpus_stats(" ".join(words[i : i + 70]) for i in range(0, 3000, 70))
    assert all(types == len(set(words[:tokens])) for tokens, types in stats.growth)
    assert [axes.get_title() for axes in plot_laws(stats).axes] == ["Heaps' law", "Zipf's law"]


def test_heaps_law_is_recovered():
    law = fit_heaps((n, 30 * n**0.6) for n in (100, 1000, 5000))
    assert (*law, law.predict(10**6)) == pytest.approx((30, 0.6, 30 * 10**3.6))
    with pytest.raises(ValueError, match="two different sizes"):
        fit_heaps([(5, 3)])


def test_a_datasheet_has_figures_and_questions_and_keeps_text_as_text():
    sheet = datasheet(corpus_stats(["snake_case_name"]), "<img>")
    assert "| tokens | 1 |" in sheet and "## Language variety" in sheet
    assert r"\<img\>" in sheet and r"snake\_case\_name" in sheet
