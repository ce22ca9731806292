"""From a token's pieces to its vector: [tokens, P] -> [tokens, token_size]."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from dotrank_train.model.config import Config

_CHARACTER_SIZE = 24  # The width of a character's vector. Not tuned.
_FILTER_WIDTH = 5  # In characters: about one short word. Not tuned.
_INITIAL_SCALE = 0.1  # Small, so that the few updates of a rare piece outweigh it. Not tuned.


class TokenEncoder(nn.Module):
    step: Tensor

    def __init__(self, pieces: int, piece_size: int, token_size: int) -> None:
        super().__init__()
        self.table = nn.Parameter(torch.randn(pieces, piece_size) * _INITIAL_SCALE)
        self.register_buffer("step", torch.ones(()))
        self.norm = nn.LayerNorm(token_size)

    def quantise(self) -> None:
        """Turns the table into bytes. They share one step, so a maximum can be taken of bytes."""
        self.table.requires_grad_(False)
        self.step.fill_(float(self.table.abs().max()) / 127)
        self.table.data = (self.table / self.step).round().to(torch.int8)

    def padded(self, pieces: Tensor) -> tuple[Tensor, Tensor]:
        """The pieces' vectors, zeros for padding; and a mask [tokens, P, 1] of the real ones."""
        real = (pieces >= 0).float()[:, :, None]
        rows = functional.embedding(pieces.long().clamp(min=0), self.table)
        return rows.float() * self.step * real, real


class Pooled(TokenEncoder):
    """The maximum, sum or mean of the pieces' vectors."""

    def __init__(self, config: Config, pieces: int) -> None:
        super().__init__(pieces, config.token_size, config.token_size)
        self.pooling = config.pooling

    def forward(self, pieces: Tensor) -> Tensor:
        if self.pooling != "max":
            rows, real = self.padded(pieces)
            # Before the pooling, since after it the norm would make a sum and a mean the same.
            total: Tensor = (self.norm(rows) * real).sum(1)
            return total if self.pooling == "sum" else total / real.sum(1)
        if self.training:  # The same maximum, faster, by an operator that ONNX lacks.
            greatest = functional.embedding_bag(pieces, self.table, mode="max")
        else:
            greatest = functional.embedding(pieces, self.table).amax(1).float() * self.step
        vectors: Tensor = self.norm(greatest)
        return vectors


class CharacterCnn(TokenEncoder):
    """A convolution over the characters with `hidden_size` filters, pooled and projected."""

    def __init__(self, config: Config, pieces: int) -> None:
        super().__init__(pieces, _CHARACTER_SIZE, config.token_size)
        self.pooling = config.pooling
        self.filters = nn.Conv1d(
            _CHARACTER_SIZE, config.hidden_size, _FILTER_WIDTH, padding=_FILTER_WIDTH // 2
        )
        self.middle = nn.Linear(config.hidden_size, config.hidden_size)
        self.out = nn.Linear(config.hidden_size, config.token_size)

    def forward(self, pieces: Tensor) -> Tensor:
        rows, real = self.padded(pieces)
        # The table starts as small as the others do, which a convolution would barely notice.
        found = self.filters(10 * rows.transpose(1, 2)).relu() * real.transpose(1, 2)
        pooled = found.max(2).values if self.pooling == "max" else found.sum(2)
        if self.pooling == "mean":
            pooled = pooled / real.sum(1)
        vectors: Tensor = self.norm(self.out(pooled + self.middle(pooled).relu()))
        return vectors


def token_encoder(config: Config, pieces: int) -> TokenEncoder:
    return (CharacterCnn if config.token == "char" else Pooled)(config, pieces)
