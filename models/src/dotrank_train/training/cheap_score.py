"""Fits the weights of the cheap score, which chooses the members that the network scores."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from dotrank_train.data.array_cache import ArrayCache, Use
from dotrank_train.data.arrays import Dots
from dotrank_train.data.java import Dotrank
from dotrank_train.priors import Priors

# `CheapTerms` in Java writes a term as 16 times its value.
_BYTES_IN_A_UNIT = 16
# Keeps the weight of a rare term near 0. It is small beside a loss that is summed. Not tuned.
_RIDGE = 0.5
_STEPS = 80
_RIVALS_IN_A_UNIT = 20
_SCALES = [tenths / 10 for tenths in range(5, 21)]
# These count uses, and overlap. A free fit would weigh some below 0, and so leave an everyday
# member off the shortlist for names that nobody has used.
_NEVER_AGAINST = ("term.corpus_", "term.library_", "term.file_same_", "term.project_same_")


def fitted(
    dotrank: Dotrank, folders: Sequence[Path], priors: Priors, work: Path
) -> dict[str, float]:
    """On projects that the usage table in `priors` has counted."""
    cache = ArrayCache(dotrank, work / "cheap-score", priors, [folders], ["--cheap-terms"])
    return fit(cache.load(folders, Use.TRAINING_ON_COUNTED))


def fit(dots: Dots) -> dict[str, float]:
    """A logistic regression on the pairs of a wanted member and each rival. A softmax would spend
    the weights on the first places, which the network decides anyway. They are then scaled to give
    probabilities, by which the shortlist's size is chosen."""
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

    def leads(weights: Tensor) -> Tensor:
        """Of each row over its list's wanted member."""
        scores = (values @ weights).gather(1, kind[:, None])[:, 0]
        return scores - scores[wanted][dot]

    def loss() -> Tensor:
        search.zero_grad()
        weights = torch.where(squared, free.square(), free)
        summed = functional.softplus(leads(weights)).sum() / _RIVALS_IN_A_UNIT
        mean: Tensor = (summed + _RIDGE * weights.square().sum()) / len(counts)
        torch.autograd.backward(mean)
        return mean

    search.step(loss)  # type: ignore[no-untyped-call]
    weights = torch.where(squared, free.square(), free).detach()
    fitted_leads = leads(weights)

    def cross_entropy(scale: float) -> float:
        odds = (scale * fitted_leads).double().exp()
        return float(odds.new_zeros(len(counts)).index_add(0, dot, odds).log().sum())

    weights *= min(_SCALES, key=cross_entropy)
    return {
        f"{of_kind.partition('.')[2]}.{term.partition('.')[2]}": round(weight, 2)
        for of_kind, column in zip(kinds, weights.T.tolist(), strict=True)
        for term, weight in zip(terms, column, strict=True)
    }
