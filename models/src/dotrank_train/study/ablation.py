"""Shows what each part of the model adds, by training short runs without it."""

from dataclasses import replace
from pathlib import Path

from dotrank_train.data import csv_file
from dotrank_train.model.config import Config
from dotrank_train.training.batches import Batches
from dotrank_train.training.metrics import measure
from dotrank_train.training.trainer import Trainer

SHORT_RUN = Config(epochs=1, share_of_files=0.08, learning_rate=6e-3, head_epochs=0, checks=1)
"""Small enough that all variants together train on about one epoch of the corpus. Not tuned."""

_SIGNALS = ("dot.*", "name.*", "file.*", "place.*", "words.*", "project.*", "member.*")
_COLUMNS = ("variant", "loss", "recall1", "recall5", "mrr", "guessed_recall1")

VARIANTS: dict[str, tuple[str, ...]] = {
    "everything": (),
    "BPE-GRU alone": ("cues", *_SIGNALS),
    "signals alone": ("context", "cues", "embeddings"),
    "without the GRU": ("context",),
    "without cues": ("cues",),
    "without file": ("file.*",),
    "without place": ("place.*",),
    "without words": ("words.*",),
    "without project": ("project.*",),
    "without member": ("member.*",),
    "without dot and name": ("dot.*", "name.*"),
}


def ablate(trainer: Trainer, config: Config, file: Path) -> None:
    """One row for each variant, on the validation projects, and one for a second seed."""
    runs = {name: replace(config, without=without) for name, without in VARIANTS.items()}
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
