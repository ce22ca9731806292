"""Trains the network in two stages, each with early stopping, and calibrates it."""

import math
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from dotrank_train.data.arrays import Dots
from dotrank_train.errors import TrainingError
from dotrank_train.model.config import Config
from dotrank_train.model.inputs import Inputs
from dotrank_train.model.network import Ranker
from dotrank_train.training import checkpoint
from dotrank_train.training.batches import Batches
from dotrank_train.training.losses import loss
from dotrank_train.training.metrics import mean_loss, measure, predictions
from dotrank_train.training.optimizer import Optimizer

# The share of the steps in which the learning rate rises; then it falls linearly to 0. Not tuned.
_WARM_UP = 0.03

# The grids that calibration searches: 0.7 to 2, and -20 to 10. Their bounds are not tuned.
_TEMPERATURES = [fiftieths / 50 for fiftieths in range(35, 101)]
_OFFSETS = [halves / 2 for halves in range(-40, 21)]


@dataclass(frozen=True)
class _Stage:
    name: str
    trained: nn.Module
    data: Batches
    epochs: float
    learning_rate: float
    share_of_files: float = 1.0
    may_keep_its_start: bool = False


@dataclass(frozen=True)
class Data:
    base: Dots
    validation: Dots
    head: Dots | None = None
    """The head is fitted again on these. On projects that the base has memorised, it would learn to
    trust the base too much."""


def fit(
    config: Config,
    inputs: Inputs,
    data: Data,
    checkpoints: Path,
    start: Ranker | None = None,
    device: str = "cpu",
    start_is_trained: bool = True,
) -> Ranker:
    """From random weights, or from those of `start`. Trained ones win unless they are beaten."""
    torch.manual_seed(config.seed)
    ranker = Ranker(config, inputs, data.base.signals_from_occurrences)
    if start is not None:
        ranker.load_state_dict(start.state_dict())
        ranker.temperature.fill_(1)
        ranker.offset.fill_(0)
    ranker.to(device)
    validation = Batches(data.validation, inputs)
    base = Batches(data.base, inputs)
    share = config.share_of_files
    may_keep = start is not None and start_is_trained
    stages = [_Stage("base", ranker, base, config.epochs, config.learning_rate, share, may_keep)]
    if data.head is not None and ranker.head is not None and config.head_epochs > 0:
        head = Batches(data.head, inputs)
        stages.append(
            _Stage("head", ranker.head, head, config.head_epochs, config.head_learning_rate)
        )
    for stage in stages:
        ranker.requires_grad_(False)
        stage.trained.requires_grad_(True)
        best = _train(config, ranker, stage, validation, checkpoints / f"{stage.name}.npz")
        if stage is not stages[-1]:
            # The last weights know the most, and score worse mainly because the head trusts them
            # too much, which the next stage mends. Their mean with the best has beaten both.
            best = {name: (best[name] + last) / 2 for name, last in ranker.state_dict().items()}
        ranker.load_state_dict(best)
    ranker.requires_grad_(False).cpu()
    # Before calibrating and measuring, so that both are of what will be served.
    if config.quantise:
        ranker.base.tokens.quantise()
    _calibrate(config, ranker, validation)
    return ranker


def best_device() -> str:
    return "cuda" if torch.cuda.is_available() else "cpu"


def _calibrate(config: Config, ranker: Ranker, validation: Batches) -> None:
    predicted = predictions(ranker, validation)
    offset = 0.0
    if not config.signals and not config.learns_from_lists:
        # It has never met "none of these", which guesses are weighed against.
        offset = min(_OFFSETS, key=lambda o: mean_loss(predicted, 1, o))
    ranker.temperature.fill_(min(_TEMPERATURES, key=lambda t: mean_loss(predicted, t, offset)))
    ranker.offset.fill_(offset)


def _train(
    config: Config, ranker: Ranker, stage: _Stage, validation: Batches, file: Path
) -> dict[str, Tensor]:
    """Leaves the ranker with its last weights, and returns the best."""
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

    table = ranker.base.tokens.table
    optimizer = Optimizer(list(stage.trained.parameters()), table, config.weight_decay)
    progress = checkpoint.restore(file, ranker, optimizer)
    if stage.may_keep_its_start and not progress.best:
        progress.note(measure(ranker, validation).loss, ranker)
    while progress.checks < len(rounds) and progress.checks - progress.best_check < config.patience:
        started = time.monotonic()
        # Seeded for each round, so that a resumed run ends as an unbroken one would.
        torch.manual_seed(config.seed * 1000 + progress.checks)
        ranker.train()
        losses = []
        for step in rounds[progress.checks]:
            done = (step + 0.5) / len(steps)
            rate = stage.learning_rate * min(done / _WARM_UP, (1 - done) / (1 - _WARM_UP))
            if config.needs_windows:
                batch = stage.data.apart(steps[step], config.context_tokens)
            else:
                batch = stage.data.batch(steps[step])
            mean = loss(ranker, batch.to(ranker.device)) / usual_dots
            optimizer.step(mean, rate)
            losses.append(mean.item())
            if not math.isfinite(losses[-1]):
                raise TrainingError("training diverged; lower the setting learning_rate")
        result = measure(ranker, validation)
        progress.checks += 1
        progress.note(result.loss, ranker)
        checkpoint.save(file, progress, ranker, optimizer)
        print(
            f"{stage.name} {progress.checks}/{len(rounds)}, {time.monotonic() - started:.0f} s: "
            f"training loss {np.mean(losses):.4f}; validation {result}",
            file=sys.stderr,
            flush=True,
        )
    if progress.best_check == 0:
        print("No step beat the starting weights, so those are kept.", file=sys.stderr)
    return progress.best
