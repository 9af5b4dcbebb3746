"""Our tools beside the stock ones, on the user's own text."""

from .comparison import compare
from .report import Report

__all__ = ["Report", "compare"]
