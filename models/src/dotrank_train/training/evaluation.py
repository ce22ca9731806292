"""Measures a model with `dotrank eval`, beside the released one, for docs/accuracy.md."""

from collections.abc import Sequence
from pathlib import Path

from dotrank_train.data.corpus import Corpus
from dotrank_train.data.extraction import Extraction
from dotrank_train.errors import TrainingError

# jedi and pylsp are left out for their slowness.
ANALYZERS = ("pyrefly", "ty", "zuban", "pyright", "basedpyright")
SCRIPT_REPOSITORIES = ("machine-learning-book", "pythoncode-tutorials")

_COMMITS = 500
# Of each repository. These give Recall@1 to about 2 points, and the third to about 4: it is for
# comparing the analyzers, some of which are slow.
_COMMITTED_DOTS = 250
_SCRIPT_DOTS = 900
_DOTS_FOR_EVERY_ANALYZER = 50


class Evaluation:
    """The analyzers' answers are kept under `cache`, so a second model is measured quickly."""

    def __init__(
        self, extraction: Extraction, corpus: Corpus, cache: Path, models: tuple[Path, Path]
    ) -> None:
        """`models` are the one to measure and the one to compare it with."""
        self._extraction = extraction
        self._corpus = corpus
        self._cache = cache
        self._models = models
        self._projects = [project for project in corpus.projects() if project.split == "test"]

    def finished(self, out: Path) -> None:
        """On the test projects as they were published."""
        examples = self._cache / "examples" / "test-pyright"
        for environment in sorted({project.environment for project in self._projects}):
            self._extraction.run(
                [self._corpus.folder(p) for p in self._projects if p.environment == environment],
                examples,
                *("--analyzer", "pyright", "--python", self._corpus.environment(environment)),
                *("--dots", str(self._corpus.most_dots("test", "finished")), "--cut"),
                *("--scope", "members"),
            )
        folders = [examples / project.name for project in self._projects]
        self._write(out / "pyright.json", *folders)
        self._write(out / "pyright-lone.json", *folders, "--lone")

    def real_editing(self, repositories: Path, out: Path) -> None:
        """On clones of the test projects and of the collections of scripts, each under its name."""
        clones = _folders(repositories, [project.name for project in self._projects])
        scripts = _folders(repositories, SCRIPT_REPOSITORIES)
        for project, clone in zip(self._projects, clones, strict=True):
            if not (clone / ".venv").exists():
                (clone / ".venv").symlink_to(self._corpus.environment(project.environment))
        answers = ("--answers", str(self._cache / "answers"))

        def commits(name: str, analyzer: str, dots: int, *more: str) -> None:
            history = ("--history", str(_COMMITS), "--dots", str(dots), "--analyzer", analyzer)
            self._write(out / f"{name}-{analyzer}.json", *clones, *history, *answers, *more)

        commits("commits", "pyrefly", _COMMITTED_DOTS, "--letters", "0,1,2")
        commits("commits", "ty", _COMMITTED_DOTS)
        self._write(
            out / "scripts-pyrefly.json",
            *scripts,
            *("--from-top", "--dots", str(_SCRIPT_DOTS), "--letters", "0,1,2"),
            *("--analyzer", "pyrefly", "--python", self._corpus.environment("train")),
            *answers,
        )
        for analyzer in ANALYZERS:
            commits("few-commits", analyzer, _DOTS_FOR_EVERY_ANALYZER)

    def _write(self, file: Path, *arguments: str | Path) -> None:
        model, against = self._models
        report = self._extraction.dotrank.output(
            "eval", "--json", "--model", model, "--against", against, *arguments
        )
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(report, encoding="utf-8")


def _folders(repositories: Path, names: Sequence[str]) -> list[Path]:
    for name in names:
        if not (repositories / name).is_dir():
            raise TrainingError(
                f"{repositories / name} is missing; docs/accuracy.md lists what to clone there"
            )
    return [repositories / name for name in names]
