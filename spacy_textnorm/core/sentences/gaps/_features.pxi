# The features of a gap. Users' models depend on them, so a change needs a new format version.
#
# A built-in model learned from real paragraphs, and also reads the rest of the paragraph. A user's
# reads the nearest tokens more closely instead, so a stream need not wait for the next terminator.

cdef enum:
    GATE_CELLS = 1 << 17
    SHORT_SENTENCE = 40  # characters
    MAX_AFFIX_LENGTH = 7

GATE_SIZE = GATE_CELLS
# Training smooths a gate cell by dropping its low bits, from coarse to fine. The last 10 bits hold
# the two words' statistics, and the last 4 hold capitalization and length.
GATE_BACK_OFF = (10, 4, 0)


cdef inline uint32_t case_code(const Py_UCS4* s, const RawToken* token) noexcept:
    """Returns a token's Case in two bits, as the model numbers it: UNCASED comes last."""
    return (<uint32_t>case_of(s, token) - 1) & 3


cdef inline uint64_t length_bucket(Py_ssize_t n) noexcept:
    """Maps a length to a logarithmic scale of half octaves."""
    cdef uint64_t step = 0
    n = min(n, 1000) * min(n, 1000)
    while n > 8:
        n >>= 1
        step += 1
    return step


cdef uint32_t gate_cell(Pass p, const RawToken* left, const RawToken* right) noexcept:
    """Returns the coarse class of a gap that has no terminator.

    The gate is a filter before the network, with a bit for each class. Training clears the bits of
    the classes that hardly ever hold a boundary, and the network is not run for those.
    """
    cdef const Py_UCS4* s = p.s
    prefetch_slot(p.splitter.words, left.key)
    cdef uint32_t after = look_up(p.splitter.words, opening_word(s, right))
    cdef uint32_t before = look_up(p.splitter.words, left.key)
    cdef Py_UCS4 last = s[left.end - 1]
    cdef uint32_t cell = 0 if kind(last) & ALNUM else 1 if last == "," else 2 if last == ":" else 3
    cell = cell << 2 | case_code(s, left)
    cell = cell << 2 | case_code(s, right)
    cell = cell << 1 | (right.first > right.start)
    cell = cell << 3 | <uint32_t>closes(before)
    cell = cell << 3 | <uint32_t>opens(after)
    cell = cell << 3 | <uint32_t>capitalization(after)
    return cell << 1 | (right.start - p.sentence < SHORT_SENTENCE)


cdef void extract_features(
    Pass p, const RawToken* left, const RawToken* right, int rule, Features* out
) noexcept:
    """Describes six tokens: the sentence's first, two before the gap, and three after it."""
    cdef const Py_UCS4* s = p.s
    cdef WordTable words = p.splitter.words
    cdef RawToken[6] near
    cdef uint64_t[6] word, shape
    cdef uint32_t[6] known
    cdef int i
    cdef uint64_t tail, head, letters
    cdef bint is_built_in = p.splitter.is_built_in
    near[0] = p.opening()
    near[1] = token_before(s, left.start, max(p.sentence, left.start - MAX_ADDRESS_LENGTH))
    near[2], near[3] = left[0], right[0]
    for i in range(4, 6):
        near[i] = p.after(&near[i - 1])
    for i in range(6):
        word[i] = near[i].key if 0 < i < 3 else opening_word(s, &near[i])
        prefetch_slot(words, word[i])
    for i in range(6):
        shape[i] = shape_of(s, near[i].start, min(near[i].end, near[i].start + MAX_WORD_LENGTH))
        known[i] = look_up(words, word[i])
        add(out, word[i])
        add(out, shape[i])
        add(out, (known[i] & TAG_BITS) << 2 | case_code(s, &near[i]))
    tail = shape_of(s, max(left.last, left.end - 4), left.end)
    head = shape_of(s, right.start, min(right.first, right.start + 2))
    letters = case_code(s, right)
    add(out, tail)
    add(out, combine(combine(tail, head), letters))
    add(out, combine(shape[2], shape[3]))
    add(out, combine(word[2], tail))
    add(out, combine(word[3], letters))
    add(out, combine(closes(known[2]), left.last == left.end))
    add(out, combine(capitalization(known[2]), case_code(s, left)))
    add(out, combine(opens(known[3]), letters))
    add(out, combine(capitalization(known[3]), letters))
    add(out, combine(capitalization(known[4]), case_code(s, &near[4])))
    add(out, combine(period_flags(p, left), min(left.last - left.first, 5)))
    add(out, combine(starts_sentences(p, right), letters))
    add(out, length_bucket(right.start - p.sentence))
    if is_built_in:
        add_text_ahead(p, right, out)
    add(out, combine(known[2] >> FLAGS_SHIFT, case_code(s, left)))
    add(out, combine(known[3] >> FLAGS_SHIFT, letters))
    if is_built_in:
        add_history(p, right, out)
    else:
        add(out, RULE_KEYS[rule])
        add_phrases(word, out)
        add_affixes(s, left, right, out)
    add(out, clause_so_far(s, max(p.sentence, left.start - 80), left.end, is_built_in))


cdef inline void add_text_ahead(Pass p, const RawToken* right, Features* out) noexcept:
    """Describes the sentence that there would be if only terminators counted."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t end = p.terminator_after(right.start)
    cdef bint is_last = p.is_last_terminator(end)
    add(out, combine(length_bucket(end - right.start), s[end - 1] if s[end - 1] in ".!?" else 0))
    add(out, combine(combine(length_bucket(end - p.sentence), s[end - 1] in ".!?"), is_last))
    add(out, combine(length_bucket(p.history.length + end - p.sentence), is_last))


cdef inline void add_history(Pass p, const RawToken* right, Features* out) noexcept:
    """Describes how the block's earlier sentences began and ended."""
    cdef const BlockHistory* history = &p.history
    add(out, combine(history.marked + history.unmarked == 0, history.last_was_marked))
    add(out, combine(min(history.unmarked, 3), min(history.marked, 3)))
    add(out, combine(min(history.lower_starts, 2), initial_kind(p.s, right)))


cdef inline void add_phrases(const uint64_t* word, Features* out) noexcept:
    """Adds pairs of the six words. With no capitals or marks, they are most of the evidence."""
    add(out, combine(word[1], word[2]))
    add(out, combine(word[2], word[3]))
    add(out, combine(word[3], word[4]))
    add(out, combine(word[4], word[5]))
    add(out, combine(word[0], word[2]))
    add(out, combine(word[0], word[3]))


cdef inline void add_affixes(
    const Py_UCS4* s, const RawToken* left, const RawToken* right, Features* out
) noexcept:
    """Adds the letters on each side of the gap, since a raw token of Thai is a whole phrase."""
    cdef Py_ssize_t length
    for length in range(2, MAX_AFFIX_LENGTH + 1):
        add(out, hash_word(s, max(left.start, left.end - length), left.end))
        add(out, hash_word(s, right.start, min(right.end, right.start + length)))
    add(out, length_bucket(left.end - left.start))
    add(out, length_bucket(right.end - right.start))


cdef uint64_t clause_so_far(
    const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end, bint only_ascii
) noexcept:
    """Says whether a bracket is open, and counts the words that start with a lowercase letter.

    The shipped model was trained to count only the letters a to z.
    """
    cdef Py_ssize_t i, depth = 0, lower = 0
    cdef bint is_lower
    for i in range(start, end):
        depth = max(0, depth + (s[i] in "([") - (s[i] in ")]"))
        is_lower = is_ascii_lowercase(s[i]) if only_ascii else kind(s[i]) & LOWER != 0
        lower += (s[i - 1] == " ") & is_lower
    return 2 * min(lower, 4) + (depth > 0)
