"""A data folder that records the checksum of each file that is read, for a model's header."""

from dataclasses import dataclass
from pathlib import Path

from ..data.checksums import DAMAGE, checksum, content_of


@dataclass(frozen=True)
class Folder:
    path: Path
    prefix: str  # the prefix of its files' names in training/data/checksums.txt
    checksums: dict[str, str]

    def text(self, name: str) -> str:
        path = self.path / name
        try:
            content = content_of(path)
            text = content.decode("utf-8-sig")
        except FileNotFoundError:
            raise FileNotFoundError(f"{path} is missing: run `make data`") from None
        except (*DAMAGE, UnicodeDecodeError) as error:
            raise OSError(f"{path} is damaged ({error}): run `make data`") from None
        self.checksums[self.prefix + name] = checksum(content)
        return text

    def lines(self, name: str) -> list[str]:
        """Returns a file's non-empty lines."""
        return [line for line in self.text(name).replace("\r", "\n").split("\n") if line]

    def file(self, name: str) -> Path:
        """Records a file's checksum, and returns its path for a reader that opens it itself."""
        self.text(name)
        return self.path / name
