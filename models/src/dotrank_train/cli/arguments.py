"""The command line of `dotrank-train`."""

import argparse
import os
from pathlib import Path

from dotrank_train.training import language_model
from dotrank_train.training.evaluation import PARTS

MODELS = Path(__file__).parents[3]
FORMAT_1_MODEL = MODELS.parent / "integration-tests/src/test/fixtures/format-1/model"
MIX_WEIGHTS = MODELS.parent / "model-runtime/src/main/resources/dotrank/runtime/lm/mix.json"

_EXAMPLES = """examples:
  dotrank-train train ~/code/shop ~/code/blog --out ours
  dotrank-train train ~/code/shop --out small --scratch --set token=subtoken --set pieces=4000
  dotrank-train sweep ~/code/shop --out sweep --trials 12"""


def parser() -> argparse.ArgumentParser:
    root = argparse.ArgumentParser(
        prog="dotrank-train",
        description="Trains and measures models for dotrank.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    commands = root.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        name: str, summary: str, *parents: argparse.ArgumentParser
    ) -> argparse.ArgumentParser:
        return commands.add_parser(name, parents=parents, help=summary, description=summary)

    def of_corpus(name: str, summary: str, out: str) -> argparse.ArgumentParser:
        added = command(name, summary, _common())
        added.add_argument("--out", type=Path, default=MODELS / out, help=f"default: models/{out}")
        added.add_argument(
            "--corpus",
            type=Path,
            default=MODELS / "corpus",
            metavar="DIR",
            help="holds corpus.toml and its lock files (default: the shipped model's)",
        )
        return added

    train = command("train", "make a model of your own code", _own_code(), _common())
    start = train.add_mutually_exclusive_group()
    start.add_argument(
        "--from",
        dest="start",
        type=Path,
        default=MODELS / "default",
        metavar="DIR",
        help="the model to fine-tune (default: the shipped one)",
    )
    start.add_argument("--scratch", action="store_true", help="start from random weights")
    command("sweep", "search for sizes and a learning rate", _own_code(), _common()).add_argument(
        "--trials", type=_positive, default=16, metavar="N", help="default: %(default)s"
    )

    _add_settings(
        of_corpus("rebuild", "install and label the corpus, and train the shipped model", "default")
    )
    evaluate = of_corpus("evaluate", "measure a model on the test projects", "results")
    evaluate.add_argument(
        "parts",
        nargs="*",
        metavar="PART",
        help=f"measure only these: {', '.join(PARTS)}, or one result such as commits-ty",
    )
    evaluate.add_argument(
        "--repositories",
        type=Path,
        metavar="DIR",
        help="also replay the commits and scripts of the clones in DIR; see docs/results.md",
    )
    evaluate.add_argument(
        "--against",
        type=Path,
        default=FORMAT_1_MODEL,
        metavar="MODEL",
        help="compare with this model (default: the model of format 1)",
    )
    lm = of_corpus("lm", "fit and measure the mix with the installed language model", "results/lm")
    lm.add_argument(
        "parts", nargs="*", metavar="PART", help=f"only these: {', '.join(language_model.PARTS)}"
    )
    lm.add_argument(
        "--repositories",
        type=Path,
        required=True,
        metavar="DIR",
        help="holds the clones; see docs/results.md",
    )
    of_corpus("ablate", "measure what each part of the model adds", "results/ablation.csv")
    of_corpus("study", "repeat the paper's study", "results/study.csv").add_argument(
        "--dots",
        type=_positive,
        default=8000,
        metavar="N",
        help="train on at most this many dots of each project (default: %(default)s)",
    )
    command("report", "update the docs' tables and plots from the result files")
    for measuring in (evaluate, command("time", "time a model's network in PyTorch")):
        measuring.add_argument(
            "--model", type=Path, default=MODELS / "default", help="default: models/default"
        )
    return root


def _common() -> argparse.ArgumentParser:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument(
        "--cache",
        type=Path,
        default=Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        / "dotrank/training",
        metavar="DIR",
        help="keeps examples and checkpoints, so that a run resumes (default: %(default)s)",
    )
    common.add_argument(
        "--dotrank",
        default=str(MODELS.parent / "dotrank"),
        metavar="PROGRAM",
        help="the dotrank command (default: this checkout's)",
    )
    common.add_argument(
        "--address",
        metavar="HOST:PORT",
        help="a Ray cluster for labelling and a sweep's trials (default: this machine)",
    )
    return common


def _own_code() -> argparse.ArgumentParser:
    own = argparse.ArgumentParser(add_help=False)
    own.add_argument("folders", type=Path, nargs="+", metavar="DIR", help="a project's folder")
    own.add_argument("--out", type=Path, required=True, metavar="DIR", help="gets the result")
    own.add_argument(
        "--analyzer", default="pyrefly", metavar="NAME", help="default: pyrefly, which is fast"
    )
    own.add_argument(
        "--python",
        type=Path,
        metavar="PATH",
        help="the code's interpreter (default: the active environment, or each project's .venv)",
    )
    own.add_argument(
        "--dots", type=_positive, metavar="N", help="train on at most N dots of each project"
    )
    _add_settings(own)
    return own


def _add_settings(command: argparse.ArgumentParser) -> None:
    command.add_argument("--config", type=Path, metavar="FILE", help="settings, in TOML")
    command.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="one setting; docs/training.md lists them",
    )


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text} is not a whole number above 0")
    return int(text)
