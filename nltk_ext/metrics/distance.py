"""Edit distance, at its path in NLTK."""

from spacy_textnorm.core.distance._levenshtein import edit_distance
from spacy_textnorm.core.distance.alignment import edit_distance_align

from .._fallback import fall_through

__all__ = ["edit_distance", "edit_distance_align"]
__getattr__ = fall_through(__name__)
