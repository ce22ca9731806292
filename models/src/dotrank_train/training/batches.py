"""Cuts dots into batches: long chunks with many dots to train on, exact windows to measure on."""

import math
from collections.abc import Iterator

import numpy as np
import torch

from dotrank_train.data.arrays import Dots, Ints
from dotrank_train.errors import TrainingError
from dotrank_train.model.batch import Batch
from dotrank_train.model.inputs import Inputs

# A longer chunk serves more dots in one run, but gives its last ones far more context than the 80
# tokens that they get when served. Not tuned.
_CHUNK_TOKENS = 128
# Tokens before a chunk's first dot, drawn anew each epoch so that chunks differ. Not tuned.
_LEAD_IN = (16, 40)
# Tokens of noise in the sort by length, so that a batch's chunks differ by epoch. Not tuned.
_LENGTH_JITTER = 8
# Bounds the memory of validation, and changes no result.
_WINDOWS_IN_A_BATCH = 64


class Batches:
    def __init__(self, dots: Dots, inputs: Inputs) -> None:
        self.dots = dots
        self._pieces = inputs.rows(dots.spellings)
        self._members = inputs.member_numbers(dots.spellings)
        self._alphabetical = np.argsort(np.argsort(np.array(dots.spellings, object)))
        self._cues = _columns(inputs.cues, dots.cue_names)
        self._signals = _columns(inputs.signals, dots.signal_names)

    def windows(self, tokens: int) -> Iterator[Batch]:
        """Every dot, shortest list first, each after just the tokens that the runtime gives it."""
        order = np.argsort(self.dots.row_count, kind="stable")
        for first in range(0, len(order), _WINDOWS_IN_A_BATCH):
            yield self.in_windows(order[first : first + _WINDOWS_IN_A_BATCH], tokens)

    def in_windows(self, chosen: Ints, tokens: int) -> Batch:
        """These dots, each in a chunk of its own."""
        starts = np.maximum(self.dots.file_start[chosen], self.dots.position[chosen] + 1 - tokens)
        return self.batch(np.stack([starts, chosen, np.ones_like(chosen)], 1))

    def apart(self, chunks: Ints, tokens: int) -> Batch:
        """The dots of these chunks, for an encoder that cannot serve several in one run."""
        chunk_of_dot, place = _spread(chunks[:, 2])
        return self.in_windows(chunks[chunk_of_dot, 1] + place, tokens)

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
        if len(first) == 0:
            raise TrainingError(f"share_of_files={share_of_files} leaves no file; raise it")
        # Chunks of like length go together, so that little of a batch is padding.
        lengths = dots.position[ends[first] - 1] - starts[first]
        if len(files) == len(dots):  # Words: all chunks are as long, but their lists are not.
            lengths = dots.row_count[first] * _LENGTH_JITTER // 2
        first = first[np.argsort(lengths + random.uniform(0, _LENGTH_JITTER, len(first)))]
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
        # A chunk may run on past its last dot. No encoder's result depends on those tokens.
        tokens = dots.tokens[np.minimum(starts[:, None] + np.arange(length), len(dots.tokens) - 1)]
        cues = dots.cues[chosen][:, self._cues]
        candidates, wanted = dots.candidates[rows], dots.wanted[chosen]
        parts = [tokens.ravel(), cues.ravel(), candidates.ravel(), wanted]
        spellings, inverse = np.unique(np.concatenate(parts), return_inverse=True)
        own_tokens, own_cues, own_candidates, own_wanted = np.split(
            inverse, np.cumsum([len(part) for part in parts[:-1]])
        )
        return Batch(
            pieces=torch.from_numpy(self._pieces[spellings]),
            chunks=torch.from_numpy(own_tokens.reshape(tokens.shape)),
            chunk_of_dot=torch.from_numpy(chunk_of_dot),
            step_of_dot=torch.from_numpy(dots.position[chosen] - starts[chunk_of_dot]),
            cues=torch.from_numpy(own_cues.reshape(cues.shape)),
            target=torch.from_numpy(dots.target[chosen]),
            open=torch.from_numpy(dots.open[chosen]),
            offered=torch.from_numpy(dots.offered[chosen]),
            wanted=torch.from_numpy(own_wanted),
            wanted_member=torch.from_numpy(self._members[wanted]),
            candidates=torch.from_numpy(own_candidates.reshape(rows.shape)),
            members=torch.from_numpy(self._members[candidates]),
            alphabetical=torch.from_numpy(self._alphabetical[candidates]),
            signals=torch.from_numpy(dots.signals[rows][:, :, self._signals]),
            log_weights=torch.from_numpy(np.where(listed, dots.log_weights[rows], -np.inf)),
        )


def _columns(wanted: list[str], known: list[str]) -> slice | list[int]:
    """A slice where one will do, because that copies nothing."""
    if wanted == known[: len(wanted)]:
        return slice(len(wanted))
    for name in wanted:
        if name not in known:
            raise TrainingError(f"the model is too new: it reads {name}; upgrade dotrank")
    return [known.index(name) for name in wanted]


def _spread(counts: Ints) -> tuple[Ints, Ints]:
    """For groups of these sizes, each member's group and its place in it."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]
