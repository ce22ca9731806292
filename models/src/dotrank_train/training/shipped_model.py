"""The recipe of the shipped model: corpus, labels, training, export and measurements."""

import copy
import sys
from collections.abc import Iterable
from dataclasses import asdict, fields, replace
from pathlib import Path

from dotrank_train.data import csv_file
from dotrank_train.data.corpus import HELD_OUT, Corpus, Project
from dotrank_train.data.extraction import Extraction
from dotrank_train.model.config import Config
from dotrank_train.model.model_folder import export
from dotrank_train.training.batches import Batches
from dotrank_train.training.metrics import measure
from dotrank_train.training.trainer import Trainer

_NAME = "bpe-gru"
# Of each project: a quarter of what the others label, because jedi is the slowest of the three.
_DOTS_FOR_JEDI = 250


class Recipe:
    """Every step keeps its result under `cache`, so a run that was cut off resumes."""

    def __init__(self, extraction: Extraction, description: Path, cache: Path) -> None:
        self._extraction = extraction
        self._dotrank = extraction.dotrank
        self._corpus = Corpus(description, cache)
        self._cache = cache

    def trainer(self) -> Trainer:
        """The labelled corpus, without the test projects."""
        splits = {split: self._label(split) for split in ("base", "head", "validation")}
        return Trainer(self._dotrank, splits, self._cache)

    def rebuild(self, config: Config, out: Path) -> None:
        trainer = self.trainer()
        trained = trainer.train(config)
        validation = Batches(trainer.dots("validation"), trained.inputs)
        result = measure(trained.ranker, validation)
        blind = copy.deepcopy(trained.ranker)
        blind.sighted = 0.0
        in_floats = trainer.train(replace(config, quantise=False)).ranker
        history = {
            "dots": {split: len(trainer.dots(split)) for split in ("base", "head")},
            "validation": asdict(result),
            "validationBySignalsAlone": asdict(measure(blind, validation)),
            "validationBeforeQuantising": asdict(measure(in_floats, validation)),
        }
        export(trained, _NAME, history, out)
        _write_corpus(self._packages(), out / "corpus.csv")
        print(f"Wrote {out}. Validation: {result}", file=sys.stderr)

    def evaluate(self, model: Path, out: Path) -> None:
        """Writes what `dotrank eval` says of the model on the test projects."""
        pyright = self._label("test")
        jedi = self._extract("test", "jedi", _DOTS_FOR_JEDI, self._cache / "examples" / "test-jedi")
        pyrefly = self._extract(
            "test", "pyrefly", self._corpus.most_dots("test"), self._cache / "examples/test-pyrefly"
        )
        runs: dict[str, list[Path | str]] = {
            "pyright": [*pyright],
            "pyright-lone": [*pyright, "--lone"],
            "jedi": [*jedi],
            "pyrefly": [*pyrefly],
        }
        out.mkdir(parents=True, exist_ok=True)
        for name, arguments in runs.items():
            report = self._dotrank.output("eval", "--json", "--model", model, *arguments)
            (out / f"{name}.json").write_text(report, encoding="utf-8")

    def _packages(self) -> list[Project]:
        return [project for project in self._corpus.projects() if project.kind == "package"]

    def _label(self, split: str) -> list[Path]:
        analyzer = "pyrefly" if split == "base" else "pyright"
        return self._extract(
            split, analyzer, self._corpus.most_dots(split), self._cache / "examples" / split
        )

    def _extract(self, split: str, analyzer: str, dots: int, out: Path) -> list[Path]:
        projects = [project for project in self._packages() if project.split == split]
        for environment in sorted({project.environment for project in projects}):
            self._extraction.run(
                [self._corpus.folder(p) for p in projects if p.environment == environment],
                out,
                *("--analyzer", analyzer, "--python", self._corpus.environment(environment)),
                *("--dots", str(dots)),
                *(["--cut"] if split in HELD_OUT else []),
            )
        return [out / project.name for project in projects]


def _write_corpus(projects: Iterable[Project], file: Path) -> None:
    ordered = sorted(projects, key=lambda project: (project.split, project.name))
    csv_file.write(file, [field.name for field in fields(Project)], map(asdict, ordered))
