"""The units and currencies of data/units.txt, by symbol and by name."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ....io.files import DATA, read_sections


class Name(NamedTuple):
    singular: str
    plural: str

    def for_count(self, is_one: bool) -> str:
        return self.singular if is_one else self.plural


class Unit(NamedTuple):
    """A unit or a currency. Its first symbol and its first name are the ones that are written."""

    symbols: tuple[str, ...]
    names: tuple[Name, ...]
    is_abbreviated: bool = True
    hundredth: Name | None = None  # the cent of a dollar


class Units:
    """Indexes some units. A name is looked up as a tuple of lowercase words."""

    def __init__(self, units: list[Unit], exact: list[str]) -> None:
        self.by_symbol: dict[str, Unit] = {}
        self.by_any_case: dict[str, Unit] = {}
        self.by_name: dict[tuple[str, ...], Unit] = {}
        for unit in reversed(units):  # This makes the first one win.
            self.by_symbol |= dict.fromkeys(unit.symbols, unit)
            loose = (s.lower() for s in unit.symbols if len(s) > 1 and s not in exact)
            self.by_any_case |= dict.fromkeys(loose, unit)
            forms = (form for name in unit.names for form in name)
            self.by_name |= {tuple(form.lower().split()): unit for form in forms}
        self.longest_name = max(map(len, self.by_name))

    def of_symbol(self, symbol: str) -> Unit | None:
        return self.by_symbol.get(symbol) or self.by_any_case.get(symbol.lower())


@cache
def measures() -> Units:
    prefixes = {line[0][0]: (line[0], line[1][0].singular) for line in _lines("prefixes")}
    units = []
    for section in ("abbreviated", "abbreviated with a prefix", "written out"):
        for symbols, names, more in _lines(section):
            if section != "abbreviated with a prefix":
                units.append(Unit(symbols, names, is_abbreviated=section == "abbreviated"))
            for signs, word in map(prefixes.__getitem__, more):
                own_symbols = tuple(sign + symbol for symbol in symbols for sign in signs)
                own_names = tuple(Name(word + one, word + many) for one, many in names)
                units.append(Unit(own_symbols, own_names))
    return Units(units, symbols_under("only in their own case"))


@cache
def currencies() -> Units:
    units = [
        Unit(symbols, names, hundredth=_name(more[0]) if more else None)
        for symbols, names, more in _lines("currencies")
    ]
    return Units(units, [symbol for unit in units for symbol in unit.symbols])


def symbols_under(heading: str) -> list[str]:
    return " ".join(_sections()[heading]).split()


@cache
def _sections() -> dict[str, list[str]]:
    return read_sections(DATA / "units.txt")


def _lines(heading: str) -> Iterator[tuple[tuple[str, ...], tuple[Name, ...], list[str]]]:
    """Yields each line's symbols, its names, and the fields after its "|"."""
    for line in _sections()[heading]:
        symbols, _, rest = line.partition("=")
        names, _, more = rest.partition("|")
        yield tuple(symbols.split()), tuple(map(_name, names.split())), more.split()


def _name(entry: str) -> Name:
    singular, _, plural = entry.replace("_", " ").partition("/")
    return Name(singular, plural or singular + "s")
