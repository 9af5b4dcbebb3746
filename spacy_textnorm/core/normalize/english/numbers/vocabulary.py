"""The words of data/numbers.txt."""

from functools import cache

from ....io.files import read_entries


class Vocabulary:
    def __init__(self) -> None:
        entries = read_entries("numbers.txt")

        def table(name: str) -> dict[str, str]:
            return {key: value for key, _, value in (e.partition("=") for e in entries[name])}

        self.lists = {name: {e.replace("_", " ") for e in own} for name, own in entries.items()}
        self.cardinals = {words.split(",")[0]: int(n) for words, n in table("numbers").items()}
        self.ordinals = {words.split(",")[1]: int(n) for words, n in table("numbers").items()}
        self.scales = {word: int(power) for word, power in table("scales").items()}
        self.short_scales = table("short scales")
        self.repeats = {word: int(count) for word, count in table("repeats").items()}
        self.months = entries["months"]
        self.month_names = {form: name for name in self.months for form in (name, name[:3])}
        self.month_names["sept"] = "september"
        self.digits = {word: str(n) for word, n in self.cardinals.items() if n < 10}
        self.digits |= dict.fromkeys(entries["zeros"], "0")
        # "nineties" is 90.
        self.decades = {w[:-1] + "ies": n for w, n in self.cardinals.items() if w.endswith("ty")}
        ordinals = self.ordinals | {f"{word}th": 10**power for word, power in self.scales.items()}
        self.denominators = {word: n for word, n in ordinals.items() if n > 2}
        self.denominators |= {"half": 2, "quarter": 4}
        self.names = {n: word for word, n in self.cardinals.items()}
        self.ordinal_names = {self.names[n]: word for word, n in self.ordinals.items()}


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary()
