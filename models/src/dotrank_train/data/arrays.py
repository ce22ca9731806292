"""Loads what `dotrank encode` wrote: the tokens, cues and signals as the Java runtime sees them."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from dotrank_train.errors import TrainingError

Ints = NDArray[np.int64]

_FIELDS = 7  # of a dot, before its cues


@dataclass(frozen=True)
class Dots:
    """N dots with M candidate rows in all. Tokens, cues and candidates index `spellings`."""

    signal_names: list[str]
    signal_groups: dict[str, list[str]]  # the names of each group's signals
    signals_from_occurrences: list[str]  # 0 in a file that has neither members yet nor a project
    cue_names: list[str]
    spellings: list[str]
    projects_using: Ints  # [spellings]
    tokens: Ints  # [all files' tokens]
    file_start: Ints  # [N], into tokens
    position: Ints  # [N], into tokens
    first_row: Ints  # [N]
    row_count: Ints  # [N]
    target: Ints  # [N], among the dot's rows; -1 if the member is none of them
    open: NDArray[np.bool_]  # [N], whether "none of these" is a choice
    offered: NDArray[np.bool_]  # [N], whether the analyzer offers the member
    wanted: Ints  # [N], the member's spelling
    cues: Ints  # [N, cues]
    candidates: Ints  # [M]
    log_weights: NDArray[np.float32]  # [M], how many candidates a sampled row stands for
    signals: NDArray[np.uint8]  # [M, signals]

    def __len__(self) -> int:
        return len(self.position)

    @cached_property
    def digest(self) -> str:
        """Of every field, so it differs whenever training on these dots could."""
        digest = hashlib.sha256()
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, np.ndarray):
                digest.update(repr(value.shape).encode())
                digest.update(np.ascontiguousarray(value).data)
            else:
                digest.update(json.dumps(value, sort_keys=True).encode())
        return digest.hexdigest()


def load(folders: Sequence[Path]) -> Dots:
    """Joins the arrays of several projects."""
    ids: dict[str, int] = {}
    used, tokens, headers, cues, candidates, weights, signals = [], [], [], [], [], [], []
    token_count = 0
    for folder in folders:
        about = json.loads((folder / "arrays.json").read_text(encoding="utf-8"))
        dots = np.fromfile(folder / "dots.i4", ">i4").reshape(-1, _FIELDS + len(about["cues"]))
        if len(dots) == 0:
            continue
        shared = np.array([ids.setdefault(s, len(ids)) for s in about["spellings"]], np.int64)
        own_tokens = shared[np.fromfile(folder / "tokens.i4", ">i4")]
        used.append(np.unique(own_tokens))
        tokens.append(own_tokens)
        headers.append(dots[:, :_FIELDS].astype(np.int64) + np.array([token_count] * 2 + [0] * 5))
        headers[-1][:, -1] = shared[headers[-1][:, -1]]
        token_count += len(own_tokens)
        cues.append(shared[dots[:, _FIELDS:]])
        candidates.append(shared[np.fromfile(folder / "candidates.i4", ">i4")])
        weights.append(np.fromfile(folder / "weights.f4", ">f4"))
        signals.append(
            np.memmap(folder / "signals.u1", np.uint8, "r").reshape(-1, len(about["signals"]))
        )
    if not headers:
        raise TrainingError("the examples hold no usable dot; extract more code")
    file_start, position, row_count, target, is_open, offered, wanted = np.concatenate(headers).T
    return Dots(
        signal_names=about["signals"],
        signal_groups=about["signalGroups"],
        signals_from_occurrences=about["signalsFromOccurrences"],
        cue_names=about["cues"],
        spellings=list(ids),
        projects_using=np.bincount(np.concatenate(used), minlength=len(ids)),
        tokens=np.concatenate(tokens),
        file_start=file_start,
        position=position,
        first_row=np.cumsum(row_count) - row_count,
        row_count=row_count,
        target=target,
        open=is_open.astype(np.bool_),
        offered=offered.astype(np.bool_),
        wanted=wanted,
        cues=np.concatenate(cues),
        candidates=np.concatenate(candidates),
        log_weights=np.concatenate(weights).astype(np.float32),
        signals=np.asarray(np.concatenate(signals)),
    )
