"""The command `dotrank-train`."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

import torch

from dotrank_train.ablation import ablate
from dotrank_train.config import Config
from dotrank_train.errors import TrainingError
from dotrank_train.java import Dotrank
from dotrank_train.shipped import Recipe

_MODELS = Path(__file__).parents[2]
_INTERRUPTED = 130

# Sums are added in an order that depends on the number of threads, so it is part of the seed.
_THREADS = 1


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    torch.set_num_threads(_THREADS)
    try:
        recipe = Recipe(Dotrank(arguments.dotrank), arguments.corpus, arguments.cache)
        if arguments.command == "rebuild":
            recipe.rebuild(Config(), arguments.out)
        elif arguments.command == "evaluate":
            recipe.evaluate(arguments.model, arguments.out)
        else:
            short = Config(
                epochs=1, share_of_files=0.08, learning_rate=6e-3, head_epochs=0, checks=1
            )
            ablate(recipe.training(), short, arguments.out)
    except (TrainingError, OSError) as error:
        print(f"dotrank-train: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("dotrank-train: interrupted; run the same command to resume", file=sys.stderr)
        return _INTERRUPTED
    return 0


def _parser() -> argparse.ArgumentParser:
    cache = (
        Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "dotrank" / "training"
    )
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument(
        "--cache",
        type=Path,
        default=cache,
        metavar="DIR",
        help="keeps the corpus, its examples and checkpoints (default: %(default)s)",
    )
    common.add_argument(
        "--corpus",
        type=Path,
        default=_MODELS / "corpus",
        metavar="DIR",
        help="holds corpus.toml and its lock files (default: the shipped model's)",
    )
    common.add_argument(
        "--dotrank",
        default=str(_MODELS.parent / "dotrank"),
        metavar="PROGRAM",
        help="the dotrank command (default: this checkout's)",
    )
    parser = argparse.ArgumentParser(
        prog="dotrank-train", description="Trains and measures dotrank's model."
    )
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str, out: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, parents=[common], help=summary, description=summary)
        added.add_argument("--out", type=Path, default=_MODELS / out, help=f"default: models/{out}")
        return added

    command("rebuild", "install and label the corpus, train, and export", "default")
    command("evaluate", "measure a model on the test projects", "results").add_argument(
        "--model", type=Path, default=_MODELS / "default", help="default: models/default"
    )
    command("ablate", "measure what each part of the model adds", "results/ablation.csv")
    return parser
