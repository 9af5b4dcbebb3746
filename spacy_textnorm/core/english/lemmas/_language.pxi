# Tells a sentence in another language, whose words are then their own lemmas.

cpdef enum Origin:  # what a word shows of its sentence's language
    UNKNOWN  # no list has it
    ENGLISH
    FOREIGN
    EITHER  # it is a word of both, or is an acronym, a number or a mark

cdef enum:
    FOREIGN_LEAD = 2  # foreign and unknown words must outnumber English ones by more than this
    FOREIGN_WEIGHT = 2  # it takes this many English words to make up for a foreign one
    WELL_KNOWN = 2  # a strength in the lexicon, at which a foreign word is English too: "die"

cdef struct OriginCounts:
    Py_ssize_t english, foreign, unknown


cdef Origin origin_of(const WordForm* word, Text text, int listed):
    """`listed` is the word's value in the table of origins, or 0."""
    cdef const Profile* profile = &word.profile
    cdef int strength = max(
        profile.as_noun, profile.as_verb, profile.as_adjective, profile.as_adverb
    )
    cdef bint is_english_too
    if listed == FOREIGN:
        is_english_too = strength >= WELL_KNOWN and profile.capitals < ALWAYS  # not "Los"
        return EITHER if is_english_too or word.case == CAPITALS else FOREIGN
    if listed:
        return <Origin>listed
    if strength and not text.string[:1].isdigit():
        return ENGLISH
    if word.case == CAPITALS or not text.string.isalpha():
        return EITHER
    return FOREIGN if word.case == SMALL and not text.string.isascii() else UNKNOWN


cdef OriginCounts count_origins(const Sentence* sentence) noexcept:
    """A capital inside a sentence makes a name of a foreign or unknown word: "Los Angeles"."""
    cdef OriginCounts counts = OriginCounts(0, 0, 0)
    cdef const WordForm* word
    cdef Py_ssize_t at
    for at in range(sentence.length):
        word = sentence.words[at]
        counts.english += word.origin == ENGLISH
        if word.case == SMALL or not at:
            counts.foreign += word.origin == FOREIGN
            counts.unknown += word.origin == UNKNOWN
    return counts


cdef bint is_foreign(OriginCounts counts) noexcept:
    """Unknown words alone are no sign, since English has its jargon: "kubectl logs"."""
    cdef Py_ssize_t others = counts.foreign + counts.unknown
    return counts.foreign > 0 and others > max(1, FOREIGN_LEAD * counts.english)


cdef bint is_plainly_english(OriginCounts counts) noexcept:
    """False also where there is too little to call a sentence foreign: "Mieszkam w Warszawie"."""
    return counts.english >= FOREIGN_WEIGHT * counts.foreign + counts.unknown
