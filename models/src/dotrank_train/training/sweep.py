"""Random search over sizes and learning rates, on Ray Tune."""

import os
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import torch

from dotrank_train.cluster import ATTEMPTS, connected, ray, tune
from dotrank_train.data import csv_file
from dotrank_train.errors import TrainingError
from dotrank_train.model.config import Config
from dotrank_train.model.onnx_graph import graph_of
from dotrank_train.training import fingerprint
from dotrank_train.training.batches import Batches
from dotrank_train.training.fit import Data, best_device, fit
from dotrank_train.training.metrics import among_the_providers_candidates
from dotrank_train.training.vocabulary import choose_inputs, learn_splitter

# Around the shipped model's settings. The bounds are not tuned.
_SPACE = {
    "pieces": tune.qloguniform(1000, 32_000, 500),
    "token_size": tune.choice([32, 48, 64, 96, 128, 192]),
    "state_size": tune.choice([32, 64, 96, 128, 192, 256]),
    "hidden_size": tune.choice([64, 96, 160, 256]),
    "learning_rate": tune.loguniform(5e-4, 1.5e-2),
}
_FIGURES = ("recall1", "recall5", "mrr", "size_mb")
_COLUMNS = (*_FIGURES, "settings", "examples")


def draw(usual: Config, fixed: Mapping[str, Any], count: int) -> list[Config]:
    """Seeded, and a longer sweep begins with the trials of a shorter one."""
    random = np.random.default_rng(usual.updated(fixed).seed)
    configs = []
    for _ in range(count):
        drawn = {name: domain.sample(random_state=random) for name, domain in _SPACE.items()}
        rate = float(f"{drawn.pop('learning_rate'):.2g}")
        sizes = {name: int(value) for name, value in drawn.items()}
        configs.append(usual.updated({**sizes, "learning_rate": rate, **fixed}))
    return list(dict.fromkeys(configs))


def sweep(configs: list[Config], data: Data, out: Path, address: str | None) -> Config:
    """Runs the trials that `out`/trials.csv lacks for this data and code, and writes best.toml."""
    file = out / "trials.csv"
    rows = csv_file.read(file)
    if rows and tuple(rows[0]) != _COLUMNS:
        raise TrainingError(f"{file} is not from a sweep; name another folder with --out")
    stamp = fingerprint.of_data_and_code(data)

    def row_of(config: Config) -> csv_file.Row | None:
        key = (" ".join(config.assignments()), stamp)
        return next((row for row in rows if (row["settings"], row["examples"]) == key), None)

    class Recorder(tune.Callback):  # type: ignore[misc]
        def on_trial_result(self, result: dict[str, Any], **_: Any) -> None:
            settings = " ".join(pending[result["config"]["number"]].assignments())
            if "fault" in result:
                faults.append(f"{settings}: {result['fault']}")
                return
            figures = {name: f"{result[name]:.4f}" for name in _FIGURES}
            rows.append({**figures, "settings": settings, "examples": stamp})
            csv_file.write(file, _COLUMNS, rows)
            print(f"MRR {figures['mrr']} with {settings}", file=sys.stderr)

    faults: list[str] = []
    pending = [config for config in configs if row_of(config) is None]
    if pending:
        csv_file.write(file, _COLUMNS, rows)
        with connected(address), tempfile.TemporaryDirectory(prefix="dotrank-tune-") as storage:
            os.environ["TUNE_DISABLE_AUTO_CALLBACK_LOGGERS"] = "1"
            # Tune would swallow Ctrl-C, and report the trials so far as the sweep's result.
            os.environ["TUNE_DISABLE_SIGINT_HANDLER"] = "1"
            needs = {"cpu": 1, "gpu": 1 if ray.cluster_resources().get("GPU") else 0}
            trial = tune.with_parameters(_trial, configs=pending, data=data)
            results = tune.Tuner(
                tune.with_resources(trial, needs),
                param_space={"number": tune.grid_search(list(range(len(pending))))},
                run_config=tune.RunConfig(
                    storage_path=storage,
                    callbacks=[Recorder()],
                    failure_config=tune.FailureConfig(max_failures=ATTEMPTS - 1),
                    verbose=0,
                ),
            ).fit()
            faults += [str(error).strip().splitlines()[-1] for error in results.errors]
    finished = {config: float(row["mrr"]) for config in configs if (row := row_of(config))}
    if not finished:
        raise TrainingError(f"every trial failed; the first said: {faults[0]}")
    for fault in faults:
        print(f"A trial failed, and the same command tries it again: {fault}", file=sys.stderr)
    best = max(finished, key=finished.__getitem__)
    lines = best.assignments(but_defaults=False)
    (out / "best.toml").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return best


def _trial(drawn: dict[str, int], configs: list[Config], data: Data) -> dict[str, object]:
    """Gets its examples through Ray, so nodes need no shared disk."""
    torch.set_num_threads(1)
    config = configs[drawn["number"]]
    try:
        inputs = choose_inputs(config, learn_splitter(config, data.base), data.base)
        with tempfile.TemporaryDirectory(prefix="dotrank-trial-") as checkpoints:
            ranker = fit(config, inputs, data, Path(checkpoints), device=best_device())
    except TrainingError as error:
        return {"fault": str(error)}  # It would fail again, unlike a worker that died.
    scores = among_the_providers_candidates(ranker, Batches(data.validation, inputs))
    return {**vars(scores), "size_mb": len(graph_of(ranker, inputs)) / 1e6}
