"""Writes a trained network as the model folder that the Java runtime loads."""

import copy
import io
import json
import warnings
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

import onnx
import torch
from torch import Tensor, nn

from dotrank_train.bpe import Bpe
from dotrank_train.config import Config
from dotrank_train.network import Ranker

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Trained:
    config: Config
    ranker: Ranker
    bpe: Bpe
    signal_names: list[str]
    cue_names: list[str]
    usual_members: dict[str, list[str]]


class _OneDot(nn.Module):
    """The graph for serving: one dot, and a GRU state that can be carried from call to call."""

    def __init__(self, ranker: Ranker) -> None:
        super().__init__()
        self.ranker = copy.deepcopy(ranker)
        self.ranker.base.table.data = self.ranker.base.table.data.half()

    def forward(
        self, state: Tensor, context: Tensor, cues: Tensor, candidates: Tensor, signals: Tensor
    ) -> tuple[Tensor, Tensor]:
        base = self.ranker.base
        _, last = base.gru(base.embed(context)[:, None], state[None, None])
        summary = base.summary(last[0], base.embed(cues)[None])
        seen = torch.full((1, 1), self.ranker.sighted)
        vectors = base.embed(candidates)[None]
        scores = self.ranker.score(summary, seen, vectors, signals[None])
        return scores[0], last[0, 0]


def export(trained: Trained, name: str, history: Mapping[str, object], folder: Path) -> None:
    """`history` says how the model was trained; the runtime does not read it."""
    graph = _graph(trained)
    manifest = {
        "formatVersion": FORMAT_VERSION,
        "name": name,
        "onnxCrc32": zlib.crc32(graph),
        "contextTokens": trained.config.context_tokens,
        "starProbability": trained.config.star_probability,
        "training": {"config": asdict(trained.config), **history},
        "signals": [trained.signal_names[column] for column in trained.ranker.columns],
        "cues": trained.cue_names,
        "bpe": {
            "piecesPerToken": trained.bpe.pieces_per_token,
            "alphabet": trained.bpe.alphabet,
            "merges": [" ".join(merge) for merge in trained.bpe.merges],
        },
        "usualMembers": {key: " ".join(members) for key, members in trained.usual_members.items()},
    }
    files = {"model.onnx": graph, "model.json": json.dumps(manifest, indent=1).encode() + b"\n"}
    # Both are written before either is replaced, so a full disk leaves the old model whole.
    folder.mkdir(parents=True, exist_ok=True)
    for file, content in files.items():
        (folder / f"{file}.partial").write_bytes(content)
    for file in files:
        (folder / f"{file}.partial").replace(folder / file)


def _graph(trained: Trained) -> bytes:
    def pieces(tokens: int) -> Tensor:
        return torch.zeros((tokens, trained.bpe.pieces_per_token), dtype=torch.int32)

    example = (
        torch.zeros(trained.config.state_size),
        pieces(5),
        pieces(len(trained.cue_names)),
        pieces(3),
        torch.zeros((3, len(trained.ranker.columns))),
    )
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        # The older exporter is the one that keeps the GRU as a single, fast operator.
        warnings.simplefilter("ignore")
        torch.onnx.export(
            _OneDot(trained.ranker).eval(),
            example,
            buffer,  # type: ignore[arg-type]
            dynamo=False,
            opset_version=17,
            input_names=["state", "context", "cues", "candidates", "signals"],
            output_names=["scores", "next_state"],
            dynamic_axes={
                "context": {0: "T"},
                "candidates": {0: "N"},
                "signals": {0: "N"},
                "scores": {0: "N"},
            },
        )
    model = onnx.load_from_string(buffer.getvalue())
    for node in model.graph.node:
        node.doc_string = ""  # It would hold the paths of the training machine.
    onnx.checker.check_model(model)
    return bytes(model.SerializeToString())
