"""Installs the pinned corpus and lays it out as one folder for each project."""

import hashlib
import json
import shutil
import sys
import sysconfig
import tomllib
import venv
from collections.abc import Callable, Collection, Iterator
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

from dotrank_train.data.corpus import downloads, libraries
from dotrank_train.data.corpus.packages import (
    MOST_BYTES_OF_TESTS,
    copy_older,
    copy_package,
    tests_of,
)
from dotrank_train.data.corpus.project import HELD_OUT, SPLITS, Project
from dotrank_train.data.corpus.releases import (
    STANDARD_LIBRARY,
    Release,
    releases_in,
    standard_library,
)
from dotrank_train.data.corpus.scripts import Debian, Sources, write_scripts
from dotrank_train.data.duplicates import SeenFiles
from dotrank_train.errors import TrainingError

# Raise it when a change of the code lays the same description out differently.
_LAYOUT = 3
# The tables of corpus.toml that change no project's folder.
_LABELLING = ("dots", "by-ty")

# Smaller projects hold too few dots to be worth starting an analyzer for. Not tuned.
_FEWEST_BYTES = 40_000
_FEWEST_ACCESSES = 40


@dataclass(frozen=True)
class _Step:
    project: Project
    sources: Sources | None
    write: Callable[[SeenFiles], bool]
    """Fills the project's folders, and says whether it is large enough to keep."""


class Corpus:
    """The corpus that a folder with corpus.toml, scripts.toml and the lock files describes."""

    def __init__(self, description: Path, cache: Path) -> None:
        self._description = description
        self._cache = cache
        self._settings = _read_toml(description / "corpus.toml")
        for key in ("python", "dots", *SPLITS[1:], "bare", "left-out"):
            if key not in self._settings:
                raise TrainingError(f"{description / 'corpus.toml'} lacks `{key}`")
        wanted = self._settings["python"]
        if sysconfig.get_python_version() != wanted:
            raise TrainingError(f"the corpus is pinned for Python {wanted}; run this with that one")
        self._scripts = _read_scripts(description / "scripts.toml")

    def most_dots(self, split: str, scenario: str) -> int:
        """Of one project. A split has one number, or one for each scenario."""
        most = self._settings["dots"][split]
        return int(most if isinstance(most, int) else most[scenario])

    def is_labelled_by_ty(self, project: Project) -> bool:
        return project.name in self._settings.get("by-ty", {}).get("projects", ())

    def folder(self, project: Project) -> Path:
        return self._cache / "projects" / project.name

    def older_folder(self, project: Project) -> Path:
        """Holds the release `project.older`, by the same relative paths as `folder`."""
        return self._cache / "older" / project.name

    def environment(self, name: str) -> Path:
        return self._cache / "environments" / name

    def libraries(self, split: str) -> list[Path]:
        """Scripts for the environment `libraries`, whose packages are not in the corpus."""
        environment = self.environment("libraries")
        return libraries.lay_out(self._description, split, environment, self._cache)

    def digest(self, ignored: Collection[str] = ()) -> str:
        """Of the whole description, but for these tables of corpus.toml."""
        locks = (self._description / f"{name}.lock" for name in ("held-out", "older", "train"))
        return _digest(
            {key: value for key, value in self._settings.items() if key not in ignored},
            [lock.read_text() for lock in locks if lock.exists()],
            {name: asdict(sources) for name, sources in self._scripts.items()},
        )

    def projects(self) -> list[Project]:
        """Every project, after installing and copying those that no earlier run has."""
        digest = self.digest(_LABELLING)
        listing = self._cache / "projects.json"
        kept = _read_json(listing)
        if kept.get("description") != digest:
            listing.unlink(missing_ok=True)
            kept = {"description": digest, "projects": [asdict(p) for p in self._lay_out()]}
            _write_json(listing, kept)
        return [Project(**fields) for fields in kept["projects"]]

    def _lay_out(self) -> Iterator[Project]:
        seen = SeenFiles()
        digest = ""
        for step in self._steps():
            project = step.project
            # What is dropped as a duplicate depends on every project before this one.
            digest = _digest(digest, asdict(project), step.sources and asdict(step.sources))
            record = self._cache / "laid-out" / f"{project.name}.json"
            done = _read_json(record)
            if done.get("digest") == digest:
                seen.restore(done["signatures"])
            else:
                print(f"Laying out {project.name}", file=sys.stderr)
                record.unlink(missing_ok=True)
                self._remove(project)
                before = len(seen.signatures)
                kept = step.write(seen)
                if not kept:
                    self._remove(project)
                done = {"digest": digest, "kept": kept, "signatures": seen.signatures[before:]}
                _write_json(record, done)
            if done["kept"]:
                yield project

    def _steps(self) -> list[_Step]:
        venv.create(self.environment("bare"), symlinks=True)
        held_out = self._install("held-out")
        train = {STANDARD_LIBRARY: standard_library(), **self._install("train")}
        # Held-out packages go first and stay whole, so a copy of their files leaves training.
        packages = [
            *(self._package(r, "held-out") for r in held_out.values() if self._is_held_out(r.name)),
            *(self._package(r, "train") for r in train.values() if not self._is_held_out(r.name)),
        ]
        scripts = []
        for name, sources in self._scripts.items():
            unseen = self._is_held_out(sources.library)
            release = (held_out if unseen else train).get(sources.library)
            if release is None:
                raise TrainingError(f"scripts.toml names {sources.library}, which no lock file has")
            environment = "held-out" if unseen else "train"
            scripts.append(self._scripts_of(f"{name}-scripts", sources, release, environment))
        scripts.sort(key=lambda step: -SPLITS.index(step.project.split))
        left_out = self._settings["left-out"]["projects"]
        return [step for step in (*packages, *scripts) if step.project.name not in left_out]

    def _install(self, name: str) -> dict[str, Release]:
        environment = self.environment(name)
        downloads.install_environment(self._description / f"{name}.lock", environment)
        return releases_in(Path(sysconfig.get_path("purelib", "venv", {"base": str(environment)})))

    def _package(self, release: Release, environment: str) -> _Step:
        name = release.name
        bare = name == STANDARD_LIBRARY or name in self._settings["bare"]["projects"]
        project = Project(
            name,
            release.version,
            self._licence(release),
            self._split(name),
            "bare" if bare else environment,
            older=_read_pins(self._description / "older.lock").get(name, ""),
            tests=name in self._settings.get("with-tests", {}).get("projects", ()),
        )
        return _Step(project, None, partial(self._write_package, project, release))

    def _write_package(self, project: Project, release: Release, seen: SeenFiles) -> bool:
        folder, archives = self.folder(project), self._cache / "downloads"
        whole = project.split in HELD_OUT
        if copy_package(release, folder, seen, whole=whole) < _FEWEST_BYTES:
            return False
        tests = tests_of(release, archives) if project.tests else None
        if tests:
            copy_package(tests, folder, seen, whole=whole, most_bytes=MOST_BYTES_OF_TESTS)
        if project.older:
            wheel = archives / f"{project.name}-{project.older}"
            downloads.unpack_wheel(f"{project.name}=={project.older}", wheel)
            older = releases_in(wheel)[project.name]
            copy_older(older, self.older_folder(project), release, folder)
            if tests:
                copy_older(tests_of(older, archives), self.older_folder(project), tests, folder)
        return True

    def _scripts_of(self, name: str, sources: Sources, release: Release, environment: str) -> _Step:
        licence = sources.licence or self._licence(release)
        project = Project(name, release.version, licence, self._split(name), environment, "scripts")

        def write(seen: SeenFiles) -> bool:
            folder, archives = self.folder(project), self._cache / "downloads"
            return write_scripts(sources, release, folder, seen, archives) >= _FEWEST_ACCESSES

        return _Step(project, sources, write)

    def _remove(self, project: Project) -> None:
        shutil.rmtree(self.folder(project), ignore_errors=True)
        shutil.rmtree(self.older_folder(project), ignore_errors=True)

    def _licence(self, release: Release) -> str:
        return str(self._settings.get("licences", {}).get(release.name, release.licence))

    def _split(self, name: str) -> str:
        return next((s for s in SPLITS[1:] if name in self._settings[s]["projects"]), "base")

    def _is_held_out(self, name: str) -> bool:
        return self._split(name) in HELD_OUT


def _read_toml(file: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(file.read_text())
    except (OSError, tomllib.TOMLDecodeError) as error:
        raise TrainingError(f"cannot read the corpus description {file}: {error}") from error


def _read_scripts(file: Path) -> dict[str, Sources]:
    scripts = {}
    for name, table in (_read_toml(file) if file.exists() else {}).items():
        try:
            debian = Debian(**table["debian"]) if "debian" in table else None
            scripts[name] = Sources(**{"library": name, **table, "debian": debian})
        except TypeError as error:
            raise TrainingError(f"cannot read [{name}] in {file}: {error}") from error
    return scripts


def _read_pins(lock: Path) -> dict[str, str]:
    pins = (line.partition("==") for line in (lock.read_text() if lock.exists() else "").split())
    return {name: version for name, _, version in pins}


def _digest(*values: object) -> str:
    return hashlib.sha256(json.dumps([_LAYOUT, *values]).encode()).hexdigest()


def _read_json(file: Path) -> dict[str, Any]:
    return dict(json.loads(file.read_text())) if file.exists() else {}


def _write_json(file: Path, value: dict[str, Any]) -> None:
    """Whole or not at all, because a run may be cut off."""
    file.parent.mkdir(parents=True, exist_ok=True)
    partial_file = file.with_suffix(".partial")
    partial_file.write_text(json.dumps(value))
    partial_file.replace(file)
