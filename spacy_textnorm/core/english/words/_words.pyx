"""The masks that _words.pxd declares, and its constants for Python."""

import numpy as np

from ..tags import SAME_LEMMA_AS, TAGS

cdef Profile NO_PROFILE
cdef Profile[:] ONE_PROFILE = <Profile[:1]>&NO_PROFILE
PROFILE = np.asarray(ONE_PROFILE).dtype  # the struct's fields, for NumPy
ALWAYS_CAPITALIZED = ALWAYS


cdef uint64_t mask(tags) except? 0:
    """Returns the set of some tags, and of the finer tags that have the same lemma."""
    return sum({1 << n for n, tag in enumerate(TAGS) if SAME_LEMMA_AS.get(tag, tag) in tags})


BITS = {tag: 1 << number for number, tag in enumerate(TAGS)}
MASKS = {tag: mask([tag]) for tag in TAGS}
ANY_TAG, ANY_NOUN = sum(BITS.values()), mask(["NN", "NNS", "NNP", "NNPS"])
