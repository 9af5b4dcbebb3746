"""Spells out numbers as American English says them."""

from .vocabulary import vocabulary

MAX_NAMED_DIGITS = 24  # A longer number has no name, and is spoken digit by digit.


def cardinal(value: int) -> str:
    """Spells out a whole number of up to MAX_NAMED_DIGITS digits.

    >>> cardinal(2_000_121)
    'two million one hundred twenty-one'
    """
    known = vocabulary()
    if value in known.names:
        return known.names[value]
    if value < 100:
        return f"{known.names[value - value % 10]}-{known.names[value % 10]}"
    power, scale = max(
        (power, scale)
        for scale, power in known.scales.items()
        if 10**power <= value and (power == 2 or power % 3 == 0)
    )
    count, rest = divmod(value, 10**power)
    return f"{cardinal(count)} {scale}" + (f" {cardinal(rest)}" if rest else "")


def ordinal(value: int) -> str:
    words = cardinal(value)
    last = words.replace("-", " ").split()[-1]
    return words.removesuffix(last) + vocabulary().ordinal_names.get(last, last + "th")


def ordinal_ending(value: int) -> str:
    return (
        "th" if value % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(value % 10, "th")
    )


def digit_by_digit(digits: str) -> str:
    names = vocabulary().names
    return " ".join(names[int(digit)] for digit in digits)


def two_digits(value: int) -> str:
    """Spells out the minutes of a time, or the end of a year: "oh five"."""
    return f"oh {cardinal(value)}" if value < 10 else cardinal(value)


def year(value: int) -> str:
    """Spells out a four-digit year.

    >>> year(1900), year(1905), year(2005), year(2020)
    ('nineteen hundred', 'nineteen oh five', 'two thousand five', 'twenty twenty')
    """
    century, rest = divmod(value, 100)
    if value % 1000 < 10:
        return cardinal(value)
    return f"{cardinal(century)} {two_digits(rest) if rest else 'hundred'}"


def decimal(digits: str) -> str:
    """Spells out digits that may have a point but no commas. A leading zero makes a code: 007."""
    whole, point, decimals = digits.partition(".")
    is_code = len(whole) > MAX_NAMED_DIGITS or (len(whole) > 1 and whole[0] == "0")
    words = [digit_by_digit(whole) if is_code or not whole else cardinal(int(whole))]
    return " ".join([*words, "point", digit_by_digit(decimals)] if point else words).lstrip()


def denominator(value: int, is_plural: bool) -> str:
    word = {2: "half", 4: "quarter"}.get(value) or ordinal(value).removeprefix("one ")
    return plural(word) if is_plural else word


def plural(words: str) -> str:
    """Returns the plural of a number's name: "halves", "nineties", "sixes"."""
    if words.endswith(("f", "y")):
        return words[:-1] + ("ves" if words.endswith("f") else "ies")
    return words + ("es" if words.endswith("x") else "s")
