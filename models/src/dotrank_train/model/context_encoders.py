"""From the vectors of the tokens before a dot to one vector.

In training, `forward` takes C chunks of T tokens as [T, C, D], and for each of B dots its chunk and
its step there. In serving, `carry` is called twice: with the tokens before the dot, and then with
the dot and the state that the first call returned.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from dotrank_train.model.config import ATTENTION_HEADS, Config

_FILTER_WIDTH = 5  # In tokens. Not tuned.
_POSITION_SCALE = 0.5  # Starts positions at about the size of the projected tokens. Not tuned.
_MASKED = -1e4  # Low enough that the softmax gives padding nothing, and finite so it gives no NaN.


class ContextEncoder(nn.Module):
    def __init__(self, size: int, carried: int) -> None:
        super().__init__()
        self.size = size
        self.carried = carried

    def carry(self, state: Tensor, vectors: Tensor) -> tuple[Tensor, Tensor]:
        """[carried], [T, 1, D] -> the encoding at the dot, [1, size], and the next state."""
        raise NotImplementedError


class Gru(ContextEncoder):
    def __init__(self, config: Config, inputs: int) -> None:
        super().__init__(config.state_size, config.state_size)
        self.cell = nn.GRU(inputs, config.state_size)

    def forward(self, vectors: Tensor, chunk: Tensor, step: Tensor) -> Tensor:
        states: Tensor = self.cell(vectors)[0]
        return states[step, chunk]

    def carry(self, state: Tensor, vectors: Tensor) -> tuple[Tensor, Tensor]:
        _, last = self.cell(vectors, state[None, None])
        return last[0], last[0, 0]


class Lstm(ContextEncoder):
    def __init__(self, config: Config, inputs: int) -> None:
        super().__init__(config.state_size, 2 * config.state_size)
        self.cell = nn.LSTM(inputs, config.state_size)

    def forward(self, vectors: Tensor, chunk: Tensor, step: Tensor) -> Tensor:
        states: Tensor = self.cell(vectors)[0]
        return states[step, chunk]

    def carry(self, state: Tensor, vectors: Tensor) -> tuple[Tensor, Tensor]:
        before = (state[None, None, : self.size], state[None, None, self.size :])
        _, (last, memory) = self.cell(vectors, before)
        return last[0], torch.cat([last[0, 0], memory[0, 0]])


class _Windowed(ContextEncoder):
    """Needs a dot's whole window at once. It leaves out the dot, which is the same every time, so
    that in serving the first call does all the work."""

    def __init__(self, size: int) -> None:
        super().__init__(size, size)

    def read(self, vectors: Tensor, lengths: Tensor) -> Tensor:
        """[T, B, D], [B] -> [B, size]"""
        raise NotImplementedError

    def forward(self, vectors: Tensor, chunk: Tensor, step: Tensor) -> Tensor:
        return self.read(vectors, step)

    def carry(self, state: Tensor, vectors: Tensor) -> tuple[Tensor, Tensor]:
        length = torch.ones_like(vectors[:, :, 0], dtype=torch.int64).sum(0)
        return state[None], self.read(vectors, length)[0]


class BidirectionalGru(_Windowed):
    def __init__(self, config: Config, inputs: int) -> None:
        super().__init__(2 * config.state_size)
        self.forwards = nn.GRU(inputs, config.state_size)
        self.backwards = nn.GRU(inputs, config.state_size)

    def read(self, vectors: Tensor, lengths: Tensor) -> Tensor:
        both = [self.forwards(vectors)[0], self.backwards(_nearest_first(vectors, lengths)[0])[0]]
        last = (lengths - 1)[None, :, None].expand(1, -1, self.size)
        return torch.cat(both, 2).gather(0, last)[0]


class Cnn(_Windowed):
    """Convolutions over neighbouring tokens, and the maximum over the window."""

    def __init__(self, config: Config, inputs: int) -> None:
        super().__init__(config.state_size)
        self.layers = nn.ModuleList(
            nn.Conv1d(
                self.size if layer else inputs, self.size, _FILTER_WIDTH, padding=_FILTER_WIDTH // 2
            )
            for layer in range(config.layers)
        )

    def read(self, vectors: Tensor, lengths: Tensor) -> Tensor:
        hidden, real = _nearest_first(vectors, lengths)
        mask = real.T[:, None].float()
        hidden = hidden.permute(1, 2, 0) * mask
        for layer in self.layers:
            hidden = layer(hidden).relu() * mask
        return hidden.max(2).values


class Transformer(_Windowed):
    """Positions count back from the dot, and the result is read at the token before it."""

    def __init__(self, config: Config, inputs: int) -> None:
        super().__init__(config.state_size)
        self.enter = nn.Linear(inputs, self.size)
        self.positions = nn.Parameter(
            torch.randn(config.context_tokens, self.size) * _POSITION_SCALE
        )
        self.layers = nn.ModuleList(_Block(self.size) for _ in range(config.layers))
        self.norm = nn.LayerNorm(self.size)

    def read(self, vectors: Tensor, lengths: Tensor) -> Tensor:
        turned, real = _nearest_first(vectors, lengths)
        hidden = self.enter(turned.transpose(0, 1)) + self.positions[: turned.size(0)]
        mask = torch.where(real.T[:, None, None], 0.0, _MASKED)
        for number, layer in enumerate(self.layers, 1):
            hidden = layer(hidden, mask, only_first=number == len(self.layers))
        encoding: Tensor = self.norm(hidden[:, 0])
        return encoding


class _Block(nn.Module):
    """PyTorch's own encoder layer exports with its length fixed."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self.head_size = size // ATTENTION_HEADS
        self.norm = nn.LayerNorm(size)
        self.query, self.key, self.value, self.out = (nn.Linear(size, size) for _ in range(4))
        self.feed = nn.Sequential(
            nn.LayerNorm(size), nn.Linear(size, 2 * size), nn.ReLU(), nn.Linear(2 * size, size)
        )

    def forward(self, hidden: Tensor, mask: Tensor, only_first: bool) -> Tensor:
        def heads(rows: Tensor) -> Tensor:
            return rows.reshape(rows.size(0), -1, ATTENTION_HEADS, self.head_size).transpose(1, 2)

        asking = slice(1 if only_first else None)
        normal = self.norm(hidden)
        attended = functional.scaled_dot_product_attention(
            heads(self.query(normal[:, asking])),
            heads(self.key(normal)),
            heads(self.value(normal)),
            mask,
        )
        hidden = hidden[:, asking] + self.out(attended.transpose(1, 2).flatten(2))
        result: Tensor = hidden + self.feed(hidden)
        return result


def _nearest_first(vectors: Tensor, lengths: Tensor) -> tuple[Tensor, Tensor]:
    """Each window reversed, and which of its [T, B] places hold a token."""
    places = lengths - 1 - torch.arange(vectors.size(0), device=lengths.device)[:, None]
    return vectors.gather(0, places.clamp(min=0)[:, :, None].expand_as(vectors)), places >= 0


def context_encoder(config: Config) -> ContextEncoder:
    inputs = config.token_size + config.receiver_bit
    kinds: dict[str, type[Gru | Lstm | BidirectionalGru | Cnn | Transformer]] = {
        "gru": Gru,
        "lstm": Lstm,
        "bigru": BidirectionalGru,
        "cnn": Cnn,
        "transformer": Transformer,
    }
    return kinds[config.context](config, inputs)
