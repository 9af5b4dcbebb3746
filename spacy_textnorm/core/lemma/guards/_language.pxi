# Tells a sentence in another language, whose words are then their own lemmas.

cpdef enum Origin:  # what a word shows of its sentence's language
    UNKNOWN  # no list has it
    ENGLISH
    FOREIGN
    EITHER  # it is a word of both, or is a name, a number or a mark

cdef enum:
    FOREIGN_LEAD = 2  # foreign and unknown words must outnumber English ones by more than this
    WELL_KNOWN = 2  # a strength in the lexicon, at which a foreign word is English too: "die"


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
    if strength:
        return ENGLISH
    if word.case != SMALL or not text.string.isalpha():
        return EITHER
    return UNKNOWN if text.string.isascii() else FOREIGN


cdef bint is_foreign(const Sentence* sentence) noexcept:
    """Unknown words alone are no sign, since English has its jargon: "kubectl logs"."""
    cdef Py_ssize_t at, english = 0, foreign = 0, unknown = 0
    cdef const WordForm* word
    for at in range(sentence.length):
        word = sentence.words[at]
        english += word.origin == ENGLISH
        unknown += word.origin == UNKNOWN
        # A capital inside a sentence makes a name of a foreign word: "Los Angeles".
        foreign += word.origin == FOREIGN and (word.case == SMALL or not at)
    return foreign > 0 and foreign + unknown > max(1, FOREIGN_LEAD * english)
