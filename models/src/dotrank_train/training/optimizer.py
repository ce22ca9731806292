"""Muon for the network's matrices, and AdamW for the table and everything small."""

from collections.abc import Sequence

import torch
from torch import Tensor, nn

# These three are Muon's published values, and the defaults of torch.optim.Muon.
_MOMENTUM = 0.95
_NEWTON_SCHULZ = (3.4445, -4.7750, 2.0315)
_NEWTON_SCHULZ_STEPS = 5

# A shorter memory than AdamW's default of 0.999, as suits short runs. Not tuned.
_ADAM_BETAS = (0.9, 0.99)
# Keeps one odd batch from undoing many steps. Not tuned.
_MAX_GRADIENT_NORM = 2.0

# A matrix's step, as a multiple of the learning rate, in the root mean square of its entries.
# No measurement of this value or the next is on record.
_MATRIX_STEP = 0.4
# Larger steps need more decay than the table's to keep the weights as small.
_MATRIX_DECAY = 4.0


class Optimizer:
    """Muon steps along the nearest orthogonal matrix to the momentum. The signals are strongly
    correlated, and it learns from them in far fewer steps than AdamW.

    PyTorch's own Muon computes in bfloat16, which most processors only emulate.
    """

    def __init__(self, parameters: Sequence[nn.Parameter], table: Tensor, decay: float) -> None:
        def is_matrix(parameter: Tensor) -> bool:
            return parameter is not table and parameter.dim() == 2 and min(parameter.shape) > 2

        self._decay = decay
        self._parameters = parameters
        self._momenta = [(p, torch.zeros_like(p)) for p in parameters if is_matrix(p)]
        others = [p for p in parameters if not is_matrix(p)]
        self._adam = torch.optim.AdamW(
            [
                {"params": [p for p in others if p.dim() > 1], "weight_decay": decay},
                {"params": [p for p in others if p.dim() <= 1], "weight_decay": 0.0},
            ],
            betas=_ADAM_BETAS,
            fused=True,
        )

    def step(self, loss: Tensor, learning_rate: float) -> None:
        for parameter in self._parameters:
            parameter.grad = None
        torch.autograd.backward(loss)
        nn.utils.clip_grad_norm_(self._parameters, _MAX_GRADIENT_NORM)
        for group in self._adam.param_groups:
            group["lr"] = learning_rate
        self._adam.step()
        step = learning_rate * _MATRIX_STEP
        with torch.no_grad():
            for matrix, momentum in self._momenta:
                if matrix.grad is not None:
                    momentum.lerp_(matrix.grad, 1 - _MOMENTUM)
                    direction = _orthogonal(matrix.grad.lerp(momentum, _MOMENTUM))
                    matrix.mul_(1 - learning_rate * self._decay * _MATRIX_DECAY)
                    matrix.sub_(direction, alpha=step * max(matrix.shape) ** 0.5)

    def state(self) -> dict[str, Tensor]:
        state = {f"muon/{index}": momentum for index, (_, momentum) in enumerate(self._momenta)}
        for index, values in self._adam.state_dict()["state"].items():
            state |= {f"adam/{index}/{name}": value for name, value in values.items()}
        return state

    def restore(self, state: dict[str, Tensor]) -> None:
        adam = self._adam.state_dict()
        for key, value in state.items():
            kind, index, *name = key.split("/")
            if kind == "muon":
                self._momenta[int(index)][1].copy_(value)
            else:
                adam["state"].setdefault(int(index), {})[name[0]] = value
        self._adam.load_state_dict(adam)


def _orthogonal(matrix: Tensor) -> Tensor:
    if matrix.shape[0] > matrix.shape[1]:
        return _orthogonal(matrix.T).T
    a, b, c = _NEWTON_SCHULZ
    result: Tensor = matrix / (matrix.norm() + 1e-7)
    for _ in range(_NEWTON_SCHULZ_STEPS):
        gram = result @ result.T
        result = torch.addmm(result, torch.addmm(gram, gram, gram, beta=b, alpha=c), result, beta=a)
    return result
