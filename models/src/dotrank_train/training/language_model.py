"""Fits and measures the installed language model's mix, for docs/results.md."""

import json
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from dotrank_train.data import csv_file
from dotrank_train.data.corpus import Corpus
from dotrank_train.data.java import Dotrank
from dotrank_train.errors import TrainingError
from dotrank_train.training import mix
from dotrank_train.training.evaluation import COMMITS, SCRIPT_REPOSITORIES, clones

FIT = "fit"
FIT_LINES = "fit-lines"

_VALIDATION_SCRIPTS = ("pandas-cookbook", "python-mini-projects")
_KEYS = ("--keys",)
_WORDS = ("--kinds", "names,arguments", "--letters", "1")

# SmolLM2 was published in November 2024.
_UNSEEN_SINCE = "2025-01-01"


@dataclass(frozen=True)
class _Run:
    """Each word needs a new prompt, so the samples are smaller than the small model's."""

    dots: str
    scripts: tuple[str, ...] = ()
    """Empty for the commits of the split's projects."""
    options: tuple[str, ...] = ("--letters", "0,1")
    unseen_only: bool = False


_FITTED_ON = {
    "scripts": _Run("150,250", _VALIDATION_SCRIPTS),
    "commits": _Run("90"),
    "script-names": _Run("40,80", _VALIDATION_SCRIPTS, _WORDS),
    "commit-names": _Run("15", options=_WORDS),
}
_LINES_FITTED_ON = {
    "scripts": _Run("15,35", _VALIDATION_SCRIPTS, _KEYS),
    "commits": _Run("12", options=_KEYS),
}
_MEASURED_ON = {
    "keys": _Run("40", options=_KEYS),
    "script-keys": _Run("100", SCRIPT_REPOSITORIES, _KEYS),
    # Ten keys a second are 120 words a minute.
    "hasty-keys": _Run("15", options=(*_KEYS, "--key-time", "100")),
    "scripts": _Run("500", SCRIPT_REPOSITORIES),
    "commits": _Run("100"),
    "new-scripts": _Run("900", ("pythoncode-tutorials",), unseen_only=True),
    "script-names": _Run("75", SCRIPT_REPOSITORIES, _WORDS),
    "commit-names": _Run("15", options=_WORDS),
    "sample": _Run("120", SCRIPT_REPOSITORIES),
}
PARTS = (FIT, FIT_LINES, *_MEASURED_ON)


@dataclass(frozen=True)
class MixStudy:
    """`repositories` holds a clone of each under its name, or `validation` and `test` that do."""

    dotrank: Dotrank
    corpus: Corpus
    cache: Path
    repositories: Path

    def run(self, parts: Sequence[str], weights: Path, out: Path) -> None:
        for part in parts:
            if part not in PARTS:
                raise TrainingError(f"there is no part {part}; choose among {', '.join(PARTS)}")
        out.mkdir(parents=True, exist_ok=True)
        for part in parts or PARTS:
            if part == FIT:
                self._fit(weights, out / "validation.csv")
            elif part == FIT_LINES:
                self._fit_lines(weights)
            else:
                report = json.loads(self._eval(_MEASURED_ON[part], "test"), object_hook=_trimmed)
                name = f"{part}-{report['model'].rpartition(' + ')[2]}.json"
                (out / name).write_text(json.dumps(report, indent=1) + "\n", encoding="utf-8")

    def _fit(self, weights: Path, table: Path) -> None:
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder, f"{name}.jsonl") for name in _FITTED_ON]
            for file, run in zip(files, _FITTED_ON.values(), strict=True):
                self._eval(run, "validation", "--mix-examples", file)
            features, examples = mix.read(files)
        fitted, rows = {}, []
        for place in ("members", "names"):
            own = [each for each in examples if each.place == place]
            values = (round(value, 4) for value in mix.fit(features, own).tolist())
            fitted[place] = dict(zip(features, values, strict=True))
            rows += mix.cross_validate(features, own)
        _update(weights, fitted)
        csv_file.write(table, list(rows[0]), rows)

    def _fit_lines(self, weights: Path) -> None:
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder, f"{name}.jsonl") for name in _LINES_FITTED_ON]
            for file, run in zip(files, _LINES_FITTED_ON.values(), strict=True):
                self._eval(run, "validation", "--mix-examples", file)
            _update(weights, {"lines": mix.fit_pieces(files)})

    def _eval(self, run: _Run, split: str, *more: str | Path) -> str:
        projects = [p for p in self.corpus.projects() if (p.split, p.kind) == (split, "package")]
        below = self.repositories / split
        names = run.scripts or [project.name for project in projects]
        folders = clones(below if below.is_dir() else self.repositories, names)
        method: list[str | Path] = ["--from-top", "--python", self.corpus.environment("train")]
        if not run.scripts:
            method = ["--history", str(COMMITS)]
            for project, folder in zip(projects, folders, strict=True):
                if not (folder / ".venv").exists():
                    (folder / ".venv").symlink_to(self.corpus.environment(project.environment))
        method += ["--answers", self.cache / "answers", "--dots", run.dots, *run.options]
        with _unseen(folders, run.unseen_only) as typed:
            return self.dotrank.output(
                *("eval", "--lm", "--json", "--jobs", "1", "--analyzer", "pyrefly"),
                *method,
                *more,
                *typed,
            )


def _update(weights: Path, fitted: dict[str, dict[str, float]]) -> None:
    kept = json.loads(weights.read_bytes()) if weights.exists() else {}
    weights.write_text(json.dumps(kept | fitted, indent=2) + "\n", encoding="utf-8")


@contextmanager
def _unseen(folders: list[Path], wanted: bool) -> Iterator[list[Path]]:
    """Copies of the Python files that were added to each clone after the model was published."""
    if not wanted:
        yield folders
        return
    with tempfile.TemporaryDirectory() as top:
        for folder in folders:
            log = ["log", f"--since={_UNSEEN_SINCE}", "--diff-filter=A", "--find-renames"]
            command = ["git", "-C", str(folder), *log, "--name-only", "--format=", "-z"]
            for name in subprocess.check_output(command, encoding="utf-8").split("\0"):
                if name.endswith((".py", ".ipynb")) and (folder / name).is_file():
                    copy = Path(top, folder.name, name)
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    copy.write_bytes((folder / name).read_bytes())
        yield [Path(top, folder.name) for folder in folders]


def _trimmed(part: dict[str, object]) -> dict[str, object]:
    """The baselines and the receivers are in the small model's results."""
    dropped = ("receivers", "recency", "receiverRecency", "frequency")
    return {key: value for key, value in part.items() if key not in dropped}
