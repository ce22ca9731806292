"""What one model reads, and how that becomes numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dotrank_train.model import splitters


@dataclass(frozen=True)
class Inputs:
    splitter: splitters.Splitter
    pieces_per_token: int
    padded: bool
    """Whether a short token's row is filled up with -1. A maximum ignores repeats instead."""
    signals: list[str]
    cues: list[str]
    members: list[str]
    """The fixed vocabulary of candidates, if that is the provider."""

    @classmethod
    def restore(cls, manifest: Mapping[str, Any]) -> "Inputs":
        pieces = manifest["pieces"]
        return cls(
            splitters.restore(pieces),
            pieces["perToken"],
            pieces["padded"],
            manifest["signals"],
            manifest["cues"],
            manifest["members"],
        )

    def stored(self) -> dict[str, object]:
        layout = {"perToken": self.pieces_per_token, "padded": self.padded}
        return {
            "signals": self.signals,
            "cues": self.cues,
            "pieces": layout | self.splitter.stored(),
            "members": self.members,
        }

    def rows(self, tokens: Sequence[str]) -> NDArray[np.int64]:
        """[tokens, pieces_per_token]"""
        width = self.pieces_per_token
        rows = [
            (pieces + [-1 if self.padded else pieces[-1]] * width)[:width]
            for pieces in self.splitter.split(tokens)
        ]
        return np.array(rows, np.int64).reshape(len(tokens), width)

    def member_numbers(self, names: Sequence[str]) -> NDArray[np.int64]:
        """From 1, and 0 for a name outside the vocabulary."""
        numbers = {member: number for number, member in enumerate(self.members, 1)}
        return np.array([numbers.get(name, 0) for name in names], np.int64)
