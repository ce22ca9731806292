"""Learns from the training data what a new model reads: its pieces, signals and members."""

from collections import Counter
from fnmatch import fnmatch

import numpy as np

from dotrank_train.data.arrays import Dots
from dotrank_train.errors import TrainingError
from dotrank_train.model.bpe import ALPHABET, Bpe
from dotrank_train.model.config import Config
from dotrank_train.model.inputs import Inputs
from dotrank_train.model.splitters import Hashed, Splitter, Vocabulary, words_of

# What the setting `without` can name, besides signals.
_PARTS = ("context", "cues", "embeddings")

# Bounds a token's weight, which the BPE trainer gets as that many copies. Not tuned.
_MOST_PROJECTS = 8


def learn_splitter(config: Config, dots: Dots) -> Splitter:
    """A token counts by the projects that use it, so the pieces are those that carry over."""
    # Squaring keeps the many names of a single project from filling the table.
    weights = np.minimum(dots.projects_using, _MOST_PROJECTS) ** 2
    if config.token == "bpe":
        return Bpe.learn(dots.spellings, weights, config.pieces)
    if config.token == "char":
        return Bpe(ALPHABET, [])
    if config.token == "hashed":
        return Hashed(config.pieces)
    uses = np.bincount(dots.tokens, minlength=len(dots.spellings))
    weight: Counter[str] = Counter()
    frequency: Counter[str] = Counter()
    for token in np.flatnonzero(uses):
        for word in words_of(config.token, dots.spellings[token]):
            weight[word] += int(weights[token])
            frequency[word] += int(uses[token])
    # Words that are seen once stay unknown, or the unknown piece would never be trained.
    common = [word for word, count in frequency.items() if count > 1]
    common.sort(key=lambda word: (-weight[word], -frequency[word], word))
    return Vocabulary(config.token, common[: config.pieces - 1])


def signals_read(config: Config, dots: Dots) -> list[str]:
    for pattern in config.without:
        if pattern not in _PARTS and not any(fnmatch(s, pattern) for s in dots.signal_names):
            raise TrainingError(f'in the setting without, "{pattern}" matches no signal')
    return [
        name
        for name in dots.signal_names
        if not any(fnmatch(name, pattern) for pattern in config.without)
    ]


def choose_inputs(config: Config, splitter: Splitter, dots: Dots) -> Inputs:
    signals = signals_read(config, dots)
    counts = np.bincount(dots.wanted)
    commonest = np.argsort(-counts, kind="stable")[: config.members]
    members = [dots.spellings[member] for member in commonest if counts[member]]
    widths = {"token": 1, "char": config.characters_per_token}
    return Inputs(
        splitter,
        widths.get(config.token, config.pieces_per_token),
        config.token == "char" or config.pooling != "max",
        signals if config.signals else [],
        dots.cue_names if config.signals else [],
        members if config.provider == "vocab" else [],
    )
