# A chunk is the text between two spaces. These functions read one, and know nothing of sentences.

cdef enum:
    LONGEST_WORD = 40  # more of a chunk than this is never weighed
    LONGEST_CITATION = 16  # [12,15-17]
    LONGEST_NOTE = 3  # digits
    LONGEST_TAG = 12
    LONGEST_ADDRESS = 300
    LONGEST_FACE = 4

cdef enum Case:
    SMALL
    CAPITALIZED
    CAPITALS
    NO_CASE


cdef struct Chunk:
    Py_ssize_t start, end
    Py_ssize_t first, last  # the word inside, without the punctuation around it
    Py_ssize_t stop  # the end of its final . ! or ?, before any quotes or footnote mark; or 0
    uint64_t key  # the hash of the word
    bint plain  # letters, and at most one mark after them


cdef inline bint is_terminator(Py_UCS4 c) noexcept:
    return c in ".!?…‼⁇⁈⁉‽؟۔।॥։።" or needs_no_space(c)


cdef inline bint needs_no_space(Py_UCS4 c) noexcept:
    return c in "。！？｡"


cdef inline bint is_closer(Py_UCS4 c) noexcept:
    return c in "\"')]}’”»›“«*_」』）】》〉"


cdef inline bint is_ellipsis(const Py_UCS4* s, Py_ssize_t stop) noexcept:
    return s[stop - 1] == "…" or (s[stop - 1] == "." and s[stop - 2] == ".")


cdef inline bint is_in_note(Py_UCS4 c) noexcept:
    return kind(c) & DIGIT or c in ",-–"


cdef Py_ssize_t footnote_start(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Where a final [12], [^a], ¹² or, after a word's period, 3,4 begins. Without one, end."""
    cdef Py_ssize_t i = end, floor = max(start, end - LONGEST_CITATION)
    if s[i - 1] == "]":
        i -= 1
        while i > floor and (is_in_note(s[i - 1]) or s[i - 1] == "*"):
            i -= 1
        if start < i < end - 1 and s[i - 1] == "[":
            return i - 1
        while i > floor and (kind(s[i - 1]) & ALNUM or s[i - 1] == "-"):
            i -= 1
        return i - 2 if i - 1 > start and s[i - 1] == "^" and s[i - 2] == "[" else end
    while i > start and (s[i - 1] in "¹²³†‡" or "⁰" <= s[i - 1] <= "⁹"):
        i -= 1
    if i < end or not kind(s[end - 1]) & DIGIT:
        return i
    while i > floor and is_in_note(s[i - 1]):
        i -= 1
    if i - start < 4 or not 0 < skip(s, i, DIGIT) - i <= LONGEST_NOTE:
        return end
    if s[i - 1] in "\"”" and s[i - 2] == ".":
        return i
    cdef bint follows_word = kind(s[i - 2]) & kind(s[i - 3]) & kind(s[i - 4]) & LOWER
    return i if s[i - 1] == "." and (follows_word or s[i - 2] in ")]”") else end


cdef Py_ssize_t markup_start(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Where a final </b>, or the ](address) of a link, begins. Without one, end."""
    cdef Py_ssize_t i = end - 1
    if s[i] == ">":
        while i > start and end - i < LONGEST_TAG and kind(s[i - 1]) & ALNUM:
            i -= 1
        return i - 2 if i - 1 > start and s[i - 1] == "/" and s[i - 2] == "<" else end
    if s[i] == ")":
        while i > start and end - i < LONGEST_ADDRESS and s[i - 1] not in "()":
            i -= 1
        return i - 2 if i - 1 > start and s[i - 1] == "(" and s[i - 2] == "]" else end
    return end


cdef Chunk read_chunk(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef Chunk chunk = Chunk(start, end, start, end, 0, 0, False)
    cdef Py_ssize_t i = end, note
    while i > start and not kind(s[i - 1]) & LETTER:
        if (note := min(footnote_start(s, start, i), markup_start(s, start, i))) < i:
            i = chunk.last = note
        elif is_closer(s[i - 1]) or s[i - 1] in "\ufe0e\ufe0f":  # these only choose a glyph
            i -= 1
        else:
            break
    if i > start and is_terminator(s[i - 1]):
        # "[...]" and "(?)" are asides.
        note = i
        while note > start and is_terminator(s[note - 1]):
            note -= 1
        if note == start or s[note - 1] not in "[(":
            chunk.stop = chunk.last = i
    while chunk.last > start and not kind(s[chunk.last - 1]) & WORDLIKE:
        chunk.last -= 1
    while chunk.first < chunk.last and not kind(s[chunk.first]) & ALNUM:
        i = skip(s, chunk.first + 1, ALNUM) if s[chunk.first] == "<" else chunk.first
        chunk.first = i + 1 if s[i] == ">" and i < chunk.last else chunk.first + 1  # over a <b>
    chunk.key = hash_word(s, chunk.first, min(chunk.last, chunk.first + LONGEST_WORD))
    return chunk


cdef inline Chunk chunk_from(const Py_UCS4* s, Py_ssize_t start) noexcept:
    cdef Py_ssize_t end = start
    cdef uint64_t key = SEED
    while kind(s[end]) & LETTER:
        key = hash_step(key, fold(s[end]))
        end += 1
    if kind(s[end]) & SPACE:
        return Chunk(start, end, start, end, 0, key, True)
    if s[end] in ".," and kind(s[end + 1]) & SPACE and end > start:
        return Chunk(start, end + 1, start, end, end + 1 if s[end] == "." else 0, key, True)
    return read_chunk(s, start, chunk_end(s, start, end))


cdef Py_ssize_t chunk_end(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t i) noexcept:
    """A space ends a chunk, and so does a full-width stop, or a closing tag that a tag follows."""
    while not kind(s[i]) & SPACE:
        i += 1
        if needs_no_space(s[i - 1]):
            while is_terminator(s[i]) or is_closer(s[i]) and s[i] != "“":
                i += 1
            break
        if s[i] == "<" and s[i - 1] == ">" and kind(s[i + 1]) & LETTER:
            if markup_start(s, start, i) < i:
                break
    return i


cdef Chunk chunk_before(const Py_UCS4* s, Py_ssize_t end, Py_ssize_t floor) noexcept:
    """The last chunk that ends by `end` and starts from `floor`. It may be empty."""
    while end > floor and kind(s[end - 1]) & SPACE:
        end -= 1
    cdef Py_ssize_t start = end
    while start > floor and not kind(s[start - 1]) & SPACE:
        start -= 1
    cdef Chunk chunk = chunk_from(s, start)
    return chunk if chunk.end == end else read_chunk(s, start, end)


cdef inline uint64_t opening_word(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """The first letters alone: the "It" of "It's", but all of "Don't"."""
    cdef Py_ssize_t i = chunk.first
    if chunk.plain:
        return chunk.key
    while i < chunk.last and i - chunk.first < LONGEST_WORD and kind(s[i]) & LETTER:
        i += 1
    if is_apostrophe(s[i]) and s[i + 1] != "t":
        return hash_word(s, chunk.first, i)
    return chunk.key


cdef inline uint8_t initial_kind(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """UPPER, LOWER, DIGIT or 0. A letter of a script without case may open a sentence."""
    if chunk.first == chunk.last:
        return 0
    return (kind(s[chunk.first]) & (LOWER | DIGIT)) or UPPER


cdef inline Case case_of(const Py_UCS4* s, const Chunk* chunk) noexcept:
    cdef uint8_t first = kind(s[chunk.first]), last = kind(s[chunk.last - 1])
    if chunk.first == chunk.last or not first & last & LETTER:
        return NO_CASE
    return SMALL if first & LOWER else CAPITALIZED if last & LOWER else CAPITALS


cdef inline bint is_short(const Chunk* chunk) noexcept:
    return chunk.end - chunk.start <= LONGEST_WORD


cdef inline bint ends_plainly(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """With a letter, a digit or a comma, and no stop before a note's number."""
    return not chunk.stop and (kind(s[chunk.end - 1]) & ALNUM or s[chunk.end - 1] == ",")


cdef inline bint is_small_word(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """Not the "b." of a list."""
    return chunk.plain and kind(s[chunk.start]) & LOWER and chunk.last - chunk.first > 1


cdef inline bint is_tag(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """A mention or a hashtag."""
    return chunk.first > chunk.start and s[chunk.first - 1] in "@#" and kind(s[chunk.first]) & LETTER


cdef inline bint is_link(const Py_UCS4* s, const Chunk* chunk) noexcept:
    cdef Py_ssize_t colon = skip(s, chunk.first, LOWER)
    return colon > chunk.first and s[colon] == ":" and s[colon + 1] == "/"


cdef bint is_amount(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """42, $18 or 1,200.50."""
    cdef Py_ssize_t i
    for i in range(chunk.first, chunk.last):
        if not (kind(s[i]) & DIGIT or s[i] in ",."):
            return False
    return chunk.first < chunk.last


cdef inline bint is_verse(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """8:28, as Bibles and some journals are cited."""
    cdef Py_ssize_t colon = skip(s, chunk.start, DIGIT)
    return colon > chunk.start and s[colon] == ":" and kind(s[colon + 1]) & DIGIT


cdef inline bint is_face(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """An emoticon, or a chunk that begins with an emoji."""
    cdef Py_ssize_t size = chunk.end - chunk.start
    if s[chunk.start] in ":;=":
        return 2 <= size <= LONGEST_FACE and s[chunk.end - 1] in ")(DPp/]O*"
    return is_pictograph(s[chunk.start]) or (s[chunk.start] == "^" and size == 3)


cdef bint is_trailer(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """Whether a chunk belongs with the sentence before it: a citation, an emoticon, a mark."""
    cdef Py_ssize_t i, end = chunk.end, size = chunk.end - chunk.start
    cdef Py_UCS4 c = s[chunk.start]
    if kind(c) & ALNUM:
        return False
    if c == "'" and s[chunk.start + 1] == "'" and size == 2:
        return True
    if c == "[" and s[chunk.start + 1] in ".…" and s[end - 1] == "]" and size <= 5:
        return True
    if is_face(s, chunk) and not is_pictograph(c):
        return True
    while c == "[" and end > chunk.start and (i := footnote_start(s, chunk.start, end)) < end:
        end = i - (s[i - 1] in ",–-" and i > chunk.start)
    for i in range(chunk.start, end):
        if not (s[i] in ".!?)]”»" or is_pictograph(s[i]) or kind(s[i]) & MARK):
            return False
    return True
