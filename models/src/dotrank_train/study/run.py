"""Trains and measures every run of the plan, into study.csv."""

import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from dotrank_train.data import counting, csv_file, examples
from dotrank_train.data.arrays import Dots
from dotrank_train.data.corpus import Corpus
from dotrank_train.data.extraction import Extraction
from dotrank_train.data.own_code import OwnCode
from dotrank_train.errors import TrainingError
from dotrank_train.model import model_folder
from dotrank_train.model.model_folder import Trained
from dotrank_train.study.baselines import Popularity, random_order
from dotrank_train.study.plan import LIBRARIES, PROJECTS, Run
from dotrank_train.training.batches import Batches
from dotrank_train.training.metrics import Scores, among_the_providers_candidates
from dotrank_train.training.trainer import Trainer

COLUMNS = (
    *("experiment", "name", "token", "context", "provider", "split", "library"),
    *("recall1", "recall5", "mrr", "cases", "size_mb", "ms", "heap_mb", "dots", "settings"),
)

# One analyzer labels everything, so that the splits differ in nothing else.
_ANALYZER = "pyrefly"
# About three quarters of the dots count, which gives each held-out set Recall@1 to within 2 points.
_FILE_DOTS = 3600
_PROJECT_DOTS = 500  # Of each project.
_LIBRARY_DOTS = 500  # Of each library. Not tuned.


@dataclass(frozen=True)
class Examples:
    """`splits` has base, validation, test (held-out files), project, and each library."""

    splits: dict[str, list[Path]]
    libraries: Sequence[str]


def label(corpus: Corpus, extraction: Extraction, work: Path, dots: int) -> Examples:
    projects = {project.name: project for project in corpus.projects()}

    def cut(names: Sequence[str], environment: str, most: int) -> list[Path]:
        return extraction.run(
            [corpus.folder(projects[name]) for name in names],
            work / "examples" / "unseen",
            *("--analyzer", _ANALYZER, "--python", corpus.environment(environment)),
            *("--scope", "members", "--cut", "--dots", str(most)),
        )

    folders = [corpus.folder(projects[name]) for name in PROJECTS]
    code = OwnCode(folders, _ANALYZER, corpus.environment("train"), dots, _FILE_DOTS, "members")
    splits = code.label(extraction, work)
    unseen = [name for name, project in projects.items() if project.split == "test"]
    splits["project"] = cut(unseen, "held-out", _PROJECT_DOTS)
    for name, folder in zip(LIBRARIES, cut(LIBRARIES, "train", _LIBRARY_DOTS), strict=True):
        splits[name] = [folder]
    return Examples(splits, LIBRARIES)


class Study:
    """Checkpoints in `work` let it resume."""

    def __init__(self, extraction: Extraction, labelled: Examples, work: Path) -> None:
        self._dotrank = extraction.dotrank
        self._splits = labelled.splits
        self._work = work
        # The paper ranks the provider's candidates alone.
        apart = counting.priors_of_own_code(labelled.splits["base"], merged=False)
        self._trainer = Trainer(self._dotrank, labelled.splits, work, priors=apart)
        self._defined = {name: _defined_in(self._splits[name][0]) for name in labelled.libraries}
        for folder in self._splits["base"]:
            for text, dots in examples.labelled_files(folder):
                for name in labelled.libraries:
                    if dots and re.search(rf"^\s*(from|import) {name}\b", text, re.MULTILINE):
                        raise TrainingError(f"{name} is not held out: {folder.name} imports it")

    def measure(self, runs: Sequence[Run], shipped: Path, file: Path) -> None:
        rows = list(self._baselines())
        folders = {}
        for number, run in enumerate(runs, 1):
            print(f"Run {number} of {len(runs)}: {run.name}", file=sys.stderr)
            trained = self._trainer.train(run.config)
            folder = self._work / "models" / str(number)
            model_folder.export(trained, run.name, {}, folder)
            folders[folder] = list(self._rows(run, trained, folder, self._trainer))
        trained = model_folder.load(shipped)
        run = Run("shipped", "The model of format 1", trained.config)
        # Its priors decide what it sees of the same dots.
        own = Trainer(self._dotrank, self._splits, self._work / "shipped", start=trained)
        # It was trained on the held-out files.
        measured = list(self._rows(run, trained, shipped, own))
        folders[shipped] = [row for row in measured if row["split"] == "project"]
        folders[shipped][0]["dots"] = ""

        times = self._dotrank.output("time", self._splits["project"][0], *folders).splitlines()
        for measured, line in zip(folders.values(), times, strict=True):
            milliseconds, heap = map(float, line.split())
            costs = {"ms": f"{milliseconds:.3f}", "heap_mb": f"{heap / 1e6:.2f}"}
            rows += [row | costs for row in measured]
        csv_file.write(file, COLUMNS, rows)

    def _rows(
        self, run: Run, trained: Trained, folder: Path, trainer: Trainer
    ) -> Iterator[csv_file.Row]:
        config = run.config
        about = {
            "name": run.name,
            "token": config.token,
            "context": config.context,
            "provider": config.provider,
            "size_mb": f"{(folder / 'model.onnx').stat().st_size / 1e6:.2f}",
            "dots": str(len(self._trainer.dots("base"))),
            "settings": " ".join(config.assignments()),
        }

        def scores(dots: Dots) -> csv_file.Row:
            batches = Batches(dots, trained.inputs)
            return _figures(among_the_providers_candidates(trained.ranker, batches))

        for split, source in (("file", "test"), ("project", "project")):
            where = {"experiment": run.experiment, "split": split}
            yield about | where | scores(trainer.dots(source))
        for name, defined in self._defined.items() if run.on_libraries else ():
            where = {"experiment": "library", "split": "project", "library": name}
            yield about | where | scores(_wanting(trainer.dots(name), defined))

    def _baselines(self) -> Iterator[csv_file.Row]:
        def dots(split: str) -> list[examples.Dot]:
            return [dot for f in self._splits[split] for dot in examples.labelled_dots(f)]

        popularity = Popularity(dots("base"))
        places = [
            ({"experiment": "baseline", "split": "file"}, dots("test")),
            ({"experiment": "baseline", "split": "project"}, dots("project")),
        ]
        for name, defined in self._defined.items():
            own = [dot for dot in dots(name) if dot.member in defined]
            places.append(({"experiment": "library", "split": "project", "library": name}, own))
        for where, cases in places:
            for name, order in (("Random", random_order), ("Popularity", popularity.scores)):
                yield {"name": name, "provider": "analyzer"} | where | _figures(order(cases))


def _figures(scores: Scores) -> csv_file.Row:
    shares = {name: f"{getattr(scores, name):.4f}" for name in ("recall1", "recall5", "mrr")}
    return shares | {"cases": str(scores.cases)}


def _defined_in(library: Path) -> set[str]:
    """The names of its functions, methods and classes, but for special methods."""
    definition = re.compile(r"^\s*(?:async def|def|class) (?!__)(\w+)", re.MULTILINE)
    return {n for text, _ in examples.labelled_files(library) for n in definition.findall(text)}


def _wanting(dots: Dots, members: set[str]) -> Dots:
    kept = np.array([dots.spellings[wanted] in members for wanted in dots.wanted])
    of_a_dot = (
        "file_start",
        "position",
        "first_row",
        "row_count",
        "target",
        "open",
        "offered",
        "wanted",
    )
    return replace(dots, **{name: getattr(dots, name)[kept] for name in (*of_a_dot, "cues")})
