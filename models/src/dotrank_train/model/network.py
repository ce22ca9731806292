"""The network: the framework of Svyatkovskiy et al., and a head that weighs it against signals."""

from collections.abc import Collection
from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from dotrank_train.model.batch import Batch
from dotrank_train.model.config import Config
from dotrank_train.model.context_encoders import context_encoder
from dotrank_train.model.inputs import Inputs
from dotrank_train.model.token_encoders import token_encoder

# Brings a signal's byte into the range 0 to 8. Stored weights depend on it.
_SIGNAL_SCALE = 1 / 32

# Damps the dot product, as attention does, so that training starts from a flatter softmax. Stored
# weights depend on it. Not tuned.
_PRODUCT_DIVISOR = 4

# Puts the names that a vocabulary model does not know behind all that it knows.
_UNKNOWN_MEMBER = -100.0


class Base(nn.Module):
    """One encoder embeds context, cues and candidates; a candidate's score is a dot product."""

    def __init__(self, config: Config, inputs: Inputs) -> None:
        super().__init__()
        self.tokens = token_encoder(config, len(inputs.splitter))
        self.context = context_encoder(config)
        self.size = self.context.size
        self.cues: nn.Linear | None = None
        if inputs.cues:
            self.size += config.state_size
            self.cues = nn.Linear(len(inputs.cues) * config.token_size, config.state_size)
            self.mix = nn.Linear(self.size, self.size)
        self.query = nn.Linear(self.size, config.token_size)
        self.bias = nn.Parameter(torch.zeros(len(inputs.members) + 1)) if inputs.members else None
        self.dropout = nn.Dropout(config.dropout)
        self.reads_context = float("context" not in config.without)
        self.reads_cues = float("cues" not in config.without)

    def summary(self, context: Tensor, cues: Tensor) -> Tensor:
        """[B, context.size], [B, cues, token_size] -> [B, size]"""
        summary = context * self.reads_context
        if self.cues is not None:
            read = torch.tanh(self.cues(cues.flatten(1)))
            both = torch.cat([summary, read * self.reads_cues], 1)
            summary = both + functional.relu(self.mix(both))
        dropped: Tensor = self.dropout(summary)
        return dropped

    def product(self, summary: Tensor, candidates: Tensor, members: Tensor) -> Tensor:
        """[B, size], [B, N, token_size], [B, N] -> [B, N]. Or all dots share [N, ...] and [N]."""
        query = self.query(summary)
        shared = candidates.dim() == 2
        product = query @ candidates.T if shared else (candidates @ query[:, :, None])[:, :, 0]
        scaled: Tensor = product / _PRODUCT_DIVISOR
        return scaled if self.bias is None else scaled + self.bias[members.long()]


class Head(nn.Module):
    """Scores each candidate from its signals, the base's product and the dot's summary.

    It must not look at the other candidates. In training they are a sample that always holds the
    wanted one, and a network that sees the sample learns to tell which one that is.
    """

    def __init__(self, config: Config, summary: int, signals: int) -> None:
        super().__init__()
        hidden = config.hidden_size
        half = (hidden + 1) // 2
        self.signals = nn.Linear(signals, hidden) if signals else None
        self.candidate = nn.Linear(config.token_size + 1, hidden, bias=False)
        self.summary = nn.Linear(summary, 2 * hidden)
        self.middle = nn.Linear(hidden, half)
        self.last = nn.Linear(half, half)
        self.out = nn.Linear(half, 2)

    def forward(
        self, summary: Tensor, candidates: Tensor, product: Tensor, signals: Tensor
    ) -> Tensor:
        """[B, base.size], then [B, N, ...] -> [B, N]"""
        # Twice a sigmoid is 1 at 0, so an untrained gate, or trust, changes nothing.
        gate, shift = self.summary(summary)[:, None].chunk(2, 2)
        if self.signals is not None:
            shift = torch.addcmul(shift, self.signals(signals), 2 * torch.sigmoid(gate))
        hidden = (
            self.candidate(torch.cat([candidates, product[:, :, None] / _PRODUCT_DIVISOR], 2))
            + shift
        )
        middle = self.middle(hidden.relu_()).relu_()
        offset, trust = self.out(middle + self.last(middle).relu_()).unbind(2)
        scores: Tensor = offset + product * 2 * torch.sigmoid(trust)
        return scores


@dataclass(frozen=True)
class Reading:
    vectors: Tensor  # [U, token_size], of the batch's tokens
    summary: Tensor  # [B, base.size]
    product: Tensor  # [B, N], the base's own scores
    scores: Tensor  # [B, N]


class Ranker(nn.Module):
    """Its parameters' names are part of a model folder: fine-tuning finds them by those."""

    temperature: Tensor
    offset: Tensor
    when_fresh: Tensor
    vocabulary: Tensor

    def __init__(
        self, config: Config, inputs: Inputs, from_occurrences: Collection[str] = ()
    ) -> None:
        """In training, the signals in `from_occurrences` are 0 at a share `fresh` of the dots."""
        super().__init__()
        self.config = config
        self.base = Base(config, inputs)
        self.head = Head(config, self.base.size, len(inputs.signals)) if config.signals else None
        self.sighted = float("embeddings" not in config.without)
        self.register_buffer("temperature", torch.ones(()))
        self.register_buffer("offset", torch.zeros(()))
        kept = [name not in from_occurrences for name in inputs.signals]
        self.register_buffer("when_fresh", torch.tensor(kept, dtype=torch.bool), persistent=False)
        members = torch.from_numpy(inputs.rows(inputs.members))
        self.register_buffer("vocabulary", members, persistent=False)

    @property
    def device(self) -> torch.device:
        return self.temperature.device

    def forward(self, batch: Batch) -> Tensor:
        """The score of each candidate: [B, N]."""
        return self.read(batch).scores

    def read(self, batch: Batch) -> Reading:
        vectors = self.base.tokens(batch.pieces)
        cues = functional.embedding(batch.cues, vectors)
        summary = self.base.summary(self._context(batch, vectors), cues)
        seen = summary.new_full((len(summary), 1), self.sighted)
        signals = batch.signals
        if self.training and self.head is not None:
            lot = torch.rand_like(seen)
            seen = seen * (lot >= self.config.blind)
            signals = signals * (self.when_fresh | (lot < 1 - self.config.fresh))[:, None]
        candidates = functional.embedding(batch.candidates, vectors) * seen[:, :, None]
        product = self.base.product(summary, candidates, batch.members)
        scores = self.score(summary * seen, candidates, product, signals, batch.members)
        return Reading(vectors, summary, product, scores)

    def _context(self, batch: Batch, vectors: Tensor) -> Tensor:
        if not self.base.reads_context:
            return vectors.new_zeros(len(batch.target), self.base.context.size)
        tokens = functional.embedding(batch.chunks.T, vectors)
        if self.config.receiver_bit:
            receivers = batch.chunks[batch.chunk_of_dot, batch.step_of_dot - 1]
            tokens = torch.cat([tokens, (receivers == batch.chunks.T)[:, :, None]], 2)
        context: Tensor = self.base.context(tokens, batch.chunk_of_dot, batch.step_of_dot)
        return context

    def score(
        self, summary: Tensor, candidates: Tensor, product: Tensor, signals: Tensor, members: Tensor
    ) -> Tensor:
        """What training and serving share. The signals are bytes."""
        scores = product
        if self.head is not None:
            scores = self.head(summary, candidates, product, signals.float() * _SIGNAL_SCALE)
        if self.base.bias is not None and not self.training:
            scores = scores + _UNKNOWN_MEMBER * (members == 0).float()
        return (scores + self.offset) / self.temperature

    def over_vocabulary(self, summary: Tensor) -> Tensor:
        """The base's score of every member of a fixed vocabulary: [B, members]."""
        numbers = torch.arange(1, len(self.vocabulary) + 1, device=self.device)
        return self.base.product(summary, self.base.tokens(self.vocabulary), numbers)


def logits(batch: Batch, scores: Tensor) -> Tensor:
    """[B, 1 + N]. Column 0 is "none of these": it scores 0, and only open lists have it."""
    none = torch.where(batch.open, 0.0, -torch.inf)
    return torch.cat([none[:, None], scores + batch.log_weights], 1)
