"""From folders of examples to a trained network, keeping each step's result for the next run."""

import hashlib
import json
import shutil
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from dotrank_train.data import arrays, examples
from dotrank_train.data.java import Dotrank
from dotrank_train.model import splitters
from dotrank_train.model.config import Config
from dotrank_train.model.model_folder import Trained
from dotrank_train.model.network import Ranker
from dotrank_train.training.fit import Data, fit
from dotrank_train.training.vocabulary import choose_inputs, learn_splitter


class Trainer:
    """`splits` maps base, validation and optionally head and others to their folders of examples.
    With a `start`, training fine-tunes that model."""

    def __init__(
        self,
        dotrank: Dotrank,
        splits: dict[str, list[Path]],
        work: Path,
        start: Trained | None = None,
    ) -> None:
        self._start = start
        self._dotrank = dotrank
        self._splits = splits
        self._work = work
        self._loaded: dict[str, arrays.Dots] = {}
        self._sources: dict[str, list[str]] = {}
        self._learnt: dict[tuple[str, int], splitters.Splitter] = {}

    @cached_property
    def usual_members(self) -> dict[str, list[str]]:
        if self._start:
            return self._start.usual_members
        return examples.usual_members(self._splits["base"])

    def dots(self, split: str) -> arrays.Dots:
        """The split's arrays. Java computes those that an earlier run has not."""
        if split not in self._loaded:
            out = self._arrays / split
            folders = {out / _stamp(folder) / folder.name: folder for folder in self._splits[split]}
            missing = {kept: folder for kept, folder in folders.items() if not kept.exists()}
            if missing:
                self._encode(list(missing.values()), out / "new")
            for kept, folder in missing.items():
                kept.parent.mkdir(exist_ok=True)
                (out / "new" / folder.name).rename(kept)
            self._loaded[split] = arrays.load(list(folders))
            self._sources[split] = [kept.relative_to(self._work).as_posix() for kept in folders]
        return self._loaded[split]

    @cached_property
    def _arrays(self) -> Path:
        """The folder for arrays of today's signals, named by what they give on one project."""
        probe = self._work / "probe"
        by_size = sorted(self._splits["base"], key=lambda f: len(list(f.glob("files/**/*.gz"))))
        self._encode([by_size[len(by_size) // 2]], probe)
        digest = hashlib.sha256()
        for file in sorted(probe.glob("**/*.*4")) + sorted(probe.glob("**/*.u1")):
            digest.update(file.read_bytes())
        digest.update(json.dumps(self.usual_members).encode())
        current = self._work / "arrays" / digest.hexdigest()[:16]
        for outdated in set(current.parent.glob("*")) - {current}:
            shutil.rmtree(outdated)
        return current

    def _encode(self, folders: Sequence[Path], out: Path) -> None:
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir(parents=True)
        table = out / "usual-members.json"
        table.write_text(json.dumps(self.usual_members))
        self._dotrank.run("encode", table, out, *folders)

    def data(self) -> Data:
        head = self.dots("head") if self._splits.get("head") else None
        return Data(self.dots("base"), self.dots("validation"), head)

    def train(self, config: Config, device: str = "cpu") -> Trained:
        data = self.data()
        if self._start:
            inputs, start = self._start.inputs, self._start.ranker
        else:
            kind = (config.token, config.pieces)
            if kind not in self._learnt:
                self._learnt[kind] = learn_splitter(config, data.base)
            inputs, start = choose_inputs(config, self._learnt[kind], data.base), None
        sources = [self._sources.get(split) for split in ("base", "head", "validation")]
        checkpoints = self._work / "checkpoints" / _fingerprint(config, sources, start)
        ranker = fit(config, inputs, data, checkpoints, start, device)
        return Trained(config, ranker, inputs, self.usual_members)


def _stamp(folder: Path) -> str:
    """Differs whenever a project's examples do."""
    digest = hashlib.sha256((folder / "examples.json").read_bytes())
    for file in sorted(folder.glob("files/**/*.gz")):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:16]


def _fingerprint(config: Config, sources: object, start: Ranker | None) -> str:
    """Differs whenever a checkpoint would not be a step on the way to this model."""
    before_export = replace(config, quantise=False, star_probability=1)
    digest = hashlib.sha256(repr((before_export, sources)).encode())
    for weights in start.state_dict().values() if start else ():
        digest.update(weights.numpy().tobytes())
    for package in ("model", "training"):
        for module in sorted((Path(__file__).parents[1] / package).glob("*.py")):
            digest.update(module.read_bytes())
    return digest.hexdigest()[:16]
