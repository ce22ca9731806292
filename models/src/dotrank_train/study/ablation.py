"""Shows what each part of the model adds, by training short runs without it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from dotrank_train.data import csv_file
from dotrank_train.model.config import Config
from dotrank_train.training.batches import Batches
from dotrank_train.training.metrics import measure
from dotrank_train.training.trainer import Trainer

SHORT_RUN = Config(epochs=1, share_of_files=0.08, learning_rate=6e-3, head_epochs=0, checks=1)
"""Small enough that all variants together train on about one epoch of the corpus. Not tuned."""

_COLUMNS = ("variant", "loss", "recall1", "recall5", "mrr", "guessed_recall1")

# These groups are small, so they share one run.
_SMALL_GROUPS = ("dot", "name")


def variants(groups: Mapping[str, Sequence[str]]) -> dict[str, tuple[str, ...]]:
    """The setting `without` of each variant. A new group of signals gets a variant of its own."""

    def signals_of(chosen: Iterable[str]) -> tuple[str, ...]:
        return tuple(signal for group in chosen for signal in groups[group])

    return {
        "everything": (),
        "BPE-GRU alone": ("cues", *signals_of(groups)),
        "signals alone": ("context", "cues", "embeddings"),
        "without the GRU": ("context",),
        "without cues": ("cues",),
        **{
            f"without {group}": tuple(groups[group])
            for group in groups
            if group not in _SMALL_GROUPS
        },
        f"without {' and '.join(_SMALL_GROUPS)}": signals_of(_SMALL_GROUPS),
    }


def ablate(trainer: Trainer, config: Config, file: Path) -> None:
    """One row for each variant, on the validation projects, and one for a second seed."""
    left_out = variants(trainer.dots("base").signal_groups)
    runs = {name: replace(config, without=without) for name, without in left_out.items()}
    runs["without the base's own loss"] = replace(config, base_loss=0)
    runs["everything, another seed"] = replace(config, seed=config.seed + 1)
    rows = []
    for name, variant in runs.items():
        trained = trainer.train(variant)
        validation = Batches(trainer.dots("validation"), trained.inputs)
        result = measure(trained.ranker, validation)
        figures = [
            result.loss,
            result.offered.recall1,
            result.offered.recall5,
            result.offered.mrr,
            result.guessed.recall1,
        ]
        rows.append(dict(zip(_COLUMNS, [name, *(f"{f:.4f}" for f in figures)], strict=True)))
    csv_file.write(file, _COLUMNS, rows)
