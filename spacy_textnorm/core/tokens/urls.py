"""Whether a whole string is a web address, by the conventions of spaCy's `url_match`."""

import re
from ipaddress import IPv4Address

_LABEL = r"[^\s.:/?#@_\-!-,;->\[-`{-~](?:[^\s.:/?#@!-,;->\[-^`{-~]{0,62}(?<![-_]))?"
_URL = re.compile(
    rf"""(?:[A-Za-z][A-Za-z0-9+.-]{{1,31}}://)?
    (?:[^\s/@]{{1,256}}@)?
    (?P<host>(?:{_LABEL}\.){{1,16}}(?P<last>[^\s.:/?#@!-/:-@\[-`{{-~]{{1,63}}))
    (?::\d{{2,5}})?
    (?:[/?#]\S*)?""",
    re.VERBOSE,
)


def url_match(text: str) -> re.Match[str] | None:
    """Matches a host name or public IPv4 address, with an optional scheme, user, port and path.

    >>> bool(url_match("example.org/a")), bool(url_match("http://10.0.0.1")), bool(url_match("a.B"))
    (True, False, False)
    """
    found = _URL.fullmatch(text)
    if found is None:
        return None
    last = found["last"]
    if not last.isdigit():
        return found if len(last) > 1 and last == last.lower() and not last[0].isdigit() else None
    try:
        address = IPv4Address(found["host"])
    except ValueError:
        return None
    return found if address.is_global and not address.is_multicast else None
