"""The ONNX graph that the Java runtime runs, and the way back from it to weights."""

import io
import warnings

import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn

from dotrank_train.model.inputs import Inputs
from dotrank_train.model.network import Ranker

_INPUTS = ("state", "context", "receiver", "cues", "candidates", "members", "signals")
_LENGTHS = {"context": "T", "receiver": "T", "candidates": "N", "members": "N", "signals": "N"}


class OneDot(nn.Module):
    """One dot, and a state that is carried from call to call. Export drops unused inputs."""

    def __init__(self, ranker: Ranker) -> None:
        super().__init__()
        self.ranker = ranker

    def forward(
        self,
        state: Tensor,
        context: Tensor,
        receiver: Tensor,
        cues: Tensor,
        candidates: Tensor,
        members: Tensor,
        signals: Tensor,
    ) -> tuple[Tensor, Tensor]:
        ranker, base = self.ranker, self.ranker.base
        tokens = base.tokens(context)
        if ranker.config.receiver_bit:
            tokens = torch.cat([tokens, receiver.float()[:, None]], 1)
        encoding, next_state = base.context.carry(state, tokens[:, None])
        summary = base.summary(encoding, base.tokens(cues)[None] if base.cues else cues)
        vectors = base.tokens(candidates)[None]
        if not ranker.sighted:
            summary, vectors = summary * 0, vectors * 0
        product = base.product(summary, vectors, members[None])
        return ranker.score(summary, vectors, product, signals[None], members[None])[0], next_state


def example_input(
    ranker: Ranker, inputs: Inputs, context: int, candidates: int
) -> tuple[Tensor, ...]:
    """Zeros in the shapes that `OneDot` takes."""

    def ints(*shape: int) -> Tensor:
        return torch.zeros(shape, dtype=torch.int32)

    width = inputs.pieces_per_token
    return (
        torch.zeros(ranker.base.context.carried),
        ints(context, width),
        ints(context),
        ints(len(inputs.cues), width),
        ints(candidates, width),
        ints(candidates),
        torch.zeros((candidates, len(inputs.signals)), dtype=torch.uint8),
    )


def graph_of(ranker: Ranker, inputs: Inputs) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        # The older exporter is the one that keeps a GRU as a single, fast operator.
        warnings.simplefilter("ignore")
        torch.onnx.export(
            OneDot(ranker).eval(),
            example_input(ranker, inputs, 2, 3),
            buffer,  # type: ignore[arg-type]
            dynamo=False,
            opset_version=17,
            # Weights keep their names and shapes, for fine-tuning. ONNX Runtime folds as it loads.
            do_constant_folding=False,
            input_names=list(_INPUTS),
            output_names=["scores", "next_state"],
            dynamic_axes={name: {0: n} for name, n in (_LENGTHS | {"scores": "N"}).items()},
        )
    model = onnx.load_from_string(buffer.getvalue())
    for node in model.graph.node:
        node.doc_string = ""  # It would hold the paths of the training machine.
    onnx.checker.check_model(model)
    return bytes(model.SerializeToString())


def load_weights(ranker: Ranker, graph: bytes) -> None:
    """A quantised table becomes floats again."""
    stored = onnx.load_from_string(graph).graph
    arrays = {tensor.name: numpy_helper.to_array(tensor) for tensor in stored.initializer}
    # The exporter stores equal weights once.
    for node in stored.node:
        if node.op_type == "Identity" and node.input[0] in arrays:
            arrays[node.output[0]] = arrays[node.input[0]]
    weights = {name: torch.tensor(arrays[f"ranker.{name}"]) for name in ranker.state_dict()}
    weights["base.tokens.table"] = weights["base.tokens.table"] * weights["base.tokens.step"]
    ranker.load_state_dict(weights | {"base.tokens.step": torch.ones(())})
