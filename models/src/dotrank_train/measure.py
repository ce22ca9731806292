"""Scores a network on cut examples, each dot with its whole list and its exact window."""

from dataclasses import dataclass

import torch
from torch import Tensor
from torch.nn import functional

from dotrank_train.batches import Batches
from dotrank_train.network import Ranker, logits

_SHOWN_GUESSES = 10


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

    def __str__(self) -> str:
        return f"loss {self.loss:.4f}, offered {self.offered}, guessed {self.guessed}"


@torch.no_grad()
def predictions(ranker: Ranker, batches: Batches, window: int) -> list[tuple[Tensor, Tensor]]:
    """For each batch, its logits and the column of the right one."""
    ranker.eval()
    return [(logits(batch, ranker(batch)), batch.target + 1) for batch in batches.windows(window)]


def mean_loss(predicted: list[tuple[Tensor, Tensor]], temperature: float = 1.0) -> float:
    losses = [
        functional.cross_entropy(t / temperature, right, reduction="none") for t, right in predicted
    ]
    return float(torch.cat(losses).mean())


def measure(ranker: Ranker, batches: Batches, window: int) -> Measurement:
    predicted = predictions(ranker, batches, window)
    ranks = torch.cat(
        [
            torch.where(
                right > 0, (table[:, 1:] >= table.gather(1, right[:, None])).sum(1), torch.inf
            )
            for table, right in predicted
        ]
    )
    guessing = torch.cat([table[:, 0].isfinite() for table, _ in predicted])
    guessed = ranks[guessing]
    return Measurement(
        mean_loss(predicted),
        Scores.of(ranks[~guessing]),
        Scores.of(torch.where(guessed <= _SHOWN_GUESSES, guessed, torch.inf)),
    )
