# What a language's rule table says of a word. rule_tables.py maps each section of a table to its
# flag, and data/languages/en-english.txt explains the sections.

cpdef enum Flag:  # A word's properties, according to a language's rule table.
    ABBREVIATION = 1 << 0
    TITLE = 1 << 1
    BEFORE_NUMBER = 1 << 2
    IF_CAPITALIZED = 1 << 3
    STARTER = 1 << 4
    CLITIC = 1 << 5
    ELISION = 1 << 6
    HYPHEN_CLITIC = 1 << 7
    PREFIX = 1 << 8
    SUFFIX = 1 << 9
    UNIT = 1 << 10
    DOMAIN = 1 << 11
    EXTENSION = 1 << 12
    EXCEPTION = 1 << 13
    LEADS_TO_EXCEPTION = 1 << 14
    AFTER_ORDINAL = 1 << 15
    NO_ABBREVIATION = 1 << 16
    AFTER_VERB = 1 << 17
    NEEDS_CONTEXT = 1 << 18
    SPEECH = 1 << 19
    BEFORE_ORDINAL = 1 << 20
    OWN = 1 << 21  # The entry comes from the user, and not from the table.
    AFTER_COLON = 1 << 22
    DATE_SHAPE = 1 << 23
    PHONE_SHAPE = 1 << 24
    NUMBER_SHAPE = 1 << 25
    UNLESS_ROUND = 1 << 26
    CITATION = 1 << 27
    CITATION_WORD = 1 << 28
    STANDS_ALONE = 1 << 29
    BEFORE_LETTER = 1 << 30
