"""Edit distance and alignment, after `nltk.metrics`, on strings and on sequences of any items.

>>> edit_distance("intention", "execution"), edit_distance(["a", "b"], ["b"])
(5, 1)
"""

from spacy_textnorm.core.distance.alignment import align
from spacy_textnorm.core.distance.table import distance_table
from spacy_textnorm.core.distance.variants import group_variants
from spacy_textnorm.core.error_rate import word_error_rate

from .._fallback import fall_through
from .distance import edit_distance, edit_distance_align

__all__ = [
    "align",
    "distance_table",
    "edit_distance",
    "edit_distance_align",
    "group_variants",
    "word_error_rate",
]
__getattr__ = fall_through(__name__)
