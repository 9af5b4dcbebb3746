"""Builds spelling_variants.txt: SCOWL's British spellings, paired with its American ones."""

from collections import defaultdict
from collections.abc import Iterator

from .corpora.dialects import REGULAR, respellings
from .corpora.word_lists import WordLists

_COMMON, _RARE = 60, 70  # These are sizes of SCOWL's lists. The larger lists contain oddities.
_SAFE_LENGTH = 9  # A rule may turn a shorter rare word into another word by chance.
_IRREGULAR = [
    pair.split("=")
    for pair in """
    aerofoil=airfoil aeroplane=airplane ageing=aging artefact=artifact baulk=balk behov=behoov
    carburettor=carburetor chequer=checker dgement=dgment draught=draft enquir=inquir
    flexion=flection kerb=curb liquorice=licorice manoeuvr=maneuver mollusc=mollusk moult=molt
    moustach=mustach ogued=oged oguing=oging omelette=omelet pedlar=peddler practis=practic
    rouble=ruble specialit=specialt keable=kable veable=vable zeable=zable storey$=story
    storeys=stories sulph=sulf titbit=tidbit tring=tering worshipp=worship
    """.split()
]
# SCOWL lists these as British only, and a rule turns each into an unrelated word.
_FALSE_FRIENDS = ("haem", "halloo", "nought", "pris", "prise", "repris")
_HEADER = """\
# British and American spellings. `make models` makes this table from SCOWL.
# A pair goes one way where Britain has the American spelling too, as with "check" and "program".
"""


def pairs(lists: WordLists) -> Iterator[tuple[str, str, bool]]:
    """Yields each British spelling, its American form, and whether to convert that back too."""
    words: dict[str, set[str]] = defaultdict(set)
    for word, region, kind, size in lists.scowl:
        if size <= _RARE and kind == "words" and word.isalpha() and word.isascii():
            words[region].add(word)
            words["common"].update([word] * (size <= _COMMON))
    american, british = (words[region] | words["english"] for region in ("american", "british"))
    rules = [*((a, b) for a, b in _IRREGULAR), *REGULAR]
    taken: set[str] = set()
    for word in [
        *sorted(british - american),
        *sorted(words["british_variant_1"] - british - american),
    ]:
        found = [other for other in respellings(word, rules) if other in american]
        american_only = [other for other in found if other not in british]
        # These are plurals, and a city.
        if word.endswith(("ae", "oes")) or word.startswith("manilla"):
            continue
        if not american_only and word.removesuffix("s").removesuffix("ed") in _FALSE_FRIENDS:
            continue
        for other in (american_only or found)[:1]:
            is_doubtful = len(word) < _SAFE_LENGTH or sorted(word) == sorted(other)
            if is_doubtful and word not in words["common"]:
                continue
            is_reversed = other not in british and word in british and other not in taken
            taken.add(other)
            yield word, other, is_reversed


def table(lists: WordLists) -> str:
    found = sorted(pairs(lists))
    sections = [
        f"\n[{heading}]\n"
        + "".join(f"{uk} {us}\n" for uk, us, back in found if back == is_reversed)
        for heading, is_reversed in (("both ways", True), ("one way", False))
    ]
    return _HEADER + "".join(sections)
