"""The recipe of the shipped model: from the pinned corpus and random weights to its folder."""

import copy
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, fields, replace
from functools import cached_property
from pathlib import Path

from dotrank_train.data import counting, csv_file
from dotrank_train.data.array_cache import Use
from dotrank_train.data.corpus import Corpus, Project, labelled, labelling, name_labelling
from dotrank_train.data.extraction import Extraction
from dotrank_train.gate import Gate
from dotrank_train.model.config import Config
from dotrank_train.model.model_folder import Trained, export
from dotrank_train.priors import Priors
from dotrank_train.training import cheap_score, line_gate, unused_signals
from dotrank_train.training.batches import Batches
from dotrank_train.training.metrics import measure
from dotrank_train.training.name_trainer import NameTrainer
from dotrank_train.training.trainer import Trainer

_NAME = "bpe-gru"

_STAGES = (
    "Installing the corpus",
    "Labelling members",
    "Labelling names",
    "Counting members, and fitting the cheap score",
    "Encoding members",
    "Training the network for members",
    "Counting and encoding names",
    "Training the network for names",
    "Fitting the gate for lines",
)

# Scripts already show files without members, so `fresh` would only add noise.
SHIPPED = Config(
    without=unused_signals.OF_MEMBERS,
    fresh=0,
    epochs=3.5,
    checks=7,
)


class Recipe:
    """Every stage keeps its result under `cache`, so a run that was cut off resumes."""

    def __init__(self, extraction: Extraction, description: Path, cache: Path) -> None:
        self._extraction = extraction
        self._dotrank = extraction.dotrank
        self._corpus = Corpus(description, cache)
        self._description = description
        self._cache = cache.resolve()

    def _labelled(
        self, name: str, described: str, label: Callable[[], labelled.Folders]
    ) -> labelled.Folders:
        digest = f"{self._corpus.digest()} {self._dotrank.output('--version')} {described}"
        return labelled.once(self._cache / "labelled" / f"{name}.json", digest, label)

    @cached_property
    def _members(self) -> labelled.Folders:
        """The labelled corpus, without the test projects."""

        def label() -> labelled.Folders:
            out = self._cache / "examples"
            return {
                split: labelling.label(self._corpus, self._extraction, split, out)
                for split in ("base", "head", "validation")
            }

        return self._labelled("members", "", label)

    @cached_property
    def _names(self) -> labelled.Folders:
        groups, out = self._description / "names.toml", self._cache / "name-examples"
        return self._labelled(
            "names",
            groups.read_text(encoding="utf-8") if groups.exists() else "",
            lambda: name_labelling.label(self._corpus, self._extraction, groups, out),
        )

    def name_trainer(self) -> NameTrainer:
        usage = counting.names_of_corpus(self._dotrank, self._names["texts"], self._cache)
        priors = Priors(merged=True, usage=usage, guesses=True)
        return NameTrainer(self._dotrank, self._names, self._cache, priors, Use.TRAINING_ON_COUNTED)

    def trainer(self) -> Trainer:
        splits = self._members
        trained_on = splits["base"] + splits["head"]
        counted = counting.priors_of_corpus(self._dotrank, trained_on, self._cache)
        weights = cheap_score.fitted(self._dotrank, splits["head"], counted, self._cache)
        priors = replace(counted, cheap_score=weights)
        return Trainer(self._dotrank, splits, self._cache, priors=priors)

    def gate(self, model: Trained) -> Gate:
        """On the projects of which the networks have seen least."""
        head, validation = self._members["head"], self._members["validation"]
        return line_gate.fitted(self._dotrank, model, head, validation, self._cache / "lines")

    def rebuild(self, of_members: Config, of_names: Config, out: Path) -> None:
        stages = (_announced(number, name) for number, name in enumerate(_STAGES, 1))
        with next(stages):
            projects = self._corpus.projects()
        with next(stages):
            _ = self._members
        with next(stages):
            _ = self._names
        with next(stages):
            trainer = self.trainer()
        with next(stages):
            trainer.data()
        with next(stages):
            members = _with_history(trainer, trainer.train(of_members))
        del trainer  # Its arrays take several GB.
        with next(stages):
            name_trainer = self.name_trainer()
            name_trainer.data()
        with next(stages):
            both = replace(members, names=name_trainer.train(of_names, members))
        with next(stages):
            gate = self.gate(both)
        export(replace(both, gate=gate), _NAME, members.history, out)
        _write_corpus(projects, out / "corpus.csv")
        print(f"Wrote {out}", file=sys.stderr)


@contextmanager
def _announced(number: int, name: str) -> Iterator[None]:
    stage = f"Stage {number} of {len(_STAGES)}"
    print(f"{stage}: {name}", file=sys.stderr, flush=True)
    started = time.monotonic()
    yield
    print(f"{stage} took {(time.monotonic() - started) / 60:.1f} min", file=sys.stderr, flush=True)


def _with_history(trainer: Trainer, trained: Trained) -> Trained:
    validation = Batches(trainer.dots("validation"), trained.inputs)
    blind = copy.deepcopy(trained.ranker)
    blind.sighted = 0.0
    history = {
        "dots": {split: len(trainer.dots(split)) for split in ("base", "head")},
        "validation": asdict(measure(trained.ranker, validation)),
        "validationBySignalsAlone": asdict(measure(blind, validation)),
    }
    return replace(trained, history=history)


def _write_corpus(projects: Iterable[Project], file: Path) -> None:
    ordered = sorted(projects, key=lambda project: (project.split, project.name))
    csv_file.write(file, [field.name for field in fields(Project)], map(asdict, ordered))
