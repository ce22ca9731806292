"""Shows what each part of the model adds, by training short runs without it."""

import csv
from dataclasses import replace
from pathlib import Path

from dotrank_train.batches import Batches
from dotrank_train.config import Config
from dotrank_train.measure import measure
from dotrank_train.training import Training

_SIGNALS = ("dot.*", "name.*", "file.*", "place.*", "plain.*", "words.*", "project.*", "member.*")

VARIANTS: dict[str, tuple[str, ...]] = {
    "everything": (),
    "BPE-GRU alone": ("cues", *_SIGNALS),
    "signals alone": ("gru", "cues", "embeddings"),
    "without the GRU": ("gru",),
    "without cues": ("cues",),
    "without file": ("file.*",),
    "without place": ("place.*",),
    "without plain": ("plain.*",),
    "without words": ("words.*",),
    "without project": ("project.*",),
    "without member": ("member.*",),
    "without dot and name": ("dot.*", "name.*"),
}


def ablate(training: Training, config: Config, file: Path) -> None:
    """One row for each variant, on the validation projects, and one for a second seed."""
    runs = {name: replace(config, without=without) for name, without in VARIANTS.items()}
    runs["everything, another seed"] = replace(config, seed=config.seed + 1)
    rows = []
    for name, variant in runs.items():
        trained = training.train(variant)
        validation = Batches(training.dots("validation"), trained.bpe)
        result = measure(trained.ranker, validation, config.context_tokens)
        figures = [
            result.loss,
            result.offered.recall1,
            result.offered.recall5,
            result.offered.mrr,
            result.guessed.recall1,
        ]
        rows.append([name, *(f"{figure:.4f}" for figure in figures)])
    file.parent.mkdir(parents=True, exist_ok=True)
    with file.open("w", newline="", encoding="utf-8") as stream:
        table = csv.writer(stream, lineterminator="\n")
        table.writerow(["variant", "loss", "recall1", "recall5", "mrr", "guessed_recall1"])
        table.writerows(rows)
