from libc.stdint cimport uint8_t

from ...native._text cimport Text
from ._markers cimport Marker


cpdef enum BlockKind:  # the kind of a line, and of the block that it starts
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
    # These are not kinds of line. They are only reasons why a block starts.
    QUOTE
    CONTENTS
    NEW_LINE
    KINDS


cpdef enum Newline:  # what a line break means
    WRAPPED  # It is a space, unless the layout says otherwise.
    SPACES
    ENDS


cdef struct Line:
    BlockKind kind
    Py_ssize_t start  # its first non-blank character
    Py_ssize_t body  # the start of its text, after any > marks
    Py_ssize_t label_end  # the end of an item's marker or a field's name
    int indent, depth  # its indentation in columns, and its number of > marks
    Marker marker
    bint is_tight  # It is an item whose bullet has no space after it.


cdef struct Block:
    Line line  # its first line
    BlockKind cause  # why it does not continue the previous block
    Py_ssize_t text_end
    Py_ssize_t end  # This includes decorative lines, such as an underline or a lone >.
    Py_ssize_t horizon  # In a stream, more text could change the block from here on.
    bint is_whole  # It is not split into sentences.
    bint is_listed  # It is one of a series of similar lines.


cdef struct LayoutState:  # the state that carries over from one block to the next
    BlockKind cause
    BlockKind last
    Py_UCS4 fence  # the character of the open code fence, or 0
    int fence_width
    Py_ssize_t fence_end  # the offset of the closing fence


cdef struct LineReader:
    const Py_UCS4* s
    const uint8_t* narrow  # the same text as bytes, or NULL
    Py_ssize_t length
    Newline lines
    bint ran_out  # True if the reader has looked past the end of the text.
    LayoutState layout


cdef enum:
    MAX_LINE_LENGTH = 200  # No more of a line than this is examined.


cdef LineReader reader_of(Text text, Newline lines) noexcept
cdef bint open_block(LineReader* r, Py_ssize_t i, Block* block) noexcept
cdef void extend_block(LineReader* r, Py_ssize_t i, Block* block) noexcept
cdef Py_ssize_t following_line(LineReader* r, Py_ssize_t end) noexcept
