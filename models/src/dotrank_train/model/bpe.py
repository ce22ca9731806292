"""Byte-pair encoding of tokens, learnt and applied by the `tokenizers` library."""

import json
import string
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer, models, trainers

_UNKNOWN = "\ufffd\ufffd"
ALPHABET = "".join(sorted(string.ascii_letters + string.digits + string.punctuation))
_LONGEST_TOKEN = 64  # Bounds the cost of a split. The runtime cuts tokens at the same length.


@dataclass(frozen=True)
class Bpe:
    """Piece 0 is the unknown one, the alphabet follows, then what each merge spells."""

    alphabet: str
    merges: list[tuple[str, str]]

    @classmethod
    def learn(cls, tokens: Sequence[str], weights: NDArray[np.int64], size: int) -> "Bpe":
        tokenizer = Tokenizer(models.BPE())
        trainer = trainers.BpeTrainer(
            vocab_size=size - 1, initial_alphabet=list(ALPHABET), show_progress=False
        )
        plain = [
            (t, int(w)) for t, w in zip(tokens, weights, strict=True) if set(t) <= set(ALPHABET)
        ]
        tokenizer.train_from_iterator(([token] * weight for token, weight in plain), trainer)
        merges = json.loads(tokenizer.to_str())["model"]["merges"]
        return cls(ALPHABET, [(left, right) for left, right in merges])

    def pieces(self) -> dict[str, int]:
        spelled = dict.fromkeys([_UNKNOWN, *self.alphabet, *(a + b for a, b in self.merges)])
        return {piece: index for index, piece in enumerate(spelled)}

    def split(self, tokens: Sequence[str]) -> list[list[int]]:
        model = models.BPE(self.pieces(), self.merges, unk_token=_UNKNOWN)
        return [[p.id for p in model.tokenize(token[:_LONGEST_TOKEN])] or [0] for token in tokens]

    def __len__(self) -> int:
        return len(self.pieces())

    def stored(self) -> dict[str, object]:
        merges = [" ".join(merge) for merge in self.merges]
        return {"kind": "bpe", "alphabet": self.alphabet, "merges": merges}
