"""Values that `Doc.from_json` brings back. It sets them, although they are otherwise read-only."""

from collections.abc import Sized

from .userdata import Store

# For each token whose values cannot be worked out from the rest: a mapping from attribute names.
RESTORED = Store("textnorm_restored")


def refuse_change(name: str, entries: Sized, new: str, old: str) -> None:
    """Lets `from_json` set an attribute on a Doc that has none, and refuses any other change.

    White space is ignored, since the tokens' values, which may have been set first, do not hold it.
    """
    if entries and "".join(new.split()) != "".join(old.split()):
        raise AttributeError(
            f"doc._.{name} is read-only once the Doc has it; of our attributes, you can set "
            "token._.correction and token._.sent_start_probability"
        )
