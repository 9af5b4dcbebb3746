"""Cuts each run of an unspaced script into words, in two stages.

1. A small network gives the probability of a cut at each gap between two clusters (_gaps.pxi).
   This is the pointwise method of Neubig, Nakata and Mori (2011). It settles most gaps.
2. Where gaps are left in doubt, a second network gives each possible word's probability as a whole,
   and Viterbi's algorithm chooses among them (_words.pxi). This finds more unseen words.

Stored models depend on the features of both, so those cannot change without a new format version.
"""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.math cimport expf, fabsf, logf
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.string cimport memmove, memset

from ...native._network cimport MAX_FEATURES, Features, add
from ...native._table cimport CACHE_LINE, home_slot, look_up_mixed, prefetch, prefetch_slot
from ...native._vectors cimport add_rows
from ...native._text cimport (
    DIGIT, LETTER, SEED, SPACE, combine, grow, hash_step, kind, mix, read_text,
)
from ._scripts cimport (
    CJK, SPACED, Script, cluster_end, continues_run, is_leading_vowel, run_script, script_of,
)

from bisect import bisect

import numpy as np

# The tokenizer's rules see this in place of a run. Like an opening quote, a run ends an address or
# a number, and a file's path may follow it.
cdef Py_UCS4 MASK = read_text("“").chars[0]

include "_classifier.pxi"
include "_run.pxi"
include "_lexicon.pxi"
include "_gaps.pxi"
include "_words.pxi"


@cython.final
cdef class Cuts:
    """The runs of one text, and where their words start."""

    def __dealloc__(self):
        PyMem_Free(self.places)


@cython.final
cdef class Segmenter:
    """Training leaves out the networks that it has yet to make."""

    def __cinit__(
        self, unsigned int scripts, WordTable lexicon not None, bint has_dictionary,
        Classifier gap_network=None, Classifier word_network=None,
    ):
        self.scripts, self.lexicon, self.has_dictionary = scripts, lexicon, has_dictionary
        self.gap_network, self.word_network = gap_network, word_network
        for network, places in (gap_network, WINDOW), (word_network, 1):
            if network is not None and (<Classifier>network).places != places:
                raise ValueError("the networks do not fit their stages")

    cdef Cuts cut(self, Text text):
        cdef Cuts cuts = Cuts.__new__(Cuts)
        cdef Run run = run_before(text)
        cdef Py_ssize_t i
        cdef Cluster* clusters
        if self.gap_network is None:
            raise ValueError("the segmenter is not trained")
        cuts.masked, cuts.places = read_text(text.string), <uint8_t*>grow(NULL, text.length + 1)
        memset(cuts.places, OUTSIDE_RUN, text.length + 1)
        while run.read_next():
            clusters = run.clusters
            for i in range(clusters[0].start, clusters[run.length].start):
                cuts.masked.chars[i], cuts.places[i] = MASK, INSIDE_CLUSTER
            for i in range(run.length):
                cuts.places[clusters[i].start] = CLUSTER_START
            cuts.places[clusters[0].start] = WORD_START
            # A run of a script that the model never saw stays whole.
            if run.length > 1 and self.scripts >> <int>run.script & 1:
                score_gaps(self, run)
                choose_words(self, run, None)
                i = run.length
                while i := clusters[i].word_start:
                    cuts.places[clusters[i].start] = WORD_START
                run.step_back()
        return cuts

    def gap_examples(self, string):
        """Returns the offset of each gap, and an array of the features of its WINDOW clusters."""
        cdef Run run = run_before(read_text(string))
        cdef Features features
        cdef Py_ssize_t i
        cdef list offsets = [], firsts = []
        cdef bytearray keys = bytearray()
        cdef Py_ssize_t count = 0
        features.count = 0
        while run.read_next():
            match_words(self.lexicon, run)
            for i in range(-1, run.length + 1):
                describe_cluster(self, run.clusters + i, &features)
                keys += (<char*>features.keys)[:features.count * sizeof(uint64_t)]
            offsets += [run.clusters[i].start for i in range(1, run.length)]
            firsts += range(count, count + run.length - 1)
            count += run.length + 2
        rows = np.frombuffer(keys, np.uint64).reshape(count, features.count)
        return offsets, rows[np.array(firsts, np.intp)[:, None] + np.arange(WINDOW)]

    def word_examples(self, string):
        """Returns the span of each word that is in doubt, and the bytes of its features."""
        cdef Run run = run_before(read_text(string))
        cdef list examples = []
        if self.gap_network is None:
            raise ValueError("the segmenter is not trained")
        while run.read_next():
            score_gaps(self, run)
            choose_words(self, run, examples)
        return examples
