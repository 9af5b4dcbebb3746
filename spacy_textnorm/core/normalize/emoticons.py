"""Replaces emoticons by tags, in any language."""

from collections.abc import Iterator

from ..edits import Edit
from ..native._text import folded
from ..options import boolean
from ..tokens._scanner import TokenRule
from .stages.kinds import Step, tokens_of
from .word_lists import listed

TAGS = ("[EMOTICON+]", "[EMOTICON-]", "[EMOTICON]")


def tag_emoticons(emoji: bool = True, language: str = "english") -> Step:
    """Replaces emoticons by one of TAGS. With `emoji`, also faces that show a clear emotion."""
    boolean("emoji", emoji)
    names = ("positive emoticons", "negative emoticons")
    tags = {face.lower(): tag for name, tag in zip(names, TAGS) for face in listed(name)}

    def step(text: str) -> Iterator[Edit]:
        last = -1
        for start, end, word, rule in tokens_of(text, "web", language):
            if rule == TokenRule.EMOTICON or (
                emoji and rule == TokenRule.EMOJI and word[0] in tags
            ):
                tag = tags.get(folded(word) if rule == TokenRule.EMOTICON else word[0], TAGS[2])
                before = " " * (start > 0 and start != last and not text[start - 1].isspace())
                after = " " * (end < len(text) and (text[end].isalnum() or text[end] > "\u2100"))
                yield start, end, before + tag + after
                last = end if after else -1

    return step
