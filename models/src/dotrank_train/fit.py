"""Trains the network in two stages, each with early stopping, and calibrates it."""

import math
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from dotrank_train import checkpoint
from dotrank_train.batches import Batches
from dotrank_train.config import Config
from dotrank_train.measure import mean_loss, measure, predictions
from dotrank_train.network import Ranker, logits
from dotrank_train.optimizer import Optimizer

_WARM_UP = 0.03


@dataclass(frozen=True)
class _Stage:
    name: str
    trained: nn.Module
    data: Batches
    epochs: float
    learning_rate: float
    share_of_files: float = 1.0


def fit(
    config: Config,
    pieces: int,
    base: Batches,
    head: Batches | None,
    validation: Batches,
    checkpoints: Path,
) -> Ranker:
    """The head is fitted again on `head`: on projects that the base has memorised, it would learn
    to trust the base too much."""
    torch.manual_seed(config.seed)
    ranker = Ranker(config, pieces, base.dots.signal_names, len(base.dots.cue_names))
    stages = [
        _Stage("base", ranker, base, config.epochs, config.learning_rate, config.share_of_files)
    ]
    if head is not None and config.head_epochs > 0:
        stages.append(
            _Stage("head", ranker.head, head, config.head_epochs, config.head_learning_rate)
        )
    for stage in stages:
        ranker.requires_grad_(False)
        stage.trained.requires_grad_(True)
        _train(config, ranker, stage, validation, checkpoints / f"{stage.name}.npz")
    ranker.requires_grad_(False)
    # The export stores the table in half precision, so calibrate and measure what it will hold.
    ranker.base.table.copy_(ranker.base.table.half())
    predicted = predictions(ranker, validation, config.context_tokens)
    ranker.temperature.fill_(
        min((t / 100 for t in range(70, 151)), key=lambda t: mean_loss(predicted, t))
    )
    return ranker


def _train(config: Config, ranker: Ranker, stage: _Stage, validation: Batches, file: Path) -> None:
    random = np.random.default_rng(config.seed)
    epochs = math.ceil(stage.epochs)
    steps = [
        chunks
        for _ in range(epochs)
        for chunks in stage.data.epoch(random, config.chunks_in_a_batch, stage.share_of_files)
    ]
    steps = steps[: math.ceil(len(steps) * stage.epochs / epochs)]
    # Batches differ in how many dots they hold, and every dot is to count the same.
    usual_dots = float(np.mean([chunks[:, 2].sum() for chunks in steps]))
    rounds = np.array_split(np.arange(len(steps)), min(config.checks, len(steps)))

    optimizer = Optimizer(list(stage.trained.parameters()), ranker.base.table, config.weight_decay)
    progress = checkpoint.restore(file, ranker, optimizer)
    while progress.checks < len(rounds) and progress.checks - progress.best_check < config.patience:
        started = time.monotonic()
        # Seeded for each round, so that a resumed run ends as an unbroken one would.
        torch.manual_seed(config.seed * 1000 + progress.checks)
        ranker.train()
        losses = []
        for step in rounds[progress.checks]:
            done = (step + 0.5) / len(steps)
            rate = stage.learning_rate * min(done / _WARM_UP, (1 - done) / (1 - _WARM_UP))
            batch = stage.data.batch(steps[step])
            table = logits(batch, ranker(batch))
            loss = functional.cross_entropy(table, batch.target + 1, reduction="sum") / usual_dots
            optimizer.step(loss, rate)
            losses.append(loss.item())
        result = measure(ranker, validation, config.context_tokens)
        progress.checks += 1
        if result.loss < progress.best_loss:
            progress.best_check, progress.best_loss = progress.checks, result.loss
            progress.best = {name: value.clone() for name, value in ranker.state_dict().items()}
        checkpoint.save(file, progress, ranker, optimizer)
        print(
            f"{stage.name} {progress.checks}/{len(rounds)}, {time.monotonic() - started:.0f} s: "
            f"training loss {np.mean(losses):.4f}; validation {result}",
            file=sys.stderr,
            flush=True,
        )
    ranker.load_state_dict(progress.best)
