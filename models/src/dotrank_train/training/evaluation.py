"""Measures a model with `dotrank eval`, for docs/results.md."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dotrank_train.data.corpus import Corpus
from dotrank_train.data.extraction import Extraction
from dotrank_train.errors import TrainingError

ANALYZERS = ("pyrefly", "ty", "zuban", "pyright", "basedpyright", "jedi", "pylsp")
SCRIPT_REPOSITORIES = ("machine-learning-book", "pythoncode-tutorials")
FINISHED = "finished"
LIBRARIES = "libraries"
LINES = "lines"
# The others take many times as long for a line.
TYPISTS = ("pyrefly", "ty", "zuban", "pyright")

# With packages installed, ty and basedpyright take up to seconds for a name.
_WITHOUT_PACKAGES = ("locust", "papermill")
_SLOW_ANALYZERS = ("jedi", "pylsp")
COMMITS = 500
# About two in five are first uses.
_DOTS_OF_A_LIBRARY = 600


@dataclass(frozen=True)
class Replay:
    """One run of `dotrank eval` on clones, and so one result file."""

    part: str
    analyzer: str
    dots: int
    """Of each repository and kind."""
    letters: str = "0"
    kinds: str = ""
    """Empty for the detailed report on members, and LINES for the keys that whole lines take."""
    repositories: tuple[str, ...] = ()
    """Empty for the test projects."""

    @property
    def name(self) -> str:
        return f"{self.part}-{self.analyzer}"


# 250 of each repository give Recall@1 to about 2 points, or 3 where only half are offered. The
# samples of "few" are for comparing the analyzers, some of which are slow. A name takes a question
# for each number of letters, and a member one in all.
REPLAYS = (
    Replay("keys", "pyrefly", 75, kinds=LINES),
    Replay("script-keys", "pyrefly", 100, kinds=LINES, repositories=SCRIPT_REPOSITORIES),
    *(Replay("few-keys", name, 30, kinds=LINES) for name in TYPISTS),
    Replay("commits", "pyrefly", 250, "0,1,2"),
    Replay("commits", "ty", 250),
    Replay("scripts", "pyrefly", 900, "0,1,2", repositories=SCRIPT_REPOSITORIES),
    Replay("names", "pyrefly", 125, "1", "names,keywords,arguments,imports,string-keys,def-lines"),
    Replay("kinds", "pyrefly", 40, "0,3", "names,auto-imports"),
    Replay("script-kinds", "pyrefly", 60, "0,1,3", "all", SCRIPT_REPOSITORIES),
    *(Replay("few-commits", name, 12 if name in _SLOW_ANALYZERS else 50) for name in ANALYZERS),
    *(
        Replay("few-kinds", name, 40, "1", "names,keywords,arguments,imports", _WITHOUT_PACKAGES)
        for name in ANALYZERS
    ),
)
PARTS = (*dict.fromkeys(replay.part for replay in REPLAYS), FINISHED, LIBRARIES)


def replays_in(parts: Sequence[str]) -> list[Replay]:
    """Each of `parts` is one of PARTS, or the name of one of its result files."""
    for part in parts:
        if part not in PARTS and part not in (replay.name for replay in REPLAYS):
            raise TrainingError(
                f"there is no part {part}; choose among {', '.join(PARTS)}, or one result such as"
                f" {REPLAYS[0].name}"
            )
    return [replay for replay in REPLAYS if replay.part in parts or replay.name in parts]


class Evaluation:
    """The analyzers' answers are kept under `cache`, so a second model is measured quickly."""

    def __init__(
        self, extraction: Extraction, corpus: Corpus, cache: Path, models: tuple[Path, Path]
    ) -> None:
        """`models` are the one to measure and the one to compare it with."""
        self._extraction = extraction
        self._corpus = corpus
        self._cache = cache
        self._model, self._against = models
        self._projects = [project for project in corpus.projects() if project.split == "test"]

    def run(self, parts: Sequence[str], repositories: Path | None, out: Path) -> None:
        """Without `parts`, all that can be measured."""
        parts = parts or (PARTS if repositories else [FINISHED, LIBRARIES])
        for replay in replays_in(parts):
            if repositories is None:
                raise TrainingError(f"{replay.name} replays clones; name them with --repositories")
            self._replay(replay, repositories, out)
        if FINISHED in parts:
            self._finished(out)
        if LIBRARIES in parts:
            self._libraries(out)

    def _libraries(self, out: Path) -> None:
        """On code that uses a library which the corpus lacks."""
        report = self._eval(
            *self._corpus.libraries("test"),
            *("--from-top", "--python", self._corpus.environment("libraries")),
            *("--analyzer", "pyrefly", "--answers", self._cache / "answers"),
            *("--against", self._against, "--dots", str(_DOTS_OF_A_LIBRARY)),
        )
        _write(out / f"{LIBRARIES}-pyrefly.json", report)

    def _finished(self, out: Path) -> None:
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
        for name, options in {"pyright": (), "pyright-lone": ("--lone",)}.items():
            _write(out / f"{name}.json", self._eval(*folders, *options, "--against", self._against))

    def _replay(self, replay: Replay, repositories: Path, out: Path) -> None:
        """On clones of the test projects or of the collections of scripts, each under its name."""
        names = replay.repositories or [project.name for project in self._projects]
        arguments: list[str | Path] = [*clones(repositories, names)]
        if replay.repositories == SCRIPT_REPOSITORIES:
            arguments += ["--from-top", "--python", self._corpus.environment("train")]
        else:
            arguments += ["--history", str(COMMITS)]
            for project in self._projects:
                link = repositories / project.name / ".venv"
                if project.name in names and not link.exists():
                    link.symlink_to(self._corpus.environment(project.environment))
        if replay.kinds == LINES:
            arguments.append("--keys")
        else:
            arguments += ["--letters", replay.letters]
            arguments += ["--kinds", replay.kinds] if replay.kinds else []
        arguments += ["--analyzer", replay.analyzer, "--answers", self._cache / "answers"]
        report = self._eval(*arguments, "--against", self._against, "--dots", str(replay.dots))
        if replay.kinds:
            report = _without_projects(report)
        _write(out / f"{replay.name}.json", report)

    def _eval(self, *arguments: str | Path) -> str:
        return self._extraction.dotrank.output("eval", "--json", "--model", self._model, *arguments)


def _write(file: Path, report: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(report, encoding="utf-8")


def _without_projects(report: str) -> str:
    """In a small sample they say nothing, and would be nine tenths of the file."""
    kept = json.loads(
        report, object_hook=lambda part: {k: v for k, v in part.items() if k != "projects"}
    )
    return json.dumps(kept, indent=2) + "\n"


def clones(repositories: Path, names: Sequence[str]) -> list[Path]:
    for name in names:
        if not (repositories / name).is_dir():
            raise TrainingError(
                f"{repositories / name} is missing; docs/results.md lists what to clone there"
            )
    return [repositories / name for name in names]
