"""Shows what each part of the model adds, by training short runs without it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from dotrank_train.data import csv_file
from dotrank_train.model.config import Config
from dotrank_train.model.model_folder import Trained
from dotrank_train.training.batches import Batches
from dotrank_train.training.fit import Data
from dotrank_train.training.metrics import measure
from dotrank_train.training.name_trainer import NAMES, NameTrainer
from dotrank_train.training.shipped_model import SHIPPED
from dotrank_train.training.trainer import Trainer
from dotrank_train.training.vocabulary import signals_read

# Small enough that all variants together train on about one epoch. Not tuned.
_SHORT = {"epochs": 1, "learning_rate": 6e-3, "head_epochs": 0, "checks": 1}
MEMBERS_SHORT = SHIPPED.updated({**_SHORT, "share_of_files": 0.07})
NAMES_SHORT = NAMES.updated({**_SHORT, "share_of_files": 0.25})

COLUMNS = ("network", "variant", "signals", "loss", "recall1", "recall5", "mrr")


def variants(
    groups: Mapping[str, Sequence[str]], dropped: Sequence[str] = ()
) -> dict[str, tuple[str, ...]]:
    """The setting `without` of each variant, for a model that lacks the signals `dropped`. A group
    that it lacks wholly is put back in one."""

    def without(signals: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*dropped, *signals)))

    runs = {
        "as shipped": without(()),
        "BPE-GRU alone": ("cues", *(signal for group in groups.values() for signal in group)),
        "signals alone": without(("context", "cues", "embeddings")),
        "with every signal": (),
    }
    for group, signals in groups.items():
        if set(signals) <= set(dropped):
            runs[f"with {group}"] = tuple(name for name in dropped if name not in signals)
        else:
            runs[f"without {group}"] = without(signals)
    return runs


def rows(
    network: str, config: Config, data: Data, train: Callable[[Config], Trained]
) -> Iterator[csv_file.Row]:
    """One for each variant and for a second seed, over all words of the validation projects."""
    groups = data.base.signal_groups
    dropped = sorted(set(data.base.signal_names) - set(signals_read(config, data.base)))
    runs = {name: replace(config, without=w) for name, w in variants(groups, dropped).items()}
    runs["as shipped, another seed"] = replace(config, seed=config.seed + 1)
    for name, variant in runs.items():
        trained = train(variant)
        result = measure(trained.ranker, Batches(data.validation, trained.inputs))
        figures = [result.loss, result.all.recall1, result.all.recall5, result.all.mrr]
        cells = [network, name, str(len(trained.inputs.signals)), *(f"{f:.4f}" for f in figures)]
        yield dict(zip(COLUMNS, cells, strict=True))


def ablate(trainer: Trainer, name_trainer: NameTrainer, file: Path) -> None:
    table = list(rows("members", MEMBERS_SHORT, trainer.data(), trainer.train))
    members = trainer.train(MEMBERS_SHORT)
    table += rows(
        "names", NAMES_SHORT, name_trainer.data(), lambda c: name_trainer.train(c, members)
    )
    csv_file.write(file, COLUMNS, table)
