"""Cleaning and normalizing, with offsets back to the source."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.normalize import normalizer
from spacy_textnorm.core.normalize.english.query import expand_query
from spacy_textnorm.core.normalize.presets import Spec
from spacy_textnorm.results import Normalized

__all__ = ["Normalizer", "expand_query"]


class Normalizer:
    """Cleans a text by running steps in order, and keeps the way back to the source.

    For any language there are fix_unicode, whitespace, strip_accents, strip_html, strip_markdown,
    casefold, squeeze_punctuation, substitute, split_compounds, split_elisions, character_pairs,
    tag_emoticons, remove_urls, remove_emails, remove_mentions, remove_numbers, remove_emoji,
    remove_symbols and remove_punctuation. Many languages have remove_stopwords and stem, and a
    language's package may add lemmatize, split_words and split_closed_compounds. For English there
    are also dehyphenate, smart_case, expand_contractions, squeeze_repeats, equivalences,
    spelling_variants, standardize_sizes and correct; and for speech, numbers_to_digits,
    numbers_to_words, standardize_numbers, remove_disfluencies, remove_notes, spell_out and
    join_letters. With your own words, remove_stopwords and equivalences run in any language.
    docs/normalizing.md gives each one's options.

    It remembers what became of recent words, so one that is kept for many texts is much quicker.

    Args:
        steps: A list of steps, or the name of a preset: "default", "search", "social-media" or
            "transcript". A step is a name, a preset's name, a pair of a name and its options, or a
            mapping with a "name" and options. The default repairs Unicode and tidies white space,
            and loses no meaning.
        language: A language's name or code, such as "german" or "de".

    Raises:
        ValueError: If a step or an option is unknown, or a step or a preset lacks the language.
        TypeError: If `steps` or one of them has the wrong type.

    >>> Normalizer([("remove_urls", {"replacement": "[URL]"}), "casefold"]).normalize("See a.com")
    'see [URL]'
    """

    def __init__(
        self, steps: Iterable[Spec] | str | None = None, *, language: str = "english"
    ) -> None:
        self._core = normalizer.Normalizer(steps, language)

    def __repr__(self) -> str:
        return with_options(self, self._core.shown_settings())

    @property
    def steps(self) -> list[dict[str, Any]]:
        """The steps that it runs, with any preset written out.

        Outside English, "search" stands for more steps once the language's package is installed.
        Store these with an index, and give them to the class to get the same terms again.

        >>> Normalizer().steps
        [{'name': 'fix_unicode'}, {'name': 'whitespace'}]
        """
        return deepcopy(self._core.settings["steps"])

    def normalize(self, text: str) -> str:
        """Run the steps on a text.

        Args:
            text: The text to normalize.

        Returns:
            The normalized text.

        Raises:
            TypeError: If `text` is not a string.

        >>> Normalizer().normalize("  cafÃ©   au lait ")
        'café au lait'
        """
        return self._core.normalize(text)

    def annotate(self, text: str) -> Normalized:
        """Run the steps on a text, and record what each one changed.

        Args:
            text: The text to normalize.

        Returns:
            The normalized `text`, with the `changes` and a `source_span` for any part of it.

        Raises:
            TypeError: If `text` is not a string.

        >>> result = Normalizer(["strip_html"]).annotate("<b>Hi</b> all")
        >>> result.text, result.source_span(0, 2)
        ('Hi all', (3, 5))
        """
        return self._core.annotate(text)

    def __call__(self, text: str) -> list[str]:
        """Normalize a text and tokenize the result, as scikit-learn asks of an `analyzer`.

        Args:
            text: The text to normalize.

        Returns:
            The tokens of the normalized text.

        Raises:
            TypeError: If `text` is not a string.

        >>> Normalizer("search")("The cats are running!")
        ['cat', 'run']
        """
        return self._core.tokens(text)
