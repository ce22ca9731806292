"""Times a model's network in PyTorch, one dot at a time, as the paper timed its models."""

import statistics
import time
from pathlib import Path

import torch

from dotrank_train.model import model_folder
from dotrank_train.model.onnx_graph import OneDot, example_input

_RUNS = 500  # A few seconds, so that the slow first runs do not move the median.


@torch.inference_mode()
def milliseconds(model: Path, candidates: int) -> float:
    """The median."""
    trained = model_folder.load(model)
    network = OneDot(trained.ranker).eval()
    dot = example_input(trained.ranker, trained.inputs, trained.config.context_tokens, candidates)
    times = []
    for _ in range(_RUNS):
        started = time.perf_counter()
        network(*dot)
        times.append(time.perf_counter() - started)
    return 1000 * statistics.median(times)
