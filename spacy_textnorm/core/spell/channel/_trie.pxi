# A lexicon as two tries, one read from each end. They are built on first use, from sorted words.

cdef enum:
    EDGE = 1  # stands before and after every word
    LONGEST = 40  # letters in a word that can be corrected or suggested
    BANDS = 6  # of word lengths: up to 3, 4 and 5, 6 and 7, and so on, to 12 or more
    LENGTH_STEP = 25  # a guess at the channel's cost for each band between two lengths


cdef struct Node:
    Py_UCS4 label
    uint32_t first  # its first child; for a leaf, its word
    uint32_t mask  # a bit for each child's label, modulo 32
    uint32_t letters  # the same, for all the labels below
    uint16_t children
    # For a typed word in each band: the least cost of a word below, with the guess for its length.
    uint8_t costs[BANDS]


cdef inline int band(int length) noexcept:
    return min(BANDS - 1, max(0, length // 2 - 1))


cdef inline int bit_of(Py_UCS4 letter) noexcept:
    """Its place in a set of letters. Those of a to z all differ."""
    return <unsigned int>letter & 31


cdef inline const Node* child(const Node* nodes, const Node* node, Py_UCS4 label) noexcept:
    cdef const Node* found = nodes + node.first
    cdef int i
    if node.mask >> bit_of(label) & 1:
        for i in range(node.children):
            if found[i].label == label:
                return found + i
    return NULL


@cython.final
cdef class LexiconTrie:
    """`words` has a word on each line, in order; `backward` orders them by their reversals."""

    cdef Text text
    cdef uint32_t[::1] starts
    cdef const uint8_t[::1] costs
    cdef const uint32_t[::1] backward
    cdef Node* nodes[2]
    cdef Py_ssize_t used, room

    def __cinit__(self, words, costs, backward):
        cdef Py_ssize_t i, count = 0
        self.text, self.costs, self.backward = read_text(words), costs, backward
        cdef Py_ssize_t size = self.text.string.count("\n")
        if not size == len(costs) == len(backward) or (size and backward.max() >= size):
            raise ValueError("the lexicon's arrays do not fit together")
        self.starts = np.zeros(size + 1, np.uint32)
        for i in range(self.text.length):
            if self.text.chars[i] == "\n":
                count += 1
                self.starts[count] = i + 1
            elif self.text.chars[i] <= EDGE or i - self.starts[count] >= LONGEST:
                raise ValueError("the lexicon holds something that is not a word")
            self.text.chars[i] = fold(self.text.chars[i])

    def __dealloc__(self):
        PyMem_Free(self.nodes[0])
        PyMem_Free(self.nodes[1])

    def __len__(self):
        return self.costs.shape[0]

    def __getitem__(self, Py_ssize_t number):
        if not 0 <= number < self.costs.shape[0]:
            raise IndexError("the lexicon has no such word")
        return PyUnicode_Substring(
            self.text.string, self.starts[number], self.starts[number + 1] - 1
        )

    cdef const Node* trie(self, int reverse) except NULL:
        cdef Node* nodes
        if self.nodes[reverse] == NULL:
            # Every node but the root takes one character of one word, or its line's end.
            nodes = <Node*>grow(NULL, (self.text.length + 1) * sizeof(Node))
            self.used, nodes.label = 1, EDGE
            self.branch(nodes, nodes, reverse, 0, self.costs.shape[0], 0)
            self.nodes[reverse] = <Node*>grow(nodes, self.used * sizeof(Node))
        return self.nodes[reverse]

    cdef inline Py_UCS4 letter(self, int reverse, Py_ssize_t place, Py_ssize_t depth) noexcept:
        cdef Py_ssize_t word = self.backward[place] if reverse else place
        cdef Py_ssize_t start = self.starts[word], end = self.starts[word + 1] - 1
        if depth >= end - start:
            return EDGE
        return self.text.chars[end - 1 - depth if reverse else start + depth]

    cdef void branch(
        self, Node* nodes, Node* node, int reverse, Py_ssize_t low, Py_ssize_t high, int depth
    ) noexcept:
        """Gives a node its children: one for each next letter of the words from low to high."""
        cdef Py_ssize_t place, end, word
        cdef Py_UCS4 label, last = 0
        cdef Node* below
        cdef int i
        node[0] = Node(node.label, self.used, 0, 0, 0, [255, 255, 255, 255, 255, 255])
        for place in range(low, high):
            label = self.letter(reverse, place, depth)
            if label != last:
                if self.used > self.text.length or node.children == 65535:  # damaged order
                    high = place
                    break
                nodes[self.used] = Node(label, place, 0, 0, 0, [255, 255, 255, 255, 255, 255])
                self.used += 1
                node.children += 1
                node.mask |= 1U << bit_of(label)
                last = label
        for place in range(node.children):
            below = nodes + node.first + place
            end = below[1].first if place + 1 < node.children else high
            if below.label == EDGE:
                word = self.backward[below.first] if reverse else below.first
                below.first = word
                for i in range(BANDS):
                    below.costs[i] = min(255, self.costs[word] + LENGTH_STEP * abs(band(depth) - i))
            else:
                self.branch(nodes, below, reverse, below.first, end, depth + 1)
            for i in range(BANDS):
                node.costs[i] = min(node.costs[i], below.costs[i])
            node.letters |= node.mask | below.letters
