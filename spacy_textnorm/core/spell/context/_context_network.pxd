# The shape of the context network, which training/speller/_contrast.pyx shares.

cdef enum:
    UNITS = 64  # hidden ones
    REACH = 3  # words or separators that it sees on each side
    TOPIC_UNITS = 32  # dimensions of a topic vector
