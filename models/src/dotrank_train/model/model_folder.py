"""Writes a trained network as the folder that the Java runtime loads, and reads one back."""

import json
import os
import shutil
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from dotrank_train.errors import TrainingError
from dotrank_train.gate import Gate
from dotrank_train.model.config import Config
from dotrank_train.model.inputs import Inputs
from dotrank_train.model.network import Ranker
from dotrank_train.model.onnx_graph import graph_of, joined, load_weights
from dotrank_train.priors import Priors

FORMAT_VERSION = 3
FILES = ("model.onnx", "model.json", "usage.bin", "names.bin", "lines.bin")


@dataclass(frozen=True)
class Trained:
    config: Config
    ranker: Ranker
    inputs: Inputs
    priors: Priors
    names: "Trained | None" = None
    """The network for all words but members. It must split tokens into the same pieces."""
    history: Mapping[str, object] = field(default_factory=dict)
    """What the manifest says of its training."""
    gate: Gate | None = None


def export(trained: Trained, name: str, history: Mapping[str, object], folder: Path) -> None:
    """`history` says how the model was trained; the runtime does not read it."""
    graph = graph_of(trained.ranker, trained.inputs)
    priors = trained.priors
    usage = {"usage.bin": priors.usage} if priors.usage else {}
    names = trained.names
    if names:
        if replace(names.inputs, signals=[], cues=[]) != replace(
            trained.inputs, signals=[], cues=[], members=[]
        ):
            raise TrainingError("the networks for members and names split tokens differently")
        graph = joined(graph, graph_of(names.ranker, names.inputs))
    name_usage = {"names.bin": names.priors.usage} if names and names.priors.usage else {}
    gate = trained.gate
    manifest = {
        "formatVersion": FORMAT_VERSION,
        "name": name,
        "onnxCrc32": zlib.crc32(graph),
        "contextTokens": trained.config.context_tokens,
        "starProbability": trained.config.star_probability,
        "firstStarProbability": trained.config.first_star_probability,
        "mergedGuesses": priors.merged,
        "asServed": priors.as_served,
        **({"cheapScore": priors.cheap_score} if priors.cheap_score else {}),
        **({"usageCrc32": zlib.crc32(priors.usage)} if usage else {}),
        "training": {"config": asdict(trained.config), **history},
        **({"names": _manifest_of_names(names)} if names else {}),
        **({"lines": {**gate.description, "crc32": zlib.crc32(gate.weights)}} if gate else {}),
        **trained.inputs.stored(),
        "usualMembers": {key: " ".join(members) for key, members in priors.usual_members.items()},
    }
    text = json.dumps(manifest, indent=1) + "\n"
    tables = {**usage, **name_usage, **({"lines.bin": gate.weights} if gate else {})}
    _replace(folder, {"model.onnx": graph, "model.json": text.encode(), **tables})


def _manifest_of_names(names: Trained) -> dict[str, object]:
    usage = names.priors.usage
    return {
        "contextTokens": names.config.context_tokens,
        "starProbability": names.config.first_star_probability,
        "guesses": names.priors.guesses,
        **({"usageCrc32": zlib.crc32(usage)} if usage else {}),
        "training": {"config": asdict(names.config), **names.history},
        "signals": names.inputs.signals,
        "cues": names.inputs.cues,
    }


def load(folder: Path) -> Trained:
    try:
        manifest = json.loads((folder / "model.json").read_bytes())
        if manifest["formatVersion"] > FORMAT_VERSION:
            raise TrainingError(
                f"the model in {folder} is too new: it has format version "
                f"{manifest['formatVersion']}; upgrade dotrank-train"
            )
        graph = (folder / "model.onnx").read_bytes()
        if zlib.crc32(graph) != manifest["onnxCrc32"]:
            raise ValueError("model.onnx does not match the checksum in model.json")
        config = Config().updated(manifest["training"]["config"])
        inputs = Inputs.restore(manifest)
        ranker = Ranker(config, inputs)
        load_weights(ranker, graph)
        usual = {key: members.split(" ") for key, members in manifest["usualMembers"].items()}
        usage = _usage(folder / "usage.bin", manifest)
        priors = Priors(
            usual,
            manifest.get("mergedGuesses", False),
            usage,
            as_served=manifest.get("asServed", False),
            cheap_score=manifest.get("cheapScore", {}),
        )
        names = _names(folder, manifest["names"], graph, inputs) if "names" in manifest else None
        gate = _gate(folder / "lines.bin", manifest["lines"]) if "lines" in manifest else None
    except (OSError, ValueError, LookupError, TypeError, RuntimeError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error).splitlines()[0]
        raise TrainingError(
            f"cannot read the model in {folder} ({cause}); name a folder that dotrank-train wrote"
        ) from error
    ranker.requires_grad_(False)
    return Trained(config, ranker, inputs, priors, names, _history(manifest), gate)


def _names(folder: Path, part: Mapping[str, Any], graph: bytes, of_members: Inputs) -> Trained:
    config = Config().updated(part["training"]["config"])
    inputs = replace(of_members, signals=part["signals"], cues=part["cues"], members=[])
    ranker = Ranker(config, inputs)
    load_weights(ranker, graph, "names")
    usage = _usage(folder / "names.bin", part)
    priors = Priors(merged=True, usage=usage, guesses=part.get("guesses", False))
    return Trained(config, ranker.requires_grad_(False), inputs, priors, history=_history(part))


def _gate(file: Path, part: Mapping[str, Any]) -> Gate:
    weights = file.read_bytes()
    if zlib.crc32(weights) != part["crc32"]:
        raise ValueError(f"{file.name} does not match the checksum in model.json")
    return Gate({key: value for key, value in part.items() if key != "crc32"}, weights)


def _usage(file: Path, part: Mapping[str, Any]) -> bytes:
    usage = file.read_bytes() if "usageCrc32" in part else b""
    if zlib.crc32(usage) != part.get("usageCrc32", 0):
        raise ValueError(f"{file.name} does not match the checksum in model.json")
    return usage


def _history(part: Mapping[str, Any]) -> dict[str, object]:
    return {key: value for key, value in part["training"].items() if key != "config"}


def check_destination(folder: Path) -> None:
    """So that hours of training do not end at a folder that cannot take the model."""
    if folder.exists() and not (
        folder.is_dir() and ((folder / "model.json").is_file() or not any(folder.iterdir()))
    ):
        raise TrainingError(f"{folder} exists and is no model folder; name another with --out")
    parent = next(parent for parent in folder.resolve().parents if parent.exists())
    if not (parent.is_dir() and os.access(parent, os.W_OK)):
        raise TrainingError(f"cannot write into {parent}; name another folder with --out")


def _replace(folder: Path, files: Mapping[str, bytes]) -> None:
    """Swaps whole folders, so that no failure leaves one model's graph with another's manifest."""
    check_destination(folder)
    folder = folder.resolve()
    new, old = (folder.with_name(f".{folder.name}.{suffix}") for suffix in ("new", "old"))
    shutil.rmtree(new, ignore_errors=True)
    try:
        new.mkdir(parents=True)
        for name, content in files.items():
            with (new / name).open("wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
        if folder.exists():
            shutil.copytree(
                folder,
                new,
                True,
                lambda at, _: FILES if Path(at) == folder else (),
                dirs_exist_ok=True,
            )
            shutil.rmtree(old, ignore_errors=True)
            folder.rename(old)
        new.rename(folder)
    except OSError as error:
        raise TrainingError(
            f"cannot write the model to {folder} ({error.strerror or error}); what was there is "
            "kept, and the same command will not train again"
        ) from error
    finally:
        if old.exists() and not folder.exists():
            old.rename(folder)
        shutil.rmtree(new, ignore_errors=True)
    shutil.rmtree(old, ignore_errors=True)
