"""The recipe of the shipped model: corpus, labels, training, export and measurements."""

import copy
import csv
import sys
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path

from dotrank_train.batches import Batches
from dotrank_train.config import Config
from dotrank_train.corpus import HELD_OUT, Corpus, Project
from dotrank_train.export import export
from dotrank_train.java import Dotrank
from dotrank_train.measure import measure
from dotrank_train.training import Training

_NAME = "bpe-gru"
_DOTS_FOR_JEDI = 250


class Recipe:
    """Every step keeps its result under `cache`, so a run that was cut off resumes."""

    def __init__(self, dotrank: Dotrank, description: Path, cache: Path) -> None:
        self._dotrank = dotrank
        self._corpus = Corpus(description, cache)
        self._cache = cache

    def training(self) -> Training:
        """The labelled corpus, without the test projects."""
        splits = {split: self._label(split) for split in ("base", "head", "validation")}
        return Training(self._dotrank, splits, self._cache)

    def rebuild(self, config: Config, out: Path) -> None:
        training = self.training()
        trained = training.train(config)
        validation = Batches(training.dots("validation"), trained.bpe)
        result = measure(trained.ranker, validation, config.context_tokens)
        blind = copy.deepcopy(trained.ranker)
        blind.sighted = 0.0
        by_signals = measure(blind, validation, config.context_tokens)
        history = {
            "dots": {split: len(training.dots(split)) for split in ("base", "head")},
            "validation": {"offered": asdict(result.offered), "guessed": asdict(result.guessed)},
            "validationBySignalsAlone": {
                "offered": asdict(by_signals.offered),
                "guessed": asdict(by_signals.guessed),
            },
        }
        export(trained, _NAME, history, out)
        _write_corpus(self._corpus.projects(), out / "corpus.csv")
        print(f"Wrote {out}. Validation: {result}", file=sys.stderr)

    def evaluate(self, model: Path, out: Path) -> None:
        """Writes what `dotrank eval` says of the model on the test projects."""
        pyright = self._label("test")
        jedi = self._extract("test", "jedi", _DOTS_FOR_JEDI, self._cache / "examples" / "test-jedi")
        runs: dict[str, list[Path | str]] = {
            "pyright": [*pyright],
            "pyright-lone": [*pyright, "--lone"],
            "jedi": [*jedi],
        }
        out.mkdir(parents=True, exist_ok=True)
        for name, arguments in runs.items():
            report = self._dotrank.output("eval", "--json", "--model", model, *arguments)
            (out / f"{name}.json").write_text(report, encoding="utf-8")

    def _label(self, split: str) -> list[Path]:
        analyzer = "pyrefly" if split == "base" else "pyright"
        return self._extract(
            split, analyzer, self._corpus.most_dots(split), self._cache / "examples" / split
        )

    def _extract(self, split: str, analyzer: str, dots: int, out: Path) -> list[Path]:
        projects = [project for project in self._corpus.projects() if project.split == split]
        for environment in sorted({project.environment for project in projects}):
            self._dotrank.run(
                "extract",
                *(self._corpus.folder(p) for p in projects if p.environment == environment),
                *("--analyzer", analyzer, "--python", self._corpus.environment(environment)),
                *("--dots", str(dots), "--out", out),
                *(["--cut"] if split in HELD_OUT else []),
            )
        return [out / project.name for project in projects]


def _write_corpus(projects: Iterable[Project], file: Path) -> None:
    with file.open("w", newline="", encoding="utf-8") as stream:
        table = csv.writer(stream, lineterminator="\n")
        table.writerow(["name", "version", "licence", "split", "environment"])
        for p in sorted(projects, key=lambda project: (project.split, project.name)):
            table.writerow([p.name, p.version, p.licence, p.split, p.environment])
