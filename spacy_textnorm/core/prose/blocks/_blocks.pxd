from libc.stdint cimport uint8_t

from ...native._text cimport Text
from ._markers cimport Marker


cpdef enum BlockKind:  # of a line, and of the block that it opens
    TEXT
    BLANK
    HEADING  # ## Soil
    FENCE  # ```sh
    CODE  # indented, or after >>>
    RULER  # ----- or =====
    ROW  # | a | b |
    ITEM  # 1. Dig
    FIELD  # Pulse: 71
    LOG  # 12:00:01 started
    MARKUP  # <div>, or [1]: https://example.org
    # These are only reasons why a block begins.
    QUOTE
    CONTENTS
    NEW_LINE
    KINDS


cpdef enum Newline:  # what the end of a line means
    WRAPPED  # a space, unless the layout says otherwise
    SPACES
    ENDS


cdef struct Line:
    BlockKind kind
    Py_ssize_t start  # its first mark
    Py_ssize_t body  # after any > that quote it
    Py_ssize_t label_end  # of an item's marker or a field's name
    int indent, depth  # in columns, and in >
    Marker marker
    bint is_tight  # an item whose bullet has no space after it


cdef struct Block:
    Line line  # its first
    BlockKind cause  # why it does not go on from the block before
    Py_ssize_t text_end
    Py_ssize_t end  # after any lines that only decorate it: an underline, a lone >
    Py_ssize_t horizon  # for a stream: from here on, more text could change the block
    bint is_whole  # it is not cut into sentences
    bint is_listed  # it is one of a series of lines


cdef struct LayoutState:  # what one block hands on to the next
    BlockKind cause
    BlockKind last
    Py_UCS4 fence  # its mark, while one is open
    int fence_width
    Py_ssize_t fence_end  # where it was seen to close


cdef struct LineReader:
    const Py_UCS4* s
    const uint8_t* narrow  # the same as bytes, or NULL
    Py_ssize_t length
    Newline lines
    bint ran_out  # whether it has looked past the end
    LayoutState layout


cdef enum:
    MAX_LINE_LENGTH = 200  # no more of a line than this is looked at


cdef LineReader reader_of(Text text, Newline lines) noexcept
cdef bint open_block(LineReader* r, Py_ssize_t i, Block* block) noexcept
cdef void extend_block(LineReader* r, Py_ssize_t i, Block* block) noexcept
cdef Py_ssize_t following_line(LineReader* r, Py_ssize_t end) noexcept
