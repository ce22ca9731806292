"""What one model reads, and how that becomes numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatch
from typing import Any

import numpy as np

from dotrank_train import splitters
from dotrank_train.arrays import Dots, Ints
from dotrank_train.config import Config
from dotrank_train.errors import TrainingError

_PARTS = ("context", "cues", "embeddings")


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
    def of(cls, config: Config, splitter: splitters.Splitter, dots: Dots) -> "Inputs":
        for pattern in config.without:
            if pattern not in _PARTS and not any(fnmatch(s, pattern) for s in dots.signal_names):
                raise TrainingError(f'in the setting without, "{pattern}" matches no signal')
        signals = [
            name
            for name in dots.signal_names
            if not any(fnmatch(name, pattern) for pattern in config.without)
        ]
        counts = np.bincount(dots.wanted)
        commonest = np.argsort(-counts, kind="stable")[: config.members]
        members = [dots.spellings[member] for member in commonest if counts[member]]
        widths = {"token": 1, "char": config.characters_per_token}
        return cls(
            splitter,
            widths.get(config.token, config.pieces_per_token),
            config.token == "char" or config.pooling != "max",
            signals if config.signals else [],
            dots.cue_names if config.signals else [],
            members if config.provider == "vocab" else [],
        )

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

    def rows(self, tokens: Sequence[str]) -> Ints:
        """[tokens, pieces_per_token]"""
        width = self.pieces_per_token
        rows = [
            (pieces + [-1 if self.padded else pieces[-1]] * width)[:width]
            for pieces in self.splitter.split(tokens)
        ]
        return np.array(rows, np.int64).reshape(len(tokens), width)

    def member_numbers(self, names: Sequence[str]) -> Ints:
        """From 1, and 0 for a name outside the vocabulary."""
        numbers = {member: number for number, member in enumerate(self.members, 1)}
        return np.array([numbers.get(name, 0) for name in names], np.int64)
