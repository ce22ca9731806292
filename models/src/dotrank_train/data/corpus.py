"""Installs the pinned corpus and lays it out as one folder for each project."""

import hashlib
import json
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from importlib.metadata import Distribution, distributions
from pathlib import Path, PurePath

from dotrank_train.data.duplicates import SeenFiles, is_borrowed
from dotrank_train.errors import TrainingError

SPLITS = ("base", "head", "validation", "test")
HELD_OUT = ("validation", "test")

# Smaller packages hold too few dots to be worth starting an analyzer for. Not tuned.
_FEWEST_BYTES = 40_000


@dataclass(frozen=True)
class Project:
    name: str
    version: str
    licence: str
    split: str
    environment: str
    """The environment that the analyzer sees: train, held-out or bare."""


@dataclass(frozen=True)
class _Installed:
    project: Project
    root: Path
    files: list[PurePath]


class Corpus:
    """The corpus that a folder with corpus.toml and its lock files describes."""

    def __init__(self, description: Path, cache: Path) -> None:
        self._description = description
        self._cache = cache
        try:
            self._settings = tomllib.loads((description / "corpus.toml").read_text())
        except (OSError, tomllib.TOMLDecodeError) as error:
            raise TrainingError(f"cannot read the corpus description: {error}") from error
        for key in ("python", "dots", *SPLITS[1:], "bare", "left-out"):
            if key not in self._settings:
                raise TrainingError(f"{description / 'corpus.toml'} lacks `{key}`")

    def most_dots(self, split: str) -> int:
        return int(self._settings["dots"][split])

    def folder(self, project: Project) -> Path:
        return self._cache / "projects" / project.name

    def environment(self, name: str) -> Path:
        return self._cache / "environments" / name

    def projects(self) -> list[Project]:
        """Every project, after installing and copying them if no earlier run has."""
        described = {
            "settings": {key: value for key, value in self._settings.items() if key != "dots"},
            "locks": [lock.read_text() for lock in sorted(self._description.glob("*.lock"))],
        }
        digest = hashlib.sha256(json.dumps(described).encode()).hexdigest()
        listing = self._cache / "projects.json"
        kept = json.loads(listing.read_text()) if listing.exists() else {}
        if kept.get("description") != digest:
            listing.unlink(missing_ok=True)
            kept = {"description": digest, "projects": [asdict(p) for p in self._lay_out()]}
            listing.write_text(json.dumps(kept))
        return [Project(**fields) for fields in kept["projects"]]

    def _lay_out(self) -> Iterator[Project]:
        wanted = self._settings["python"]
        if sysconfig.get_python_version() != wanted:
            raise TrainingError(f"the corpus is pinned for Python {wanted}; run this with that one")
        venv.create(self.environment("bare"), symlinks=True)
        # Held-out projects go first and stay whole, so a copy of their files leaves training.
        seen = SeenFiles()
        for installed in (*self._install("held-out"), _standard_library(), *self._install("train")):
            print(f"Copying {installed.project.name}", file=sys.stderr)
            if self._copy(installed, seen) >= _FEWEST_BYTES:
                yield installed.project

    def _copy(self, installed: _Installed, seen: SeenFiles) -> int:
        folder = self.folder(installed.project)
        shutil.rmtree(folder, ignore_errors=True)
        copied = 0
        for path in sorted(installed.files):
            source = (installed.root / path).read_bytes()
            if is_borrowed(path, source):
                continue
            if seen.add_if_new(source) or installed.project.split in HELD_OUT:
                # Under its own name the copy would hide the real standard library.
                target = folder / ("lib" if installed.project.name == "cpython" else "") / path
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(source)
                copied += len(source)
        return copied

    def _install(self, name: str) -> Iterator[_Installed]:
        environment = self.environment(name)
        venv.create(environment, symlinks=True)
        lock = self._description / f"{name}.lock"
        command = [
            sys.executable,
            "-m",
            "uv",
            "pip",
            "sync",
            "--python",
            str(environment),
            str(lock),
        ]
        if subprocess.run(command, check=False).returncode != 0:
            raise TrainingError(f"could not install {lock}; see the installer's message above")
        packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(environment)}))
        for package in sorted(distributions(path=[str(packages)]), key=_name):
            split = self._split(_name(package))
            if split is not None and (split in HELD_OUT) == (name == "held-out"):
                bare = _name(package) in self._settings["bare"]["projects"]
                project = Project(
                    _name(package),
                    package.version,
                    _licence(package),
                    split,
                    "bare" if bare else name,
                )
                files = [
                    f for f in package.files or [] if f.suffix == ".py" and ".." not in f.parts
                ]
                yield _Installed(project, packages, list(files))

    def _split(self, name: str) -> str | None:
        if name in self._settings["left-out"]["projects"]:
            return None
        return next((s for s in SPLITS[1:] if name in self._settings[s]["projects"]), "base")


def _standard_library() -> _Installed:
    root = Path(sysconfig.get_path("stdlib"))
    files = [file.relative_to(root) for file in root.rglob("*.py")]
    project = Project("cpython", sys.version.split()[0], "PSF-2.0", "base", "bare")
    return _Installed(project, root, [f for f in files if "site-packages" not in f.parts])


def _name(package: Distribution) -> str:
    return re.sub(r"[-_.]+", "-", package.name).lower()


def _licence(package: Distribution) -> str:
    fields = package.metadata
    classifiers = [c for c in fields.get_all("Classifier") or [] if c.startswith("License ::")]
    stated = [
        *(fields.get_all("License-Expression") or []),
        *(classifier.rpartition(" :: ")[2] for classifier in classifiers),
        *(text.splitlines()[0] for text in fields.get_all("License") or [] if text),
    ]
    return str(next((text for text in stated if text != "OSI Approved"), "see the package"))
