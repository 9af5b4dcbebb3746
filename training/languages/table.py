"""Reads a language's file under tables/."""

from dataclasses import dataclass
from pathlib import Path

from spacy_textnorm.core.io.files import read_sections

TABLES = Path(__file__).with_name("tables")


@dataclass(frozen=True)
class Table:
    sections: dict[str, list[str]]

    @classmethod
    def of(cls, code: str) -> "Table":
        return cls(read_sections(TABLES / f"{code}.txt"))

    def rows(self, section: str) -> list[list[str]]:
        return [line.split() for line in self.sections.get(section, ())]

    def entries(self, section: str) -> list[str]:
        return [entry for row in self.rows(section) for entry in row]

    def pairs(self, section: str) -> list[tuple[str, str]]:
        """Returns the entries of the form OLD=NEW."""
        return [entry.partition("=")[::2] for entry in self.entries(section)]

    def has(self, setting: str) -> bool:
        return setting in self.entries("settings")
