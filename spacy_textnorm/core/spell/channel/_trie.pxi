# A lexicon as two tries, one for each reading direction. A node's children are built when a search
# first reaches them, since building all of both takes longer than checking a few files.

cdef enum:
    UNBUILT = 0  # the label of a Pending
    EDGE = 1  # This marks the start and the end of every word.
    MAX_LETTERS = 40  # A longer word cannot be corrected or suggested.
    AHEAD = 8  # In reversed order the words are scattered, so they are prefetched this far ahead.
    MAX_CHILDREN = 65535
    # Word lengths are grouped in bands: up to 3, 4 to 5, 6 to 7, and so on to 12 or more.
    BANDS = 6
    LENGTH_STEP = 25  # the estimated channel cost for each band of difference in length


cdef struct Node:
    Py_UCS4 label
    uint32_t first  # the index of its first child or, for a leaf, of its word
    uint32_t mask  # a bit for each child's label, modulo 32
    uint32_t letters  # the same, for all the labels below
    uint16_t children
    # For a typed word in each band, this is the lowest cost of a word below, including LENGTH_STEP.
    uint8_t costs[BANDS]


cdef struct Spelling:  # a word's letters in one reading direction
    uint32_t number
    int length
    const Py_UCS4* first
    int step


cdef struct Pending:  # It stands in the place of a node's first child, until that is built.
    Py_UCS4 label
    uint32_t low, high  # the words below the node, as a range in sorted order
    uint32_t depth  # the position of the children's letter in those words


cdef struct Trie:
    Node* nodes  # The root is first.
    Py_ssize_t used
    const uint32_t* order  # the words' numbers, sorted by reversed spelling; NULL to read forward
    const Py_UCS4* text
    # These are indexed by a word's number.
    const uint32_t* starts
    const uint32_t* letters  # a bit for each of its letters
    const uint8_t* costs


cdef inline Py_UCS4 letter_at(Spelling word, int depth) noexcept:
    return word.first[word.step * depth] if depth < word.length else EDGE


cdef inline int band(int length) noexcept:
    return min(BANDS - 1, max(0, length // 2 - 1))


cdef inline int bit_of(Py_UCS4 letter) noexcept:
    """Returns a letter's bit in a set. Letters may share one, though no two ASCII letters do."""
    return <unsigned int>letter & 31


cdef inline Spelling spelling(const Trie* trie, Py_ssize_t place) noexcept:
    """Returns the word at an index in the trie's sorted order."""
    cdef uint32_t word = place if trie.order == NULL else trie.order[place]
    cdef uint32_t start = trie.starts[word], length = trie.starts[word + 1] - 1 - start
    if trie.order == NULL:
        return Spelling(word, length, trie.text + start, 1)
    return Spelling(word, length, trie.text + start + length - 1, -1)


cdef Py_ssize_t make_node(Trie* trie, Node* node, Pending below) noexcept:
    """Fills in a node from the words that have its label, and returns the index after the last.

    They start at `below.low`. For the root, whose depth is 0, they are all the words.
    """
    cdef Node made = Node(below.label, trie.used, 0, 1U << bit_of(EDGE), 0, [0, 0, 0, 0, 0, 0])
    cdef int[BANDS] lowest = [255, 255, 255, 255, 255, 255]  # the lowest cost of a word in each
    cdef Py_ssize_t place = below.low
    cdef Py_UCS4 letter, last = UNBUILT
    cdef int i, own, depth = below.depth
    cdef Spelling word
    while place < below.high:
        if trie.order != NULL and place + AHEAD < below.high:
            prefetch(trie.text + trie.starts[trie.order[place + AHEAD]])
        word = spelling(trie, place)
        if depth and letter_at(word, depth - 1) != below.label:
            break
        place, letter, own = place + 1, letter_at(word, depth), band(word.length)
        lowest[own] = min(lowest[own], trie.costs[word.number])
        made.children += (letter != last) & (made.children < MAX_CHILDREN)
        made.mask, last = made.mask | 1U << bit_of(letter), letter
        if trie.letters[word.number] & ~made.letters:  # Among many words, few have a new letter.
            for i in range(depth, word.length):
                made.letters |= 1U << bit_of(letter_at(word, i))
    for i in range(BANDS):
        made.costs[i] = lowest[i]
        for own in range(BANDS):
            made.costs[i] = min(made.costs[i], lowest[own] + LENGTH_STEP * abs(own - i))
    if depth and below.label == EDGE:  # a leaf
        made.first, made.mask = spelling(trie, below.low).number, 0
        made.letters = made.children = 0
    else:
        below.label, below.high = UNBUILT, place
        memcpy(trie.nodes + made.first, &below, sizeof(Pending))
        trie.used += made.children
    node[0] = made
    return place


cdef void build_children(Trie* trie, const Node* node) noexcept:
    cdef Pending rest
    cdef int i
    memcpy(&rest, trie.nodes + node.first, sizeof(Pending))
    rest.depth += 1
    for i in range(node.children):
        rest.label = letter_at(spelling(trie, rest.low), rest.depth - 1)
        rest.low = make_node(trie, trie.nodes + node.first + i, rest)


cdef inline const Node* children_of(Trie* trie, const Node* node) noexcept:
    """Returns the first child of a node that is not a leaf."""
    if trie.nodes[node.first].label == UNBUILT:
        build_children(trie, node)
    return trie.nodes + node.first


cdef inline const Node* child(Trie* trie, const Node* node, Py_UCS4 label) noexcept:
    cdef const Node* found
    cdef int i
    if node.mask >> bit_of(label) & 1:
        found = children_of(trie, node)
        for i in range(node.children):
            if found[i].label == label:
                return found + i
    return NULL


cdef inline bint ends_word(
    Trie* trie, const Node* node, const Py_UCS4* letters, const Py_UCS4* end
) noexcept:
    """Whether some letters lead from a node, which may be NULL, to the end of a word."""
    while node != NULL and letters < end:
        node, letters = child(trie, node, letters[0]), letters + 1
    return node != NULL and child(trie, node, EDGE) != NULL


@cython.final
cdef class LexiconTrie:
    """`words` has one word on each line, sorted.

    `backward` sorts their indexes by reversed word.
    """

    cdef Text text
    cdef uint32_t[::1] starts, letters
    cdef const uint8_t[::1] costs
    cdef const uint32_t[::1] backward
    cdef Trie tries[2]
    cdef list memory  # the arrays that own the nodes

    def __cinit__(self, words, costs, backward):
        self.text, self.costs, self.backward = read_text(words), costs, backward
        cdef Py_ssize_t size = self.text.string.count("\n")
        if not size == len(costs) == len(backward) or (size and backward.max() >= size):
            raise ValueError("the lexicon's arrays do not fit together")
        self.starts, self.letters = np.zeros((2, size + 1), np.uint32)
        self.memory = []
        cdef Py_UCS4* s = self.text.chars
        cdef Py_ssize_t number, i = 0
        cdef uint32_t letters
        for number in range(size):
            letters = 0
            while s[i] > EDGE and s[i] != "\n":
                s[i] = fold(s[i])
                letters |= 1U << bit_of(s[i])
                i += 1
            if s[i] != "\n" or i - self.starts[number] > MAX_LETTERS:
                raise ValueError("the lexicon holds something that is not a word")
            i += 1
            self.starts[number + 1], self.letters[number] = i, letters

    def __len__(self):
        return self.costs.shape[0]

    def __getitem__(self, Py_ssize_t number):
        if not 0 <= number < self.costs.shape[0]:
            raise IndexError("the lexicon has no such word")
        return PyUnicode_Substring(
            self.text.string, self.starts[number], self.starts[number + 1] - 1
        )

    def has_word_near(self, word):
        """Whether any word is within one insertion, deletion, substitution or swap of this one."""
        cdef Text text = read_text(word)
        cdef const Py_UCS4* s = text.chars
        cdef Trie* trie = self.trie(False)
        cdef const Node* node = trie.nodes
        cdef const Node* below
        cdef Py_ssize_t i, k, n = text.length
        for i in range(n + 1):  # The edit is at i, and `node` has consumed the letters before it.
            if ends_word(trie, node, s + min(i + 1, n), s + n):  # an extra letter, or no edit
                return True
            for k in range(node.children):
                below = children_of(trie, node) + k
                if ends_word(trie, below, s + i, s + n):  # a missing letter
                    return True
                if i < n and ends_word(trie, below, s + i + 1, s + n):  # a wrong letter
                    return True
                if i + 1 < n and below.label == s[i + 1]:  # two swapped letters
                    if ends_word(trie, child(trie, below, s[i]), s + i + 2, s + n):
                        return True
            if (node := child(trie, node, s[i])) == NULL:
                break
        return False

    cdef Trie* trie(self, int reverse) except NULL:
        cdef Trie* trie = &self.tries[reverse]
        if trie.nodes == NULL:
            self.make_root(trie, &self.backward[0] if reverse else NULL)
        return trie

    cdef int make_root(self, Trie* trie, const uint32_t* order) except -1:
        cdef Trie made = Trie(
            NULL, 1, order, self.text.chars, &self.starts[0], &self.letters[0], &self.costs[0]
        )
        cdef Py_ssize_t place, size = self.costs.shape[0], max_nodes = 2
        for place in range(size):
            max_nodes += spelling(&made, place).length + 1
        # Only the part that is used takes up memory. NumPy asks the system for huge pages, which
        # reduce TLB misses during a search.
        cdef uint8_t[::1] memory = np.empty(max_nodes * sizeof(Node), np.uint8)
        self.memory.append(memory)
        made.nodes = <Node*>&memory[0]
        make_node(&made, made.nodes, Pending(EDGE, 0, size, 0))
        if trie.nodes == NULL:  # Another thread may have run while NumPy did.
            trie[0] = made
        return 0
