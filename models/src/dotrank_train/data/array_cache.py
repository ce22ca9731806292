"""Keeps the arrays that `dotrank encode` computes, for as long as it would compute the same."""

import hashlib
import json
import shutil
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path

from dotrank_train.data import arrays
from dotrank_train.data.java import Dotrank


class ArrayCache:
    """A project's arrays depend on its examples, the table of usual members, and the encoder.

    They are kept in `work`/arrays/ENCODER/EXAMPLES/PROJECT, where ENCODER covers the table too.
    """

    def __init__(
        self,
        dotrank: Dotrank,
        work: Path,
        usual_members: Mapping[str, list[str]],
        sampled: Sequence[Sequence[Path]],
    ) -> None:
        """One project of each list in `sampled` is encoded afresh, to notice a changed encoder."""
        self._dotrank = dotrank
        self._work = work
        self._usual_members = json.dumps(usual_members)
        self._sampled = sampled

    def load(self, projects: Sequence[Path]) -> arrays.Dots:
        """Java computes only the arrays that no earlier run has."""
        kept = {self._folder / _examples_digest(p) / p.name: p for p in projects}
        missing = {place: project for place, project in kept.items() if not place.exists()}
        if missing:
            encoded = self._encode(list(missing.values()))
            for place, project in missing.items():
                place.parent.mkdir(parents=True, exist_ok=True)
                (encoded / project.name).rename(place)
        return arrays.load(list(kept))

    @cached_property
    def _folder(self) -> Path:
        """The folder of today's encoder. Those of earlier ones are deleted: each takes many GB."""
        digest = hashlib.sha256((self._usual_members + self._dotrank.runtime_digest()).encode())
        for projects in self._sampled:
            by_size = sorted(projects, key=lambda project: len(_example_files(project)))
            sample = by_size[len(by_size) // 2]
            for file in sorted((self._encode([sample]) / sample.name).iterdir()):
                content = file.read_bytes()
                if file.suffix == ".json":  # Java writes the keys in another order on each run.
                    content = json.dumps(json.loads(content), sort_keys=True).encode()
                digest.update(file.name.encode() + hashlib.sha256(content).digest())
        current = self._work / "arrays" / digest.hexdigest()[:16]
        for outdated in set(current.parent.glob("*")) - {current}:
            shutil.rmtree(outdated)
        return current

    def _encode(self, projects: Sequence[Path]) -> Path:
        """Into a scratch folder, so that an interrupted run leaves no half result in the cache."""
        out = self._work / "encoding"
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir(parents=True)
        table = out / "usual-members.json"
        table.write_text(self._usual_members)
        self._dotrank.run("encode", table, out, *projects)
        return out


def _example_files(project: Path) -> list[Path]:
    return sorted(project.glob("files/**/*.gz"))


def _examples_digest(project: Path) -> str:
    digest = hashlib.sha256((project / "examples.json").read_bytes())
    for file in _example_files(project):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:16]
