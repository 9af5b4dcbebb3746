"""The trie search finds what a weighted edit distance to every word of the lexicon finds."""

import math
from functools import cache

from hypothesis import given
from hypothesis import strategies as st

from nltk_ext.metrics import edit_distance
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.spell.channel._search import Search
from spacy_textnorm.core.spell.channel.edit_rules import EDGE, UNSEEN, EditRule
from spacy_textnorm.core.spell.lexicon._ngrams import WordFlag
from spacy_textnorm.core.spell.model import LexiconEntry, SpellerModel, pack_model

SUBSTITUTION, INSERTION, DELETION, TRANSPOSITION = (tenths / 10 for tenths in UNSEEN)


def letters(least, most):
    return st.text("abc", min_size=least, max_size=most)


def halves(least, most):
    return st.integers(2 * least, 2 * most).map(lambda n: n / 2)


CONTEXT = st.sampled_from(["", "", "a", "b", EDGE])
RULE = st.builds(EditRule, CONTEXT, letters(0, 2), CONTEXT, letters(0, 2))
RULES = st.dictionaries(RULE.filter(lambda r: r.typed != r.meant), halves(1, 9), max_size=12)
LEXICON = st.dictionaries(letters(1, 7), halves(3, 15), min_size=1, max_size=40)


def channel_cost(typed, meant, rules):
    """The cheapest series of edits from `meant` to `typed`, by Wagner and Fischer (1974)."""

    @cache
    def rest(i, j):
        x, y = typed[i:], meant[j:]
        options = [math.inf if x or y else 0]
        if x and y:
            options.append(SUBSTITUTION * (x[0] != y[0]) + rest(i + 1, j + 1))
        if x:
            options.append(INSERTION + rest(i + 1, j))
        if y:
            options.append(DELETION + rest(i, j + 1))
        if len(x) > 1 and x[:2] == y[1::-1]:
            options.append(TRANSPOSITION + rest(i + 2, j + 2))
        for rule, cost in rules.items():
            fits = (x + EDGE).startswith(rule.typed + rule.after) and y.startswith(rule.meant)
            if fits and (EDGE + typed[:i]).endswith(rule.before):
                options.append(cost + rest(i + len(rule.typed), j + len(rule.meant)))
        return min(options)

    return rest(0, 0)


def model_of(lexicon, rules):
    entries = {word: LexiconEntry(word, WordFlag.VALID, cost) for word, cost in lexicon.items()}
    packed = pack_model(entries, {}, rules, {}, extends_english=False)
    return SpellerModel(modelfile.unpack(packed, "speller"))


def search(typed, lexicon, rules, *bounds):
    model = model_of(lexicon, rules)
    found = dict(Search(model.channel, typed).run(model.trie, *bounds))
    found.pop(typed, None)
    return found


@given(letters(1, 7), LEXICON, RULES)
def test_every_word_within_the_channels_bound_is_found_at_its_least_cost(typed, lexicon, rules):
    costs = {word: channel_cost(typed, word, rules) for word in lexicon if word != typed}
    assert search(typed, lexicon, rules, 60, 60, 15) == {w: c for w, c in costs.items() if c <= 15}


@given(letters(1, 7), LEXICON)
def test_the_filter_for_names_knows_whether_a_word_is_one_edit_away(typed, lexicon):
    is_near = any(edit_distance(typed, word, transpositions=True) <= 1 for word in lexicon)
    assert model_of(lexicon, {}).trie.has_word_near(typed) == is_near


def test_a_node_may_have_many_children_whose_letters_share_bits():
    lexicon = {f"{chr(code)}b{chr(code)}": 5 for code in range(0x4E00, 0x4E00 + 200)}
    for word in lexicon:
        assert search(word[1:], lexicon, {}, 60, 60, DELETION) == {word: DELETION}


@given(letters(1, 7), LEXICON, RULES, halves(5, 30), halves(0, 8))
def test_tighter_bounds_may_lose_a_word_but_are_never_passed(typed, lexicon, rules, limit, margin):
    found = search(typed, lexicon, rules, limit, margin, 15)
    totals = [cost + lexicon[word] for word, cost in found.items()]
    assert all(total <= min(limit, min(totals) + margin) for total in totals)
    assert all(cost >= channel_cost(typed, word, rules) for word, cost in found.items())
