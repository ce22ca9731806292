"""Saves a stage of training so that it can resume. Plain arrays, no pickle."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from dotrank_train.training.optimizer import Optimizer


@dataclass
class Progress:
    """How far a stage has come, and the best weights so far."""

    checks: int = 0
    best_check: int = 0
    best_loss: float = float("inf")
    best: dict[str, Tensor] = field(default_factory=dict)

    def note(self, loss: float, model: nn.Module) -> None:
        if loss < self.best_loss or not self.best:
            self.best_check, self.best_loss = self.checks, loss
            self.best = {name: value.clone() for name, value in model.state_dict().items()}


def save(file: Path, progress: Progress, model: nn.Module, optimizer: Optimizer) -> None:
    arrays = {f"model/{name}": value for name, value in model.state_dict().items()}
    arrays |= {f"best/{name}": value for name, value in progress.best.items()}
    arrays |= {f"optimizer/{name}": value for name, value in optimizer.state().items()}
    counters = np.array([progress.checks, progress.best_check, progress.best_loss])
    file.parent.mkdir(parents=True, exist_ok=True)
    partial = file.with_suffix(".partial.npz")
    plain = {name: value.cpu().numpy() for name, value in arrays.items()}
    np.savez(partial, counters=counters, **plain)
    partial.replace(file)


def restore(file: Path, model: nn.Module, optimizer: Optimizer) -> Progress:
    """Puts the model and optimizer back as they were saved, if they ever were."""
    if not file.exists():
        return Progress()
    with np.load(file, allow_pickle=False) as arrays:

        def under(prefix: str) -> dict[str, Tensor]:
            names = [name for name in arrays.files if name.startswith(prefix)]
            return {name.removeprefix(prefix): torch.from_numpy(arrays[name]) for name in names}

        model.load_state_dict(under("model/"))
        optimizer.restore(under("optimizer/"))
        checks, best_check, best_loss = arrays["counters"]
        return Progress(int(checks), int(best_check), float(best_loss), under("best/"))
