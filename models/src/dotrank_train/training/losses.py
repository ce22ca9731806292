"""What the wanted member has to beat in training: its list, a vocabulary, or distractors."""

import torch
from torch import Tensor
from torch.nn import functional

from dotrank_train.model.batch import Batch
from dotrank_train.model.network import Ranker, Reading, logits


def loss(ranker: Ranker, batch: Batch) -> Tensor:
    """Summed over the dots. A head always learns from lists, since only those have signals."""
    config = ranker.config
    reading = ranker.read(batch)
    if not config.signals and not config.learns_from_lists:
        return _of_the_base(ranker, batch, reading)
    listed = _cross_entropy(logits(batch, reading.scores), batch.target + 1)
    if not config.signals:
        return listed
    return listed + config.base_loss * _of_the_base(ranker, batch, reading)


def _of_the_base(ranker: Ranker, batch: Batch, reading: Reading) -> Tensor:
    if ranker.config.distractors:
        rivals, right = torch.unique(batch.wanted, return_inverse=True)
        members = torch.zeros_like(rivals).scatter(0, right, batch.wanted_member)
        vectors = functional.embedding(rivals, reading.vectors)
        return _cross_entropy(ranker.base.product(reading.summary, vectors, members), right)
    if ranker.config.provider == "vocab":
        return _cross_entropy(ranker.over_vocabulary(reading.summary), batch.wanted_member - 1)
    return _cross_entropy(reading.product + batch.log_weights, batch.target)


def _cross_entropy(scores: Tensor, right: Tensor) -> Tensor:
    return functional.cross_entropy(scores, right, reduction="sum", ignore_index=-1)
