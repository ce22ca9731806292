"""Fits the weights with which Java's `Mixer` mixes a language model into the small model."""

import json
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor
from torch.nn.utils.rnn import pad_sequence

from dotrank_train.errors import TrainingError

# These give the small model's own probabilities. The fit starts there, and is drawn back to them.
SMALL_ALONE = {"small": 1.0, "small_unlisted": -1.0}

# The weight of the squared distance from those, against the summed loss. Not tuned.
_PULL = 2.0
_FOLDS = 5
_NEWTON_STEPS = 20


@dataclass(frozen=True)
class Example:
    """One list, as `dotrank eval --mix-examples` writes it."""

    source: str
    place: str
    file: str
    letters: int
    searched: bool
    open: bool
    wanted: int
    rows: Tensor  # [candidates, features]


def read(files: Iterable[Path]) -> tuple[list[str], list[Example]]:
    """The features' names, and the examples. Each file's name is the source of its examples."""
    features: list[str] = []
    examples = []
    for file in files:
        features, *lines = map(json.loads, file.read_text(encoding="utf-8").splitlines())
        examples += [
            Example(file.stem, **{**line, "rows": torch.tensor(line["rows"], dtype=torch.float64)})
            for line in lines
            if line["rows"]
        ]
    return features, examples


def fit_pieces(files: Iterable[Path]) -> dict[str, float]:
    """A logistic regression on the pieces of lines that `eval --keys --mix-examples` wrote."""
    lines = (line for file in files for line in file.read_text(encoding="utf-8").splitlines()[1:])
    pieces = [json.loads(line) for line in lines]
    if not pieces:
        raise TrainingError("there are no pieces to fit the mix on")
    rows = torch.tensor([list(each["features"].values()) for each in pieces], dtype=torch.float64)
    right = torch.tensor([each["right"] for each in pieces], dtype=torch.float64)
    weights = torch.zeros(rows.shape[1], dtype=torch.float64)
    pull = _PULL * torch.eye(len(weights))
    for _ in range(_NEWTON_STEPS):
        likely = torch.sigmoid(rows @ weights)
        curvature = rows.T @ (rows * (likely * (1 - likely))[:, None]) + pull
        weights -= torch.linalg.solve(curvature, rows.T @ (likely - right) + _PULL * weights)
    return dict(zip(pieces[0]["features"], (round(w, 4) for w in weights.tolist()), strict=True))


class _Lists:
    """Examples as tensors. The last choice of each is "none of these", with the score 0."""

    def __init__(self, examples: Sequence[Example]) -> None:
        rows = pad_sequence([each.rows for each in examples], batch_first=True)
        self._features = torch.nn.functional.pad(rows, (0, 0, 0, 1))  # [lists, choices, features]
        none = rows.shape[1]
        sizes = torch.tensor([len(each.rows) for each in examples])
        self._absent = torch.arange(none + 1) >= sizes[:, None]
        self._absent[:, none] = torch.tensor([not each.open for each in examples])
        self.wanted = torch.tensor([each.wanted if each.wanted >= 0 else none for each in examples])

    def scores(self, weights: Tensor) -> Tensor:
        return (self._features @ weights).masked_fill(self._absent, -torch.inf)

    def hits(self, weights: Tensor) -> list[bool]:
        return (self.scores(weights)[:, :-1].argmax(1) == self.wanted).tolist()


def fit(features: Sequence[str], examples: Sequence[Example]) -> Tensor:
    """Maximises the likelihood, which is also what keeps the stars calibrated."""
    possible = [each for each in examples if each.open or each.wanted >= 0]
    if not possible:
        raise TrainingError("there are no examples to fit the mix on")
    lists, start = _Lists(possible), _small_alone(features)
    weights = start.clone().requires_grad_()
    optimizer = torch.optim.LBFGS([weights], max_iter=200, line_search_fn="strong_wolfe")

    def loss() -> Tensor:
        optimizer.zero_grad()
        surprise = torch.nn.functional.cross_entropy(
            lists.scores(weights), lists.wanted, reduction="sum"
        )
        total = (surprise + _PULL * (weights - start).square().sum()) / len(possible)
        torch.autograd.backward(total)
        return total

    optimizer.step(loss)  # type: ignore[no-untyped-call]
    return weights.detach()


def cross_validate(features: Sequence[str], examples: Sequence[Example]) -> list[dict[str, str]]:
    """Recall@1 of each kind of example, by weights that were fitted on other files."""
    outcomes: dict[tuple[str, int, bool], list[tuple[bool, bool]]] = {}
    for fold in range(_FOLDS):
        held = [each for each in examples if _fold(each) == fold]
        if held:
            weights = fit(features, [each for each in examples if _fold(each) != fold])
            lists = _Lists(held)
            hits = zip(lists.hits(_small_alone(features)), lists.hits(weights), strict=True)
            for each, pair in zip(held, hits, strict=True):
                outcomes.setdefault((each.source, each.letters, each.searched), []).append(pair)
    return [
        {
            "source": source,
            "letters": str(letters),
            "search": "whole" if searched else "first step",
            "lists": str(len(pairs)),
            "small": f"{sum(small for small, _ in pairs) / len(pairs):.4f}",
            "mixed": f"{sum(mixed for _, mixed in pairs) / len(pairs):.4f}",
        }
        for (source, letters, searched), pairs in sorted(outcomes.items())
    ]


def _fold(example: Example) -> int:
    return zlib.crc32(example.file.encode()) % _FOLDS


def _small_alone(features: Sequence[str]) -> Tensor:
    return torch.tensor([SMALL_ALONE.get(name, 0.0) for name in features], dtype=torch.float64)
