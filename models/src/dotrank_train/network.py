"""The network: the BPE-GRU of Svyatkovskiy et al., and a head that weighs it against signals."""

from fnmatch import fnmatch

import torch
from torch import Tensor, nn
from torch.nn import functional

from dotrank_train.batches import Batch
from dotrank_train.config import Config

_SIGNAL_SCALE = 1 / 32


class Base(nn.Module):
    """One table embeds context, cues and candidates; a candidate's score is a dot product."""

    def __init__(self, config: Config, pieces: int, cues: int) -> None:
        super().__init__()
        token, state = config.token_size, config.state_size
        self.table = nn.Parameter(torch.randn(pieces, token) * 0.1)
        self.norm = nn.LayerNorm(token)
        self.gru = nn.GRU(token, state)
        self.cues = nn.Linear(cues * token, state)
        self.mix = nn.Linear(2 * state, 2 * state)
        self.query = nn.Linear(2 * state, token)
        self.dropout = nn.Dropout(config.dropout)
        self.reads_context = float("gru" not in config.without)
        self.reads_cues = float("cues" not in config.without)

    def embed(self, pieces: Tensor) -> Tensor:
        """[tokens, P] -> [tokens, token_size]. A served table has half precision."""
        if self.training:  # The same maximum, faster, by an operator that ONNX lacks.
            greatest = functional.embedding_bag(pieces, self.table, mode="max")
        else:
            greatest = functional.embedding(pieces, self.table).float().max(1).values
        vectors: Tensor = self.norm(greatest)
        return vectors

    def summary(self, state: Tensor, cues: Tensor) -> Tensor:
        """[B, state_size], [B, cues, token_size] -> [B, 2 * state_size]"""
        read = torch.tanh(self.cues(cues.flatten(1)))
        both = torch.cat([state * self.reads_context, read * self.reads_cues], 1)
        summary: Tensor = self.dropout(both + functional.relu(self.mix(both)))
        return summary


class Head(nn.Module):
    """Scores each candidate from its signals, the base's product and the dot's summary.

    It must not look at the other candidates. In training they are a sample that always holds the
    wanted one, and a network that sees the sample learns to tell which one that is.
    """

    def __init__(self, config: Config, signals: int) -> None:
        super().__init__()
        hidden = config.hidden_size
        self.signals = nn.Linear(signals, hidden)
        self.candidate = nn.Linear(config.token_size + 1, hidden, bias=False)
        self.summary = nn.Linear(2 * config.state_size, 2 * hidden)
        self.middle = nn.Linear(hidden, hidden // 2)
        self.last = nn.Linear(hidden // 2, hidden // 2)
        self.out = nn.Linear(hidden // 2, 2)

    def forward(
        self, summary: Tensor, candidates: Tensor, product: Tensor, signals: Tensor
    ) -> Tensor:
        """[B, 2 * state_size], then [B, N, ...] -> [B, N]"""
        gate, shift = self.summary(summary)[:, None].chunk(2, 2)
        hidden = torch.addcmul(shift, self.signals(signals), 2 * torch.sigmoid(gate))
        hidden += self.candidate(torch.cat([candidates, product[:, :, None] / 4], 2))
        middle = self.middle(hidden.relu_()).relu_()
        offset, trust = self.out(middle + self.last(middle).relu_()).unbind(2)
        scores: Tensor = offset + product * 2 * torch.sigmoid(trust)
        return scores


class Ranker(nn.Module):
    temperature: Tensor

    def __init__(self, config: Config, pieces: int, signal_names: list[str], cues: int) -> None:
        super().__init__()
        self.columns = [
            column
            for column, name in enumerate(signal_names)
            if not any(fnmatch(name, pattern) for pattern in config.without)
        ]
        self.base = Base(config, pieces, cues)
        self.head = Head(config, len(self.columns))
        self.blind = config.blind
        self.sighted = float("embeddings" not in config.without)
        self.register_buffer("temperature", torch.ones(()))

    def forward(self, batch: Batch) -> Tensor:
        """The score of each candidate: [B, N]."""
        vectors = self.base.embed(batch.pieces)
        state = torch.zeros(len(batch.target), self.base.gru.hidden_size)
        if self.base.reads_context:
            states, _ = self.base.gru(functional.embedding(batch.chunks.T, vectors))
            state = states[batch.step_of_dot, batch.chunk_of_dot]
        summary = self.base.summary(state, functional.embedding(batch.cues, vectors))
        seen = torch.full((len(summary), 1), self.sighted)
        if self.training:
            seen = seen * (torch.rand_like(seen) >= self.blind)
        signals = batch.signals
        if len(self.columns) < signals.shape[2]:
            signals = signals[:, :, self.columns]
        candidates = functional.embedding(batch.candidates, vectors)
        return self.score(summary, seen, candidates, signals.float())

    def score(self, summary: Tensor, seen: Tensor, candidates: Tensor, signals: Tensor) -> Tensor:
        """What training and serving share. `seen` is [B, 1]: 0 hides a dot's embeddings."""
        candidates = candidates * seen[:, :, None]
        product = (candidates @ self.base.query(summary)[:, :, None])[:, :, 0] / 4
        scores: Tensor = self.head(summary * seen, candidates, product, signals * _SIGNAL_SCALE)
        return scores / self.temperature


def logits(batch: Batch, scores: Tensor) -> Tensor:
    """[B, 1 + N]. Column 0 is "none of these": it scores 0, and only guesses have it."""
    none = torch.where(batch.guessing, 0.0, -torch.inf)
    return torch.cat([none[:, None], scores + batch.log_weights], 1)
