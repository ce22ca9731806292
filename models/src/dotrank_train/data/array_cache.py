"""Keeps the arrays that `dotrank encode` computes, for as long as it would compute the same."""

import hashlib
import json
import shutil
from collections.abc import Sequence
from enum import Enum, auto
from functools import cached_property
from pathlib import Path

from dotrank_train.data import arrays, examples
from dotrank_train.data.java import Dotrank
from dotrank_train.priors import Priors


class Use(Enum):
    """What arrays are for. `ExampleEncoder.Use` in Java explains each."""

    TRAINING = auto()
    TRAINING_ON_COUNTED = auto()
    MEASURING = auto()


class ArrayCache:
    """A project's arrays depend on its examples, their use, the priors, and the encoder.

    They are kept in `work`/arrays/ENCODER/USE/EXAMPLES/PROJECT; ENCODER covers the priors too.
    """

    def __init__(
        self,
        dotrank: Dotrank,
        work: Path,
        priors: Priors,
        sampled: Sequence[Sequence[Path]],
        options: Sequence[str] = (),
    ) -> None:
        """One project of each list in `sampled` is encoded afresh, to notice a changed encoder.
        `options` tell `dotrank encode` to write something else than the signals of members."""
        self._dotrank = dotrank
        self._work = work
        self._priors = priors
        self._sampled = sampled
        self._options = [*options, *(["--guesses"] if priors.guesses else [])]

    def load(self, projects: Sequence[Path], use: Use = Use.TRAINING) -> arrays.Dots:
        """Java computes only the arrays that no earlier run has."""
        kept = {self._folder / use.name / examples.digest(p) / p.name: p for p in projects}
        missing = {place: project for place, project in kept.items() if not place.exists()}
        # Projects of one name may have been labelled in several ways, each into its own folder.
        for parent in dict.fromkeys(project.parent for project in missing.values()):
            alike = {place: p for place, p in missing.items() if p.parent == parent}
            encoded = self._encode(list(alike.values()), use)
            for place, project in alike.items():
                place.parent.mkdir(parents=True, exist_ok=True)
                (encoded / project.name).rename(place)
        return arrays.load(list(kept))

    @cached_property
    def _folder(self) -> Path:
        """The folder of today's encoder. Those of earlier ones are deleted: each takes many GB."""
        digest = hashlib.sha256((self._priors.digest() + self._dotrank.runtime_digest()).encode())
        for projects in self._sampled:
            by_size = sorted(projects, key=lambda project: len(examples.stored_files(project)))
            sample = by_size[len(by_size) // 2]
            for file in sorted((self._encode([sample], Use.TRAINING) / sample.name).iterdir()):
                content = file.read_bytes()
                if file.suffix == ".json":  # Java writes the keys in another order on each run.
                    content = json.dumps(json.loads(content), sort_keys=True).encode()
                digest.update(file.name.encode() + hashlib.sha256(content).digest())
        current = self._work / "arrays" / digest.hexdigest()[:16]
        for outdated in set(current.parent.glob("*")) - {current}:
            shutil.rmtree(outdated)
        return current

    def _encode(self, projects: Sequence[Path], use: Use) -> Path:
        """Into a scratch folder, so that an interrupted run leaves no half result in the cache."""
        out = self._work / "encoding"
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir(parents=True)
        priors, usage = out / "priors.json", out / "usage.bin"
        priors.write_text(self._priors.for_encoder())
        usage.write_bytes(self._priors.usage)
        options: list[str | Path] = ["--use", use.name, "--usage", usage, *self._options]
        self._dotrank.run("encode", priors, out, *projects, *options)
        return out
