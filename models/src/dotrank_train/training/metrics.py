"""Scores a network on held-out examples, each dot with its whole list and its exact window."""

from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional

from dotrank_train.model.network import Ranker, logits
from dotrank_train.training.batches import Batches

_SHOWN_GUESSES = 10  # As many as the runtime lists.

# Caps one dot's loss. Otherwise the members that a vocabulary model cannot know, which lose 100,
# would decide its calibration. Not tuned.
_WORST_LOSS = 30


@dataclass(frozen=True)
class Scores:
    cases: int
    recall1: float
    recall5: float
    mrr: float

    @classmethod
    def of(cls, ranks: Tensor) -> "Scores":
        """A rank counts from 1, and is infinite if the member was not listed."""
        shares = [(ranks <= 1).float(), (ranks <= 5).float(), 1 / ranks]
        return cls(len(ranks), *(float(share.mean().nan_to_num()) for share in shares))

    def __str__(self) -> str:
        return f"{100 * self.recall1:.1f} / {100 * self.recall5:.1f} / {self.mrr:.3f}"


@dataclass(frozen=True)
class Measurement:
    loss: float
    offered: Scores
    guessed: Scores
    """Where the analyzer does not offer the member."""
    all: Scores

    def __str__(self) -> str:
        return (
            f"loss {self.loss:.4f}, offered {self.offered}, guessed {self.guessed}, all {self.all}"
        )


@dataclass(frozen=True)
class Prediction:
    """Of one batch."""

    logits: Tensor  # [B, 1 + N]
    right: Tensor  # [B], a column
    alphabetical: Tensor  # [B, N]
    offered: Tensor  # [B]

    def ranks(self) -> Tensor:
        """Equal scores are in the order of their names, as in the runtime."""
        own = self.logits.gather(1, self.right[:, None])
        own_name = self.alphabetical.gather(1, (self.right[:, None] - 1).clamp(min=0))
        scores = self.logits[:, 1:]
        ahead = (scores > own) | ((scores == own) & (self.alphabetical < own_name))
        return torch.where(self.right > 0, ahead.sum(1) + 1, torch.inf)


@torch.no_grad()
def predictions(ranker: Ranker, batches: Batches) -> list[Prediction]:
    ranker.eval()
    return [
        Prediction(
            logits(batch, ranker(batch.to(ranker.device)).cpu()),
            batch.target + 1,
            batch.alphabetical,
            batch.offered,
        )
        for batch in batches.windows(ranker.config.context_tokens)
    ]


def mean_loss(predicted: list[Prediction], temperature: float = 1.0, offset: float = 0.0) -> float:
    losses = []
    for batch in predicted:
        table = batch.logits.clone()
        table[:, 0] -= offset
        losses.append(functional.cross_entropy(table / temperature, batch.right, reduction="none"))
    return float(torch.cat(losses).clamp(max=_WORST_LOSS).mean())


def measure(ranker: Ranker, batches: Batches) -> Measurement:
    predicted = predictions(ranker, batches)
    ranks = torch.cat([batch.ranks() for batch in predicted])
    offered = torch.cat([batch.offered for batch in predicted])
    shown = torch.where(offered | (ranks <= _SHOWN_GUESSES), ranks, torch.inf)
    parts = (shown[offered], shown[~offered], shown)
    return Measurement(mean_loss(predicted), *map(Scores.of, parts))


@torch.no_grad()
def among_the_providers_candidates(ranker: Ranker, batches: Batches) -> Scores:
    """At the dots where the analyzer offers the member. A vocabulary model gets no help from it."""
    if ranker.config.provider == "analyzer":
        return measure(ranker, batches).offered
    ranker.eval()
    ranks = []
    for batch in batches.windows(ranker.config.context_tokens):
        scores = ranker.over_vocabulary(ranker.read(batch.to(ranker.device)).summary).cpu()
        own = scores.gather(1, (batch.wanted_member[:, None] - 1).clamp(min=0))
        known = torch.where(batch.wanted_member > 0, (scores >= own).sum(1), torch.inf)
        ranks.append(known[batch.offered])
    return Scores.of(torch.cat(ranks))
