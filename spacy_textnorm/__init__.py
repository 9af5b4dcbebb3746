"""Text normalization for spaCy. The components are found by name, so no import is needed."""

__version__ = "0.1.0"
__all__ = ["register_extensions"]


def register_extensions() -> None:
    """Declares `token._.stem` and the other attributes, to read stored Docs with no pipeline."""
    from .components.extensions import register

    register()
