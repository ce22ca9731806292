"""Fits the weights of the cheap score, which chooses the members that the network scores."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from dotrank_train.data.array_cache import ArrayCache, Use
from dotrank_train.data.arrays import Dots
from dotrank_train.data.java import Dotrank
from dotrank_train.priors import Priors

# `CheapTerms` in Java writes a term as 16 times its value.
_BYTES_IN_A_UNIT = 16
# Keeps the weight of a rare term near 0. It is small beside a loss that is summed. Not tuned.
_RIDGE = 0.5
_STEPS = 80
# These count uses, and overlap. A free fit would weigh some below 0 to sharpen the first places,
# and so leave an everyday member off the shortlist for names that nobody has used.
_NEVER_AGAINST = ("term.corpus_", "term.library_", "term.file_same_", "term.project_same_")


def fitted(
    dotrank: Dotrank, folders: Sequence[Path], priors: Priors, work: Path
) -> dict[str, float]:
    """On projects that the usage table in `priors` has counted."""
    cache = ArrayCache(dotrank, work / "cheap-score", priors, [folders], ["--cheap-terms"])
    return fit(cache.load(folders, Use.TRAINING_ON_COUNTED))


def fit(dots: Dots) -> dict[str, float]:
    """A softmax regression over each list that holds the wanted member."""
    kinds, terms = dots.signal_groups["kind"], dots.signal_groups["term"]
    found = dots.target >= 0
    rows = np.repeat(found, dots.row_count)
    values = torch.from_numpy(dots.signals[rows, len(kinds) :]).float() / _BYTES_IN_A_UNIT
    kind = torch.from_numpy(dots.signals[rows, : len(kinds)].argmax(1))
    counts = dots.row_count[found]
    dot = torch.from_numpy(np.repeat(np.arange(len(counts)), counts))
    wanted = torch.from_numpy(np.cumsum(counts) - counts + dots.target[found])
    squared = torch.tensor([term.startswith(_NEVER_AGAINST) for term in terms])[:, None]
    free = (0.3 * squared).repeat(1, len(kinds)).requires_grad_()
    search = torch.optim.LBFGS([free], max_iter=_STEPS, line_search_fn="strong_wolfe")

    def loss() -> Tensor:
        search.zero_grad()
        weights = torch.where(squared, free.square(), free)
        scores = (values @ weights).gather(1, kind[:, None])[:, 0]
        best = torch.zeros(len(counts)).scatter_reduce(0, dot, scores.detach(), "amax")
        totals = torch.zeros(len(counts)).index_add(0, dot, (scores - best[dot]).exp())
        summed = (totals.clamp(min=1e-30).log() + best - scores[wanted]).sum()
        mean: Tensor = (summed + _RIDGE * weights.square().sum()) / len(counts)
        torch.autograd.backward(mean)
        return mean

    search.step(loss)  # type: ignore[no-untyped-call]
    weights = torch.where(squared, free.square(), free)
    return {
        f"{of_kind.partition('.')[2]}.{term.partition('.')[2]}": round(weight, 2)
        for of_kind, column in zip(kinds, weights.T.tolist(), strict=True)
        for term, weight in zip(terms, column, strict=True)
    }
