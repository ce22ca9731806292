"""The recipe of the shipped model: corpus, labels, training and export."""

import copy
import sys
from collections.abc import Iterable
from dataclasses import asdict, fields, replace
from functools import cached_property
from pathlib import Path

from dotrank_train.data import counting, csv_file
from dotrank_train.data.array_cache import Use
from dotrank_train.data.corpus import Corpus, Project, labelling, name_labelling
from dotrank_train.data.extraction import Extraction
from dotrank_train.model.config import Config
from dotrank_train.model.model_folder import Trained, export
from dotrank_train.priors import Priors
from dotrank_train.training.batches import Batches
from dotrank_train.training.metrics import measure
from dotrank_train.training.name_trainer import NAMES, NameTrainer
from dotrank_train.training.trainer import Trainer

_NAME = "bpe-gru"

# The validation commits depend least on these, by the gradient of the loss, and a short run
# without them is as good. Format 1 reads them, so the runtime keeps them.
_UNUSED = {
    "file": """
    best_parameters fit_defined fit_missing same_after_3_tokens same_label_last_word
    same_origin same_origin_and_previous_share same_other_owner same_other_owner_share
    """,
    "project": """
    assigned best_parameters fit_defined fit_share in_folder_on_receiver
    in_folder_on_receiver_share kin_by_last_word same_after_3_tokens same_chain_share
    same_function_and_latest_share same_label_last_word same_label_share
    same_latest_two_share same_origin_and_previous same_origin_and_previous_share
    same_origin_share same_other_owner same_other_owner_share same_owner_share same_previous
    same_receiver_after_12_tokens_share same_receiver_after_1_token_share
    same_receiver_after_3_tokens_share same_receiver_after_6_tokens_share
    same_receiver_and_function_share same_receiver_and_latest_share
    same_receiver_and_previous_share
    """,
}

# Scripts already show files without members, so `fresh` would only add noise. A third epoch
# overfitted from random weights; otherwise these are not tuned.
SHIPPED = Config(
    without=tuple(f"{group}.{name}" for group, names in _UNUSED.items() for name in names.split()),
    fresh=0,
    epochs=1.5,
    learning_rate=2.5e-3,
    checks=4,
)


class Recipe:
    """Every step keeps its result under `cache`, so a run that was cut off resumes."""

    def __init__(self, extraction: Extraction, description: Path, cache: Path) -> None:
        self._extraction = extraction
        self._dotrank = extraction.dotrank
        self._corpus = Corpus(description, cache)
        self._description = description
        self._cache = cache

    @cached_property
    def _splits(self) -> dict[str, list[Path]]:
        """The labelled corpus, without the test projects."""
        return {
            split: labelling.label(self._corpus, self._extraction, split, self._cache / "examples")
            for split in ("base", "head", "validation")
        }

    def name_trainer(self) -> NameTrainer:
        labelled = name_labelling.label(
            self._corpus,
            self._extraction,
            self._description / "names.toml",
            self._cache / "name-examples",
        )
        usage = counting.names_of_corpus(self._dotrank, labelled.texts, self._cache)
        priors = Priors(merged=True, usage=usage, guesses=True)
        return NameTrainer(
            self._dotrank, labelled.splits, self._cache, priors, Use.TRAINING_ON_COUNTED
        )

    def trainer(self) -> Trainer:
        splits = self._splits
        trained_on = splits["base"] + splits["head"]
        counted = counting.priors_of_corpus(self._dotrank, trained_on, self._cache)
        return Trainer(self._dotrank, splits, self._cache, priors=counted)

    def rebuild(self, config: Config, earlier: Trained, out: Path) -> None:
        """Training starts from the weights of `earlier`."""
        trainer = self.trainer()
        trained = trainer.train(config, earlier=earlier)
        validation = Batches(trainer.dots("validation"), trained.inputs)
        result = measure(trained.ranker, validation)
        blind = copy.deepcopy(trained.ranker)
        blind.sighted = 0.0
        in_floats = trainer.train(replace(config, quantise=False), earlier=earlier).ranker
        history = {
            "dots": {split: len(trainer.dots(split)) for split in ("base", "head")},
            "validation": asdict(result),
            "validationBySignalsAlone": asdict(measure(blind, validation)),
            "validationBeforeQuantising": asdict(measure(in_floats, validation)),
        }
        self.rebuild_names(replace(trained, history=history), out)

    def rebuild_names(self, members: Trained, out: Path) -> None:
        """Trains only the network for names, and keeps that for members as it is."""
        names = self.name_trainer().train(NAMES, members)
        export(replace(members, names=names), _NAME, members.history, out)
        _write_corpus(self._corpus.projects(), out / "corpus.csv")
        print(f"Wrote {out}", file=sys.stderr)


def _write_corpus(projects: Iterable[Project], file: Path) -> None:
    ordered = sorted(projects, key=lambda project: (project.split, project.name))
    csv_file.write(file, [field.name for field in fields(Project)], map(asdict, ordered))
