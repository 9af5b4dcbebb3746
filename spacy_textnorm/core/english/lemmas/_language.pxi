# Detects a sentence in another language. The lemmatizer leaves its words unchanged.

cpdef enum Origin:  # what a word shows about its sentence's language
    UNKNOWN  # No word list has it.
    ENGLISH
    FOREIGN
    EITHER  # It is a word in both, or an acronym, a number or a punctuation mark.

cdef enum:
    FOREIGN_LEAD = 2  # Foreign and unknown words must outnumber English ones by this factor.
    FOREIGN_WEIGHT = 2  # It takes this many English words to outweigh a foreign one.

cdef struct OriginCounts:
    Py_ssize_t english, foreign, unknown


cdef Origin origin_of(const EnglishWord* word, int listed):
    """`listed` is the word's value in the table of origins, or 0."""
    cdef const Profile* profile = &word.profile
    cdef str string = <str>word.general.form.string
    cdef int strength = max(
        profile.as_noun, profile.as_verb, profile.as_adjective, profile.as_adverb
    )
    cdef bint is_english_too
    if listed == FOREIGN:  # It may be well known in English too, as "die" is.
        is_english_too = strength >= WELL_KNOWN and profile.capitals < ALWAYS  # "Los" is not.
        return EITHER if is_english_too or word.general.form.case == Case.CAPITALS else FOREIGN
    if listed:
        return <Origin>listed
    if strength and not string[:1].isdigit():
        return ENGLISH
    if word.general.form.case == Case.CAPITALS or not string.isalpha():
        return EITHER
    cdef bint has_foreign_letter = not string.isascii()
    return FOREIGN if word.general.form.case == Case.LOWERCASE and has_foreign_letter else UNKNOWN


cdef OriginCounts count_origins(const Sentence* sentence) noexcept:
    """A foreign or unknown word that is capitalized mid-sentence is a name, and is not counted."""
    cdef OriginCounts counts = OriginCounts(0, 0, 0)
    cdef const EnglishWord* word
    cdef Py_ssize_t at
    for at in range(sentence.length):
        word = word_at(sentence, at)
        counts.english += word.origin == ENGLISH
        if word.general.form.case == Case.LOWERCASE or not at:
            counts.foreign += word.origin == FOREIGN
            counts.unknown += word.origin == UNKNOWN
    return counts


cdef bint is_foreign(OriginCounts counts) noexcept:
    """Unknown words alone are not enough, since English has jargon such as "kubectl logs"."""
    cdef Py_ssize_t others = counts.foreign + counts.unknown
    return counts.foreign > 0 and others > max(1, FOREIGN_LEAD * counts.english)


cdef bint is_plainly_english(OriginCounts counts) noexcept:
    """This is also false when there is too little evidence either way: "Mieszkam w Warszawie"."""
    return counts.english >= FOREIGN_WEIGHT * counts.foreign + counts.unknown
