"""Lets a new model start from the weights of one that read fewer signals."""

import torch

from dotrank_train.model.config import Config
from dotrank_train.model.inputs import Inputs
from dotrank_train.model.model_folder import Trained
from dotrank_train.model.network import Ranker

_SIGNAL_WEIGHTS = "head.signals.weight"


def widened(earlier: Trained, config: Config, inputs: Inputs) -> Ranker:
    """It scores as the earlier model does: the weights of the new signals are 0."""
    weights = dict(earlier.ranker.state_dict())
    known = weights[_SIGNAL_WEIGHTS]  # [hidden, the earlier signals]
    column = {name: number for number, name in enumerate(earlier.inputs.signals)}
    nothing = torch.zeros(len(known))
    columns = [known[:, column[name]] if name in column else nothing for name in inputs.signals]
    ranker = Ranker(config, inputs)
    ranker.load_state_dict(weights | {_SIGNAL_WEIGHTS: torch.stack(columns, 1)})
    return ranker.requires_grad_(False)
