"""Builds the lemmatizer's lexicon from WordNet, SCOWL and the treebank."""

import math
import re
from collections import Counter, defaultdict

from spacy_textnorm.core.english.tags import PART_OF, PARTS, SAME_LEMMA_AS
from spacy_textnorm.core.english.training.tags import tag_of
from spacy_textnorm.core.english.words import lexicon as fields
from spacy_textnorm.core.english.words.inflection import RULES_OF
from spacy_textnorm.core.english.words.lexicon import Lexicon
from spacy_textnorm.core.english.words.morphemes import affixes
from spacy_textnorm.core.io.files import DATA, read_sections
from spacy_textnorm.core.languages.offensive import is_offensive
from spacy_textnorm.core.native._table import WordTable
from spacy_textnorm.core.native._text import folded
from spacy_textnorm.core.treebank.sentences import Sentence, Word

from ..corpora.sources import Sources
from ..corpora.word_lists import WordLists

# An irregular plural that the treebank has as a singular this seldom is a slip: "a criteria".
_MAX_SLIPS = 2


def _lemma_tag(word: Word) -> str:
    return SAME_LEMMA_AS.get(tag_of(word), tag_of(word))


def build_lexicon(lists: WordLists, treebank: list[Sentence]) -> Lexicon:
    clean = [w for sentence in treebank for w in sentence if w.lemma != "_" and not w.is_typo]
    strengths = _strengths(lists, clean)
    entries: defaultdict[str, int] = defaultdict(int)
    for (lemma, part), strength in strengths.items():
        entries[lemma] |= strength << fields.STRENGTH_SHIFT[part]
    for word, case in _cases(lists, clean).items():
        entries[word] |= case << fields.CASE_SHIFT | fields.KNOWN
    for word, number in _derivations(lists, strengths).items():
        entries[word] |= number << fields.AFFIX_SHIFT
    endings = Counter(
        f"{part} {lemma[-size:]}"
        for lemma, part in strengths
        for size in range(1, min(6, len(lemma) + 1))
        if lemma.isalpha()
    )
    lexicon = Lexicon(WordTable.build(entries, 0.8), WordTable.build(endings, 0.8), {})
    _list_irregular_forms(lexicon, lists)
    _list_treebank_forms(lexicon, clean)
    for form, tags, lemma in map(str.split, read_sections(DATA / "lemmas.txt")["forms"]):
        lexicon.listed.setdefault(form, {}).update(dict.fromkeys(tags.split(","), lemma))
    return lexicon


def common_misspellings(lexicon: Lexicon, sources: Sources) -> dict[str, str]:
    """Returns the listed misspellings that really occur, and that are not words in SCOWL."""
    meanings: defaultdict[str, set[str]] = defaultdict(set)
    for typed, meant in sources.lists.codespell["common"]:
        meanings[typed].update(meant if typed in sources.lists.frequencies["en"] else ())
    for typed, word in sources.misspellings("wikipedia") + sources.misspellings("toefl"):
        meanings[typed.lower()].add(word.lower())
    words = {folded(word) for word, _, _, size in sources.lists.scowl if size <= 80}
    return {
        typed: word
        for typed, (word, *others) in sorted((t, sorted(m)) for t, m in meanings.items() if m)
        if not others and len(typed) > 4 and typed not in words and lexicon.is_common(word)
        if not is_offensive(word)
    }


def _strengths(lists: WordLists, treebank: list[Word]) -> dict[tuple[str, str], int]:
    seen = Counter((folded(w.lemma), PART_OF[tag_of(w)]) for w in treebank if tag_of(w) in PART_OF)
    lemmas = [(w, part) for part in PARTS for w in lists.wordnet[part].lemmas if "_" not in w]
    for plural in lists.wordnet["n"].exceptions:
        if seen[plural, "n"] <= _MAX_SLIPS:
            del seen[plural, "n"]
    uses = {
        (w, part): lists.wordnet[part].counts[w] + seen[w, part] for w, part in [*lemmas, *seen]
    }
    return {key: min(7, 1 + math.ceil(math.log(1 + count, 3))) for key, count in uses.items()}


def _cases(lists: WordLists, treebank: list[Word]) -> dict[str, int]:
    """Returns each word's usual case inside a sentence. The commonest dictionary entry decides."""
    sizes: defaultdict[str, dict[int, int]] = defaultdict(dict)
    listings = [(w, size) for w, _, _, size in lists.scowl if size <= 70 and "'" not in w]
    listings += [(w, 75) for p in PARTS for s in lists.wordnet[p].synsets for w in s.words]
    for word, size in listings:
        if "_" not in word:
            case = _case_of(word)
            sizes[folded(word)][case] = min(size, sizes[folded(word)].get(case, 99))
    cases = {}
    for word, by_case in sizes.items():
        case = min(by_case, key=lambda c: (by_case[c] - 15 * (c == fields.LOWER), c))
        cases[word] = fields.EITHER if case == fields.LOWER and len(by_case) > 1 else case
    used: defaultdict[str, Counter[int]] = defaultdict(Counter)
    for token in treebank:
        if token.lemma[0].isalpha() and not token.tag.startswith("NNP"):
            used[folded(token.lemma)][_case_of(token.lemma)] += 1
    for lemma, counts in used.items():
        case = counts.most_common(1)[0][0]
        if counts.total() > 1 and not (case == fields.LOWER and cases.get(lemma) == fields.EITHER):
            cases[lemma] = case
    return cases


def _case_of(word: str) -> int:
    if word == word.lower():
        return fields.LOWER
    return fields.TITLE if word.istitle() else fields.CAPITALS


def _derivations(lists: WordLists, strengths: dict[tuple[str, str], int]) -> dict[str, int]:
    """Returns each word's outermost affix, where WordNet links the word to its base."""
    found: dict[str, int] = {}
    for part in PARTS:
        for words, links, gloss in lists.wordnet[part].synsets:
            linked = [(word, other) for kind, word, other in links if kind in "+!\\"]
            if part == "v" and re.search(r"\b(again|anew)\b", gloss.partition(";")[0]):
                linked += [(word, word[2:]) for word in words]
            for word, other in linked:
                strongest = max(PARTS, key=lambda p: strengths.get((word, p), 0))
                for number, affix in enumerate(affixes(), 1):
                    if affix.makes == part == strongest and other in affix.bases(word):
                        found[word] = min(number, found.get(word, number))
    return found


def _list_irregular_forms(lexicon: Lexicon, lists: WordLists) -> None:
    for part in PARTS:
        for form, lemmas in lists.wordnet[part].exceptions.items():
            lemma = max(lemmas, key=lambda lemma: lexicon.strength(lemma, part))
            if "_" in form or lemma == form:
                continue
            for tag in _irregular_tags(form, part):
                regular = lexicon.lemma(form, tag)
                weaker = regular == form or (
                    lexicon.strength(regular, part) < lexicon.strength(lemma, part)
                )
                if regular != lemma and weaker and lexicon.strength(lemma, part):
                    lexicon.listed.setdefault(form, {})[tag] = lemma


def _irregular_tags(form: str, part: str) -> tuple[str, ...]:
    if part == "n":
        return ("NNS",)
    if part == "v":
        return ("VBG",) if form.endswith("ing") else ("VBZ",) if form[-1] == "s" else ("VBD", "VBN")
    return (PARTS[part][2 if form.endswith("st") else 1],)


def _list_treebank_forms(lexicon: Lexicon, treebank: list[Word]) -> None:
    """Lists the forms that recur in the treebank, and that the rules would miss or get wrong."""
    seen: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for word in treebank:
        if word.tag not in ("GW", "ADD"):
            seen[folded(word.form), _lemma_tag(word)][word.lemma] += 1
    for (form, tag), lemmas in sorted(seen.items()):
        lemma, count = lemmas.most_common(1)[0]
        if tag.startswith("NNP"):
            ours = lexicon.lemma(form, tag)
            if lemmas[form] > 2 and ours != form:  # a particle in names, such as "al" or "van"
                lemma = form
            wanted = count > 1 and (folded(lemma) != folded(ours) or lemma == form != ours)
        elif folded(lemma) != folded(lexicon.lemma(form, tag)):
            wanted = count > 1 or (tag in RULES_OF and lexicon.strength(lemma, PART_OF[tag]) > 2)
        else:
            missing = tag not in lexicon.analyses(form)
            wanted = missing and form[0].isalpha() and (count > 1 or tag in RULES_OF)
        # The treebank also normalizes punctuation. Only its quotes and dashes are kept.
        if wanted and (form[0].isalpha() or form in "“”‘–"):
            lexicon.listed.setdefault(form, {})[tag] = lemma
