"""Cuts dots into batches: long chunks with many dots to train on, exact windows to measure on."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor

from dotrank_train.arrays import Dots, Ints
from dotrank_train.bpe import Bpe

_CHUNK_TOKENS = 128
_LEAD_IN = (16, 40)  # tokens before a chunk's first dot
_WINDOWS_IN_A_BATCH = 64


@dataclass(frozen=True)
class Batch:
    """B dots in C chunks of T tokens, each with N candidates. Tokens index the U rows of pieces."""

    pieces: Tensor  # [U, P]
    chunks: Tensor  # [C, T]
    chunk_of_dot: Tensor  # [B]
    step_of_dot: Tensor  # [B]
    cues: Tensor  # [B, cues]
    target: Tensor  # [B]
    guessing: Tensor  # [B]
    candidates: Tensor  # [B, N]
    signals: Tensor  # [B, N, signals]
    log_weights: Tensor  # [B, N], minus infinity past the end of a shorter list


class Batches:
    def __init__(self, dots: Dots, bpe: Bpe) -> None:
        self.dots = dots
        self._pieces = bpe.rows(dots.spellings)

    def windows(self, tokens: int) -> Iterator[Batch]:
        """Every dot, shortest list first, each after just the tokens that the runtime gives it."""
        starts = np.maximum(self.dots.file_start, self.dots.position + 1 - tokens)
        order = np.argsort(self.dots.row_count, kind="stable")
        for first in range(0, len(order), _WINDOWS_IN_A_BATCH):
            chosen = order[first : first + _WINDOWS_IN_A_BATCH]
            yield self.batch(np.stack([starts[chosen], chosen, np.ones_like(chosen)], 1))

    def epoch(
        self, random: np.random.Generator, chunks_in_a_batch: int, share_of_files: float
    ) -> list[Ints]:
        """Shuffled batches of chunks. A chunk is (first token, first dot, dots).

        One run of the GRU over a chunk serves all of its dots, which is several times faster than
        a window for each.
        """
        dots = self.dots
        starts = np.maximum(dots.file_start, dots.position - random.integers(*_LEAD_IN, len(dots)))
        ends = np.minimum(
            np.searchsorted(dots.position, starts + _CHUNK_TOKENS),
            np.searchsorted(dots.file_start, dots.file_start, side="right"),
        )
        firsts = []
        dot = 0
        while dot < len(dots):
            firsts.append(dot)
            dot = int(ends[dot])
        first = np.array(firsts)
        files, file_of_chunk = np.unique(dots.file_start[first], return_inverse=True)
        # Its own seed, so that every epoch keeps the same files.
        first = first[np.random.default_rng(0).random(len(files))[file_of_chunk] < share_of_files]
        # Chunks of like length go together, so that little of a batch is padding.
        lengths = dots.position[ends[first] - 1] - starts[first]
        first = first[np.argsort(lengths + random.uniform(0, 8, len(first)))]
        chunks = np.stack([starts[first], first, ends[first] - first], 1)
        batches = np.array_split(chunks, math.ceil(len(chunks) / chunks_in_a_batch))
        return [batches[i] for i in random.permutation(len(batches))]

    def batch(self, chunks: Ints) -> Batch:
        dots = self.dots
        starts, first_dots, dot_counts = chunks.T
        length = (dots.position[first_dots + dot_counts - 1] - starts).max() + 1
        chunk_of_dot, place = _spread(dot_counts)
        chosen = first_dots[chunk_of_dot] + place
        places = np.arange(dots.row_count[chosen].max())
        listed = places < dots.row_count[chosen, None]
        rows = dots.first_row[chosen, None] + places * listed
        # A chunk may run on past its last dot: a GRU's earlier states do not depend on that.
        tokens = dots.tokens[np.minimum(starts[:, None] + np.arange(length), len(dots.tokens) - 1)]
        cues = dots.cues[chosen]
        spellings, inverse = np.unique(
            np.concatenate([tokens.ravel(), cues.ravel(), dots.candidates[rows.ravel()]]),
            return_inverse=True,
        )
        own_tokens, own_cues, own_candidates = np.split(
            inverse, [tokens.size, tokens.size + cues.size]
        )
        return Batch(
            pieces=torch.from_numpy(self._pieces[spellings]),
            chunks=torch.from_numpy(own_tokens.reshape(tokens.shape)),
            chunk_of_dot=torch.from_numpy(chunk_of_dot),
            step_of_dot=torch.from_numpy(dots.position[chosen] - starts[chunk_of_dot]),
            cues=torch.from_numpy(own_cues.reshape(cues.shape)),
            target=torch.from_numpy(dots.target[chosen]),
            guessing=torch.from_numpy(dots.guessing[chosen]),
            candidates=torch.from_numpy(own_candidates.reshape(rows.shape)),
            signals=torch.from_numpy(dots.signals[rows]),
            log_weights=torch.from_numpy(np.where(listed, dots.log_weights[rows], -np.inf)),
        )


def _spread(counts: Ints) -> tuple[Ints, Ints]:
    """For groups of these sizes, each member's group and its place in it."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]
