"""From folders of code to a model folder, and how that compares with the shipped model."""

import json
import shlex
from collections.abc import Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from dotrank_train.data.examples import labelled_words
from dotrank_train.data.extraction import Extraction
from dotrank_train.data.java import Dotrank
from dotrank_train.data.own_code import OwnCode
from dotrank_train.errors import TrainingError
from dotrank_train.model import model_folder
from dotrank_train.model.config import Config
from dotrank_train.model.model_folder import Trained
from dotrank_train.priors import Priors
from dotrank_train.training.batches import Batches
from dotrank_train.training.fit import best_device
from dotrank_train.training.metrics import measure
from dotrank_train.training.name_trainer import NAMES, NameTrainer
from dotrank_train.training.trainer import Trainer

# One team's code is far less than the corpus, so batches are smaller. Not tuned.
FROM_SCRATCH = Config(chunks_in_a_batch=16)
# The epochs and learning rate with which the shipped model's head is fitted again. Not tuned.
_FINE_TUNING = {"epochs": 2.0, "learning_rate": 4e-4, "chunks_in_a_batch": 16, "checks": 6}
# The settings that the network for names takes over from that for members.
SHARED = ("seed", "epochs", "learning_rate", "checks", "patience", "quantise")
# With fewer words in a split, training the network for names means nothing. Not tuned.
_FEWEST_WORDS = {"base": 300, "validation": 20}
# By a new network for names, over all epochs. On 555 words, 8 epochs beat 2, and 16 overfitted.
_LEAST_WORDS_SEEN = 4500


def train(
    code: OwnCode,
    extraction: Extraction,
    settings: Mapping[str, Any],
    start: Path | None,
    out: Path,
    cache: Path,
) -> str:
    """Fine-tunes the model in `start`, or trains a new one. Returns the comparison."""
    model_folder.check_destination(out)
    parent = model_folder.load(start) if start else None
    config = _fine_tuning(parent.config, settings) if parent else FROM_SCRATCH.updated(settings)
    work = code.work(cache)
    splits = code.label(extraction, work, without_analyzer=config.distractors)
    trainer = Trainer(extraction.dotrank, splits, work, parent)
    trained = trainer.train(config, best_device())
    validation = Batches(trainer.dots("validation"), trained.inputs)
    history = {
        "fineTuned": parent is not None,
        "dots": {"base": len(trainer.dots("base"))},
        "validation": asdict(measure(trained.ranker, validation)),
    }
    names = _names(extraction.dotrank, splits, work, trained, parent.names if parent else None)
    whole = replace(trained, names=names, gate=parent.gate if parent else None)
    model_folder.export(whole, out.resolve().name, history, out)
    return _comparison(extraction.dotrank, out, splits["test"])


def _names(
    dotrank: Dotrank,
    splits: dict[str, list[Path]],
    work: Path,
    members: Trained,
    start: Trained | None,
) -> Trained | None:
    """With too few labelled words, as without an analyzer, `start` is kept as it is."""
    if any(sum(map(labelled_words, splits[split])) < n for split, n in _FEWEST_WORDS.items()):
        return start
    shared = {name: getattr(members.config, name) for name in SHARED}
    config = replace(start.config if start else NAMES, chunks_in_a_batch=64, **shared)
    priors = start.priors if start else Priors(merged=True, guesses=True)
    trainer = NameTrainer(dotrank, splits, work, priors)
    if not start:
        # Random weights would hardly move at the rate and in the few steps of fine-tuning.
        epochs = max(config.epochs, _LEAST_WORDS_SEEN // len(trainer.words("base")))
        config = replace(
            config, learning_rate=NAMES.learning_rate, chunks_in_a_batch=16, epochs=epochs
        )
    return trainer.train(config, members, start, best_device())


def _fine_tuning(parent: Config, settings: Mapping[str, Any]) -> Config:
    config = replace(Config(), **parent.shape).updated({**_FINE_TUNING, **settings})
    for name, value in parent.shape.items():
        if config.shape[name] != value:
            raise TrainingError(f"fine-tuning cannot change the setting {name}; add --scratch")
    return config


def _comparison(dotrank: Dotrank, model: Path, held_out: list[Path]) -> str:
    """By `dotrank eval`, so it also shows that the runtime serves the new folder."""
    new = json.loads(dotrank.output("eval", "--json", "--model", model, *held_out))["all"]
    shipped = json.loads(dotrank.output("eval", "--json", *held_out))["all"]
    rows = {
        "your model": new["dotrank"],
        "the shipped model": shipped["dotrank"],
        "the analyzer's order": new["analyzer"],
    }
    title = f"At {new['cases']:,} held-out dots"
    lines = [f"{title:28}{'Recall@1':>14}{'Recall@5':>10}{'MRR':>7}"]
    for name, row in rows.items():
        first = f"{100 * row['recall1']:.1f} ± {100 * row['recall1Margin']:.1f}"
        lines.append(f"{name:28}{first:>14}{100 * row['recall5']:10.1f}{row['mrr']:7.3f}")
    gain = new["dotrank"]["mrr"] - shipped["dotrank"]["mrr"]
    if abs(gain) <= new["dotrank"]["mrrMargin"]:
        verdict = "The difference is within the noise."
    else:
        verdict = "Your model is better here." if gain > 0 else "The shipped model is better here."
    command = shlex.join(["dotrank", "--model", str(model.resolve())])
    return "\n".join([*lines, "", verdict, f"To use yours: {command}"])
