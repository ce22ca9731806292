"""The ways to split a token into pieces. Each has its twin in the Java runtime."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from dotrank_train.model.bpe import Bpe

_SUBTOKEN = re.compile(r"^_+|([A-Z]+(?![a-z])|[A-Z]?[a-z]+)|[0-9]+|[^A-Za-z0-9_]+")


class Splitter(Protocol):
    def __len__(self) -> int:
        """How many pieces there are."""

    def split(self, tokens: Sequence[str]) -> list[list[int]]:
        """At least one piece for each token."""

    def stored(self) -> dict[str, object]:
        """Its part of model.json."""


@dataclass(frozen=True)
class Vocabulary:
    """The commonest tokens or subtokens, from 1. Piece 0 stands for all others."""

    kind: str
    words: list[str]

    def __len__(self) -> int:
        return len(self.words) + 1

    def split(self, tokens: Sequence[str]) -> list[list[int]]:
        numbers = {word: number for number, word in enumerate(self.words, 1)}
        return [[numbers.get(w, 0) for w in words_of(self.kind, token)] or [0] for token in tokens]

    def stored(self) -> dict[str, object]:
        return {"kind": self.kind, "vocabulary": self.words}


@dataclass(frozen=True)
class Hashed:
    """A subtoken's piece is its MD5 modulo the table's size, so no vocabulary is kept."""

    size: int

    def __len__(self) -> int:
        return self.size

    def split(self, tokens: Sequence[str]) -> list[list[int]]:
        return [[self._piece(w) for w in words_of("subtoken", token)] or [0] for token in tokens]

    def _piece(self, word: str) -> int:
        digest = hashlib.md5(word.encode(errors="replace"), usedforsecurity=False).digest()
        return int.from_bytes(digest) % self.size

    def stored(self) -> dict[str, object]:
        return {"kind": "hashed", "size": self.size}


def restore(stored: Mapping[str, Any]) -> Splitter:
    if stored["kind"] == "bpe":
        merges = [merge.split(" ") for merge in stored["merges"]]
        return Bpe(stored["alphabet"], [(left, right) for left, right in merges])
    if stored["kind"] == "hashed":
        return Hashed(stored["size"])
    return Vocabulary(stored["kind"], stored["vocabulary"])


def words_of(kind: str, token: str) -> list[str]:
    """The token itself, or its subtokens."""
    if kind == "token":
        return [token]
    return [found[0].lower() if found[1] else found[0] for found in _SUBTOKEN.finditer(token)]
