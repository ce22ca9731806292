"""The ONNX graph that the Java runtime runs, and the way back from it to weights."""

import copy
import io
import warnings

import onnx
import torch
from onnx import TensorProto, helper, numpy_helper
from torch import Tensor, nn

from dotrank_train.model.inputs import Inputs
from dotrank_train.model.network import Ranker

_INPUTS = ("state", "context", "receiver", "cues", "candidates", "members", "signals")
_OUTPUTS = ["scores", "next_state"]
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
    if ranker.config.quantise and ranker.base.tokens.table.is_floating_point():
        # It was loaded, and gets the same bytes again.
        ranker = copy.deepcopy(ranker)
        ranker.base.tokens.quantise()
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
            output_names=_OUTPUTS,
            dynamic_axes={name: {0: n} for name, n in (_LENGTHS | {"scores": "N"}).items()},
        )
    model = onnx.load_from_string(buffer.getvalue())
    for node in model.graph.node:
        node.doc_string = ""  # It would hold the paths of the training machine.
    onnx.checker.check_model(model)
    return bytes(model.SerializeToString())


def joined(members: bytes, names: bytes) -> bytes:
    """One graph in which the input `names` chooses between the two networks."""
    model, second = onnx.load_from_string(members), onnx.load_from_string(names).graph
    first = model.graph
    inputs = {value.name: value for value in (*second.input, *first.input)}
    # The two read different numbers of cues and signals.
    for name, axis in (("cues", 0), ("signals", 1)):
        inputs[name].type.tensor_type.shape.dim[axis].dim_param = f"{name}_width"
    # The network for names always starts from zeros, whatever state the other one carries.
    [own_state] = (value for value in second.input if value.name == "state")
    size = own_state.type.tensor_type.shape.dim[0].dim_value
    second.initializer.append(helper.make_tensor("zeros", TensorProto.FLOAT, [size], [0] * size))
    _rename(second, {"state": "zeros"})
    weights = [*_hoisted(first, "members"), *_hoisted(second, "names")]
    choice = [
        helper.make_node("Cast", ["names"], ["of_names"], to=TensorProto.BOOL),
        helper.make_node(
            "If",
            ["of_names"],
            _OUTPUTS,
            then_branch=_branch(second, "names"),
            else_branch=_branch(first, "members"),
        ),
    ]
    switch = helper.make_tensor_value_info("names", TensorProto.INT32, [1])
    outputs = [helper.make_tensor_value_info(n, TensorProto.FLOAT, [None]) for n in _OUTPUTS]
    model.graph.CopyFrom(
        helper.make_graph(choice, "model", [*inputs.values(), switch], outputs, weights)
    )
    onnx.checker.check_model(model)
    return bytes(model.SerializeToString())


def _hoisted(graph: onnx.GraphProto, part: str) -> list[TensorProto]:
    """Its weights, named for the outer graph. ONNX Runtime holds a branch's own twice."""
    _rename(graph, {tensor.name: f"{part}.{tensor.name}" for tensor in graph.initializer})
    for tensor in graph.initializer:
        tensor.name = f"{part}.{tensor.name}"
    return list(graph.initializer)


def _branch(graph: onnx.GraphProto, part: str) -> onnx.GraphProto:
    """A branch has no inputs of its own, and its outputs must not hide the whole graph's."""
    own = {name: f"{part}_{name}" for name in _OUTPUTS}
    _rename(graph, own)
    outputs = [helper.make_tensor_value_info(n, TensorProto.FLOAT, [None]) for n in own.values()]
    return helper.make_graph(graph.node, part, [], outputs)


def _rename(graph: onnx.GraphProto, names: dict[str, str]) -> None:
    for node in graph.node:
        node.input[:] = [names.get(name, name) for name in node.input]
        node.output[:] = [names.get(name, name) for name in node.output]


def load_weights(ranker: Ranker, graph: bytes, part: str = "members") -> None:
    """Of the part `members` or `names`. A quantised table becomes floats again."""
    stored = onnx.load_from_string(graph).graph
    branches = {field.g.name: field.g for node in stored.node for field in node.attribute}
    own = branches.get(part, stored)
    arrays = {
        tensor.name.removeprefix(f"{part}."): numpy_helper.to_array(tensor)
        for tensor in (*stored.initializer, *own.initializer)
    }
    # The exporter stores equal weights once.
    for node in own.node:
        if (
            node.op_type == "Identity"
            and (same := node.input[0].removeprefix(f"{part}.")) in arrays
        ):
            arrays[node.output[0]] = arrays[same]
    weights = {name: torch.tensor(arrays[f"ranker.{name}"]) for name in ranker.state_dict()}
    weights["base.tokens.table"] = weights["base.tokens.table"] * weights["base.tokens.step"]
    ranker.load_state_dict(weights | {"base.tokens.step": torch.ones(())})
