"""The tensors that the network reads in training and validation."""

from dataclasses import dataclass

import torch
from torch import Tensor


@dataclass(frozen=True)
class Batch:
    """B dots in C chunks of T tokens, each with N candidates. Tokens index the U rows of pieces."""

    pieces: Tensor  # [U, P]
    chunks: Tensor  # [C, T]
    chunk_of_dot: Tensor  # [B]
    step_of_dot: Tensor  # [B]
    cues: Tensor  # [B, cues]
    target: Tensor  # [B]
    open: Tensor  # [B]
    offered: Tensor  # [B]
    wanted: Tensor  # [B]
    wanted_member: Tensor  # [B], its number in a vocabulary of members, or 0
    candidates: Tensor  # [B, N]
    members: Tensor  # [B, N], their numbers
    alphabetical: Tensor  # [B, N], greater for a name that sorts later
    signals: Tensor  # [B, N, signals]
    log_weights: Tensor  # [B, N], minus infinity past the end of a shorter list

    def to(self, device: torch.device) -> "Batch":
        return Batch(**{name: tensor.to(device) for name, tensor in vars(self).items()})
