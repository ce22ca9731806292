"""Fits the gate for lines: one network for each next piece, and one for whole suggestions."""

import json
import math
import shutil
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from dotrank_train.data.java import Dotrank
from dotrank_train.gate import Gate
from dotrank_train.model.model_folder import Trained, export

# From this probability on a suggestion is shown. On the validation commits, nearly four in five
# are then wholly right.
LEAST_PROBABILITY = 0.75

# Of each project. Not tuned.
_LINES_FOR_PIECES = 1400
_LINES_FOR_ENDINGS = 1400
_HIDDEN_FOR_PIECES = 64
_HIDDEN_FOR_ENDINGS = 16
_EPOCHS = 8
_GROUPS_IN_A_BATCH = 256
_LEARNING_RATE = 5e-3
_WEIGHT_DECAY = 0.1


@dataclass(frozen=True)
class Rows:
    """What `LineEncoder` in Java wrote: M rows in groups, each group of one cursor or piece."""

    signal_names: list[str]
    kind_count: int
    starts: Tensor  # [groups + 1]
    right: Tensor  # [M]
    kinds: Tensor  # [M, slots]
    signals: Tensor  # [M, signals]

    @classmethod
    def read(cls, folders: Sequence[Path]) -> "Rows":
        described = json.loads((folders[0] / "rows.json").read_bytes())
        slots = described["slots"]
        width = 2 + slots + len(described["signals"])
        parts = [np.fromfile(folder / "rows.f4", ">f4").reshape(-1, width) for folder in folders]
        firsts = np.concatenate([np.diff(part[:, 0], prepend=-1) > 0 for part in parts] + [[True]])
        table = torch.from_numpy(np.concatenate(parts).astype(np.float32))
        return cls(
            described["signals"],
            described["kinds"],
            torch.from_numpy(np.flatnonzero(firsts)),
            table[:, 1],
            table[:, 2 : 2 + slots].long(),
            table[:, 2 + slots :],
        )

    def __len__(self) -> int:
        return len(self.starts) - 1

    def of_groups(self, groups: Tensor) -> tuple[Tensor, Tensor]:
        """Their rows, and for each row its group's place among them."""
        counts = self.starts[groups + 1] - self.starts[groups]
        place = torch.repeat_interleave(counts)
        within = torch.arange(len(place)) - (counts.cumsum(0) - counts)[place]
        return self.starts[groups][place] + within, place


class Perceptron(nn.Module):
    """`Perceptron` in Java runs it."""

    def __init__(self, rows: Rows, hidden: int) -> None:
        super().__init__()
        slots = rows.kinds.shape[1]
        self.offsets = torch.arange(slots) * rows.kind_count
        self.embeddings = nn.Parameter(torch.zeros(slots * rows.kind_count, hidden))
        self.first = nn.Linear(len(rows.signal_names), hidden)
        self.second = nn.Linear(hidden, hidden // 2)
        self.last = nn.Linear(hidden // 2, 1)

    def forward(self, kinds: Tensor, signals: Tensor) -> Tensor:
        """[M, slots], [M, signals] -> [M]"""
        embedded = functional.embedding_bag(kinds + self.offsets, self.embeddings, mode="sum")
        scores: Tensor = self.last(self.second((self.first(signals) + embedded).relu()).relu())
        return scores[:, 0]

    def stored(self) -> bytes:
        layers = (self.first, self.second, self.last)
        matrices = [self.embeddings, *(part for it in layers for part in (it.weight.T, it.bias))]
        return b"".join(it.detach().numpy().astype(">f4").tobytes() for it in matrices)


Loss = Callable[[Tensor, Tensor, Tensor], Tensor]
"""Summed over groups, from each row's score, whether it is right, and its group."""


def _one_or_none(scores: Tensor, right: Tensor, group: Tensor) -> Tensor:
    """A softmax over each group and "none of these", which scores 0."""
    totals = torch.ones(int(group.max()) + 1).index_add(0, group, scores.clamp(max=30).exp())
    return totals.log().sum() - (scores.clamp(max=30) * right).sum()


def _each_alone(scores: Tensor, right: Tensor, group: Tensor) -> Tensor:
    """A cursor counts the same however many endings it has."""
    weights = 1 / torch.bincount(group)[group]
    return functional.binary_cross_entropy_with_logits(scores, right, weights, reduction="sum")


def _trained(rows: Rows, hidden: int, loss: Loss, seed: int) -> Perceptron:
    torch.manual_seed(seed)
    network = Perceptron(rows, hidden)
    steps = _EPOCHS * math.ceil(len(rows) / _GROUPS_IN_A_BATCH)
    optimizer = torch.optim.AdamW(network.parameters(), _LEARNING_RATE, weight_decay=_WEIGHT_DECAY)
    schedule = torch.optim.lr_scheduler.LinearLR(optimizer, 1, 0, steps)
    for _ in range(_EPOCHS if len(rows) else 0):
        for groups in torch.randperm(len(rows)).split(_GROUPS_IN_A_BATCH):  # type: ignore[no-untyped-call]
            optimizer.zero_grad()
            torch.autograd.backward(_loss_of(network, rows, groups, loss) / _GROUPS_IN_A_BATCH)
            optimizer.step()
            schedule.step()
    return network.requires_grad_(False)


def _loss_of(network: Perceptron, rows: Rows, groups: Tensor, loss: Loss) -> Tensor:
    chosen, group = rows.of_groups(groups)
    return loss(network(rows.kinds[chosen], rows.signals[chosen]), rows.right[chosen], group)


def fitted(
    dotrank: Dotrank,
    model: Trained,
    for_pieces: Sequence[Path],
    for_endings: Sequence[Path],
    work: Path,
) -> Gate:
    """The second network learns from what the first suggests, so it takes other projects."""

    def rows(gate: Gate | None, folders: Sequence[Path], lines: int) -> Rows:
        shutil.rmtree(work, ignore_errors=True)
        export(replace(model, gate=gate), "unfinished", {}, work / "model")
        dotrank.run("encode-lines", work / "model", work / "rows", *folders, f"--lines={lines}")
        return Rows.read([work / "rows" / folder.name for folder in folders])

    def described(rows: Rows, hidden: int) -> dict[str, object]:
        return {"signals": rows.signal_names, "hidden": hidden, "examples": len(rows)}

    seed = model.config.seed
    pieces = rows(None, for_pieces, _LINES_FOR_PIECES)
    first = _trained(pieces, _HIDDEN_FOR_PIECES, _one_or_none, seed).stored()
    description = {
        "leastProbability": LEAST_PROBABILITY,
        "pieces": described(pieces, _HIDDEN_FOR_PIECES),
    }
    endings = rows(_with_open_ends(description, first, pieces), for_endings, _LINES_FOR_ENDINGS)
    second = _trained(endings, _HIDDEN_FOR_ENDINGS, _each_alone, seed).stored()
    print(f"Fitted on {len(pieces):,} pieces and {len(endings):,} suggestions", file=sys.stderr)
    return Gate(description | {"endings": described(endings, _HIDDEN_FOR_ENDINGS)}, first + second)


def _with_open_ends(description: dict[str, object], weights: bytes, pieces: Rows) -> Gate:
    """A gate whose second network is all zeros, and so gives every ending even odds."""
    slots, hidden = 2, 2
    zeros = slots * pieces.kind_count * hidden + hidden + (hidden + 1) + 2
    return Gate(
        description | {"endings": {"signals": [], "hidden": hidden}}, weights + bytes(4 * zeros)
    )
