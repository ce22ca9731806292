"""Names a training run by all that decides its weights, so that no stale result is reused."""

import hashlib
import json
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

from dotrank_train.model.config import Config
from dotrank_train.model.inputs import Inputs
from dotrank_train.model.network import Ranker
from dotrank_train.training.fit import Data

_SOURCE = Path(__file__).parents[1]


def of_data_and_code(data: Data) -> str:
    """What all runs on this data share. Whole packages count, so that no module is forgotten."""
    splits = [dots and dots.digest for dots in (data.base, data.head, data.validation)]
    libraries = [version(name) for name in ("numpy", "tokenizers", "torch")]
    digest = hashlib.sha256(json.dumps([splits, libraries]).encode())
    for package in ("model", "training"):
        for module in sorted((_SOURCE / package).rglob("*.py")):
            digest.update(module.read_bytes())
    return digest.hexdigest()[:16]


def of_run(config: Config, inputs: Inputs, data: Data, start: Ranker | None) -> str:
    """Differs whenever a checkpoint would not be a step on the way to this model."""
    # These act after the last checkpoint.
    before_export = replace(config, quantise=False, star_probability=1, first_star_probability=1)
    digest = hashlib.sha256(repr((before_export, inputs.stored(), of_data_and_code(data))).encode())
    for weights in start.state_dict().values() if start else ():
        digest.update(weights.numpy().tobytes())
    return digest.hexdigest()[:16]
