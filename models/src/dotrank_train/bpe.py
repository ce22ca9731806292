"""Byte-pair encoding of tokens, learnt and applied by the `tokenizers` library."""

import json
import string
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from tokenizers import Tokenizer, models, trainers

from dotrank_train.arrays import Ints

_UNKNOWN = "\ufffd\ufffd"
_ALPHABET = "".join(sorted(string.ascii_letters + string.digits + string.punctuation))
_LONGEST_TOKEN = 64


@dataclass(frozen=True)
class Bpe:
    """Piece 0 is the unknown one, the alphabet follows, then what each merge spells."""

    alphabet: str
    merges: list[tuple[str, str]]
    pieces_per_token: int

    @classmethod
    def learn(
        cls, tokens: Sequence[str], projects_using: Ints, size: int, pieces_per_token: int
    ) -> "Bpe":
        """A token counts by the projects that use it, so pieces are those that carry over."""
        tokenizer = Tokenizer(models.BPE())
        trainer = trainers.BpeTrainer(
            vocab_size=size - 1, initial_alphabet=list(_ALPHABET), show_progress=False
        )
        # Squaring keeps the many names of a single project from filling the table.
        weights = np.minimum(projects_using, 8) ** 2
        plain = [
            (t, int(w)) for t, w in zip(tokens, weights, strict=True) if set(t) <= set(_ALPHABET)
        ]
        tokenizer.train_from_iterator(([token] * weight for token, weight in plain), trainer)
        merges = json.loads(tokenizer.to_str())["model"]["merges"]
        return cls(_ALPHABET, [(left, right) for left, right in merges], pieces_per_token)

    def pieces(self) -> dict[str, int]:
        spelled = dict.fromkeys([_UNKNOWN, *self.alphabet, *(a + b for a, b in self.merges)])
        return {piece: index for index, piece in enumerate(spelled)}

    def split(self, tokens: Sequence[str]) -> list[list[int]]:
        model = models.BPE(self.pieces(), self.merges, unk_token=_UNKNOWN)
        return [[p.id for p in model.tokenize(token[:_LONGEST_TOKEN])] or [0] for token in tokens]

    def rows(self, tokens: Sequence[str]) -> Ints:
        """[tokens, pieces_per_token], filled up with the last piece: a maximum ignores repeats."""
        width = self.pieces_per_token
        return np.array([(ids + ids[-1:] * width)[:width] for ids in self.split(tokens)], np.int64)
