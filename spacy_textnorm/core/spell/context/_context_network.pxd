# The dimensions of the context network, which spell/training/_contrast.pyx shares.

cdef enum:
    UNITS = 64  # hidden units
    REACH = 3  # words or separators that it sees on each side
    TOPIC_UNITS = 32  # dimensions of a topic vector
