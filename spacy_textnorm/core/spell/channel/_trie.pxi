# A lexicon as two tries, one for each reading direction. They are built on first use.

cdef enum:
    EDGE = 1  # This marks the start and the end of every word.
    MAX_LETTERS = 40  # A longer word cannot be corrected or suggested.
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


cdef struct Builder:
    Node* nodes
    Py_ssize_t used
    const uint8_t* shared  # the length of each word's common prefix with the previous word
    bint reverse


cdef inline Py_UCS4 letter_at(Spelling word, int depth) noexcept:
    return word.first[word.step * depth] if depth < word.length else EDGE


cdef inline int band(int length) noexcept:
    return min(BANDS - 1, max(0, length // 2 - 1))


cdef inline int bit_of(Py_UCS4 letter) noexcept:
    """Returns a letter's bit in a set. Letters may share one, though no two ASCII letters do."""
    return <unsigned int>letter & 31


cdef inline const Node* child(const Node* nodes, const Node* node, Py_UCS4 label) noexcept:
    cdef const Node* found = nodes + node.first
    cdef int i
    if node.mask >> bit_of(label) & 1:
        for i in range(node.children):
            if found[i].label == label:
                return found + i
    return NULL


cdef inline bint ends_word(
    const Node* nodes, const Node* node, const Py_UCS4* letters, const Py_UCS4* end
) noexcept:
    """Whether some letters lead from a node, which may be NULL, to the end of a word."""
    while node != NULL and letters < end:
        node, letters = child(nodes, node, letters[0]), letters + 1
    return node != NULL and child(nodes, node, EDGE) != NULL


@cython.final
cdef class LexiconTrie:
    """`words` has one word on each line, sorted.

    `backward` sorts their indexes by reversed word.
    """

    cdef Text text
    cdef uint32_t[::1] starts
    cdef const uint8_t[::1] costs
    cdef const uint32_t[::1] backward
    cdef Node* nodes[2]
    cdef list memory  # the arrays that own the nodes

    def __cinit__(self, words, costs, backward):
        cdef Py_ssize_t i, count = 0
        self.text, self.costs, self.backward = read_text(words), costs, backward
        cdef Py_ssize_t size = self.text.string.count("\n")
        if not size == len(costs) == len(backward) or (size and backward.max() >= size):
            raise ValueError("the lexicon's arrays do not fit together")
        self.starts, self.memory = np.zeros(size + 1, np.uint32), []
        for i in range(self.text.length):
            if self.text.chars[i] == "\n":
                count += 1
                self.starts[count] = i + 1
            elif self.text.chars[i] <= EDGE or i - self.starts[count] >= MAX_LETTERS:
                raise ValueError("the lexicon holds something that is not a word")
            self.text.chars[i] = fold(self.text.chars[i])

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
        cdef const Node* nodes = self.trie(False)
        cdef const Node* node = nodes
        cdef const Node* below
        cdef Py_ssize_t i, k, n = text.length
        for i in range(n + 1):  # The edit is at i, and `node` has consumed the letters before it.
            if ends_word(nodes, node, s + min(i + 1, n), s + n):  # an extra letter, or no edit
                return True
            for k in range(node.children):
                below = nodes + node.first + k
                if ends_word(nodes, below, s + i, s + n):  # a missing letter
                    return True
                if i < n and ends_word(nodes, below, s + i + 1, s + n):  # a wrong letter
                    return True
                if i + 1 < n and below.label == s[i + 1]:  # two swapped letters
                    if ends_word(nodes, child(nodes, below, s[i]), s + i + 2, s + n):
                        return True
            if (node := child(nodes, node, s[i])) == NULL:
                break
        return False

    cdef const Node* trie(self, int reverse) except NULL:
        cdef uint8_t[::1] shared, memory
        cdef Builder builder
        if self.nodes[reverse] == NULL:
            shared = np.zeros(len(self) + 1, np.uint8)
            # NumPy asks the system for huge pages, which reduce TLB misses during a search.
            memory = np.empty(self.compare_words(reverse, &shared[0]) * sizeof(Node), np.uint8)
            self.memory.append(memory)
            builder = Builder(<Node*>&memory[0], 1, &shared[0], reverse)
            builder.nodes.label = EDGE
            self.branch(&builder, builder.nodes, 0, len(self), 0)
            self.nodes[reverse] = builder.nodes
        return self.nodes[reverse]

    cdef inline Spelling spelling(self, int reverse, Py_ssize_t place) noexcept:
        """Returns the word at an index in one direction's sorted order."""
        cdef uint32_t word = self.backward[place] if reverse else place
        cdef uint32_t start = self.starts[word], length = self.starts[word + 1] - 1 - start
        if reverse:
            return Spelling(word, length, self.text.chars + start + length - 1, -1)
        return Spelling(word, length, self.text.chars + start, 1)

    cdef Py_ssize_t compare_words(self, int reverse, uint8_t* shared) noexcept:
        """Stores each word's common prefix with the previous one, and returns the node count."""
        cdef Py_ssize_t place, nodes = 1
        cdef Spelling word, last = Spelling(0, 0, NULL, 0)
        cdef int depth
        for place in range(self.costs.shape[0]):
            word, depth = self.spelling(reverse, place), 0
            while depth < last.length and letter_at(word, depth) == letter_at(last, depth):
                depth += 1
            shared[place], nodes, last = depth, nodes + word.length + 1 - depth, word
        return nodes

    cdef void branch(
        self, Builder* builder, Node* node, Py_ssize_t low, Py_ssize_t high, int depth
    ) noexcept:
        """Creates a node's children, one for each next letter of the words from low to high."""
        cdef Node* children = builder.nodes + builder.used
        cdef Node* below
        cdef Node made = Node(node.label, builder.used, 0, 0, 0, [255, 255, 255, 255, 255, 255])
        cdef Py_ssize_t place, end
        cdef Spelling word
        cdef int i
        for place in range(low, high):
            if (place == low or builder.shared[place] == depth) and made.children < MAX_CHILDREN:
                # a word index, until its own children are built
                children[made.children].first = place
                made.children += 1
        builder.used += made.children
        for place in range(made.children):
            below = children + place
            end = below[1].first if place + 1 < made.children else high
            word = self.spelling(builder.reverse, below.first)
            below.label = letter_at(word, depth)
            if end - below.first == 1 or below.label == EDGE:
                self.finish_word(builder, below, word, depth)
            else:
                self.branch(builder, below, below.first, end, depth + 1)
            for i in range(BANDS):
                made.costs[i] = min(made.costs[i], below.costs[i])
            made.mask |= 1U << bit_of(below.label)
            made.letters |= made.mask | below.letters
        node[0] = made

    cdef inline void finish_word(
        self, Builder* builder, Node* node, Spelling word, int depth
    ) noexcept:
        """Builds the chain of nodes down to a leaf, where only one word remains."""
        cdef Node made = Node(EDGE, word.number, 0, 0, 0, [0, 0, 0, 0, 0, 0])
        cdef int i, cost = self.costs[word.number], own = band(word.length)
        for i in range(BANDS):
            made.costs[i] = min(255, cost + LENGTH_STEP * max(own - i, i - own))
        for i in range(word.length - depth - 1, -1, -1):
            builder.nodes[builder.used + i] = made
            made.first, made.children, made.mask = builder.used + i, 1, 1U << bit_of(made.label)
            made.label, made.letters = letter_at(word, depth + i), made.letters | made.mask
        builder.used += word.length - depth
        node[0] = made
