"""Values restored by `Doc.from_json`, which sets attributes that are otherwise read-only."""

from collections.abc import Sized

from .userdata import Store

# Each entry maps attribute names to a token's values that cannot be derived from the other stores.
RESTORED = Store("textnorm_restored")


def refuse_change(name: str, entries: Sized, new: str, old: str) -> None:
    """Lets `from_json` set an attribute on a Doc that has none, and rejects any other change.

    White space is ignored, since the tokens' values, which may have been set first, do not include
    it.
    """
    if entries and "".join(new.split()) != "".join(old.split()):
        raise AttributeError(
            f"doc._.{name} is read-only once the Doc has it; of our attributes, you can set "
            "token._.correction and token._.sent_start_probability"
        )
