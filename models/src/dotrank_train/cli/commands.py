"""The command `dotrank-train`."""

import errno
import sys
from argparse import Namespace
from collections.abc import Sequence

import torch

from dotrank_train.cli.arguments import FORMAT_1_MODEL, MIX_WEIGHTS, MODELS, parser
from dotrank_train.data.corpus import Corpus
from dotrank_train.data.extraction import Extraction
from dotrank_train.data.java import Dotrank
from dotrank_train.data.own_code import OwnCode
from dotrank_train.errors import TrainingError
from dotrank_train.model import model_folder
from dotrank_train.model.config import read_settings
from dotrank_train.report import ghost_text, pages
from dotrank_train.study import plan
from dotrank_train.study.ablation import ablate
from dotrank_train.study.run import Study, label
from dotrank_train.study.timing import milliseconds
from dotrank_train.training import own_model
from dotrank_train.training.evaluation import Evaluation
from dotrank_train.training.language_model import MixStudy
from dotrank_train.training.name_trainer import NAMES
from dotrank_train.training.shipped_model import SHIPPED, Recipe
from dotrank_train.training.trainer import Trainer

_INTERRUPTED = 130  # What a shell reports after SIGINT.

# Sums are added in an order that depends on the number of threads, so it is part of the seed.
_THREADS = 1


def main(argv: Sequence[str] | None = None) -> int:
    arguments = parser().parse_args(argv)
    torch.set_num_threads(_THREADS)
    try:
        _COMMANDS[arguments.command](arguments)
    except (TrainingError, OSError) as error:
        full = isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)
        advice = "; make room, or name another --cache, and run the command again" if full else ""
        print(f"dotrank-train: {error}{advice}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("dotrank-train: interrupted; run the same command to resume", file=sys.stderr)
        return _INTERRUPTED
    return 0


def _extraction(given: Namespace) -> Extraction:
    return Extraction(Dotrank(given.dotrank), given.address)


def _own_code(given: Namespace) -> OwnCode:
    return OwnCode(given.folders, given.analyzer, given.python, given.dots)


def _recipe(given: Namespace) -> Recipe:
    return Recipe(_extraction(given), given.corpus, given.cache)


def _train(given: Namespace) -> None:
    settings = read_settings(given.config, given.set)
    start = None if given.scratch else given.start
    code, extraction = _own_code(given), _extraction(given)
    print(own_model.train(code, extraction, settings, start, given.out, given.cache))


def _sweep(given: Namespace) -> None:
    from dotrank_train.training import sweep  # Ray is slow to import.

    settings = read_settings(given.config, given.set)
    configs = sweep.draw(own_model.FROM_SCRATCH, settings, given.trials)
    given.out.mkdir(parents=True, exist_ok=True)
    code, extraction = _own_code(given), _extraction(given)
    work = code.work(given.cache)
    splits = code.label(extraction, work, without_analyzer=configs[0].distractors)
    data = Trainer(extraction.dotrank, splits, work).data()
    best = sweep.sweep(configs, data, given.out, given.address)
    print(f"The best of {len(configs)} trials: {' '.join(best.assignments())}")
    print(f"To train it, give `train` the options --scratch --config {given.out / 'best.toml'}")


def _rebuild(given: Namespace) -> None:
    model_folder.check_destination(given.out)
    settings = read_settings(given.config, given.set)
    shared = {name: value for name, value in settings.items() if name in own_model.SHARED}
    _recipe(given).rebuild(SHIPPED.updated(settings), NAMES.updated(shared), given.out)


def _evaluate(given: Namespace) -> None:
    corpus, models = Corpus(given.corpus, given.cache), (given.model, given.against)
    evaluation = Evaluation(_extraction(given), corpus, given.cache, models)
    evaluation.run(given.parts, given.repositories, given.out)


def _lm(given: Namespace) -> None:
    corpus = Corpus(given.corpus, given.cache)
    study = MixStudy(Dotrank(given.dotrank), corpus, given.cache, given.repositories)
    study.run(given.parts, MIX_WEIGHTS, given.out)


def _ablate(given: Namespace) -> None:
    recipe = _recipe(given)
    ablate(recipe.trainer(), recipe.name_trainer(), given.out)


def _study(given: Namespace) -> None:
    extraction, work = _extraction(given), given.cache / "study"
    labelled = label(Corpus(given.corpus, given.cache), extraction, work, given.dots)
    Study(extraction, labelled, work).measure(plan.RUNS, FORMAT_1_MODEL, given.out)


def _report(_: Namespace) -> None:
    from dotrank_train.report import plots  # So is Matplotlib.

    checkout = MODELS.parent
    for page, text in pages.up_to_date(checkout).items():
        page.write_text(text, encoding="utf-8")
    plots.draw(pages.study_rows(checkout), checkout / "docs")
    plots.draw_trade(ghost_text.curves(MODELS / "results"), checkout / "docs")


def _time(given: Namespace) -> None:
    for size in (60, 500):
        print(f"PyTorch, {size} candidates: {milliseconds(given.model, size):.3f} ms")


_COMMANDS = {
    "train": _train,
    "sweep": _sweep,
    "rebuild": _rebuild,
    "evaluate": _evaluate,
    "lm": _lm,
    "ablate": _ablate,
    "study": _study,
    "report": _report,
    "time": _time,
}
