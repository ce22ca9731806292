"""Turns a library's examples and documentation into a folder of standalone scripts."""

import ast
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from itertools import chain
from pathlib import Path, PurePath

from dotrank_train.data.corpus import code_blocks, downloads
from dotrank_train.data.corpus.imports import Imports
from dotrank_train.data.corpus.packages import shuffled
from dotrank_train.data.corpus.releases import STANDARD_LIBRARY, Release
from dotrank_train.data.duplicates import SeenFiles, is_borrowed

# So that the few libraries with the most documentation do not drown the rest. Not tuned.
_MOST_ACCESSES = 40_000
_SUFFIXES = (".py", ".ipynb", ".rst", ".md", ".txt", ".doctest")
# They configure a build or test run, or were written by one.
_NOT_EXAMPLES = {"conf.py", "conftest.py", "setup.py", "_build", "auto_examples", "internal"}
_TESTS = {"test", "tests", "idle_test", "_internal"}
_DOCUMENTED_MODULE = re.compile(r"^\.\. (?:current)?module:: *([\w.]+)", re.MULTILINE)


@dataclass(frozen=True)
class Debian:
    package: str
    version: str
    files: Sequence[str]


@dataclass(frozen=True)
class Sources:
    """One table of scripts.toml, which explains the fields."""

    library: str
    source: Sequence[str] = ()
    installed: Sequence[str] = ()
    debian: Debian | None = None
    imports: Sequence[str] = ()
    docstrings: bool = True
    licence: str = ""


@dataclass(frozen=True)
class _Script:
    name: str
    code: str
    documented: str | None
    """The module that a page or docstring is about, or "". None where no import is left out."""
    folder: str = ""
    """For a docstring, reference/MODULE.NAME. `ReferencePage` in Java reads that."""


def write_scripts(
    sources: Sources, release: Release, folder: Path, seen: SeenFiles, download_folder: Path
) -> int:
    """Writes one file for each example, page and docstring, and returns their member accesses."""
    modules = _modules(release)
    # A bare name in Python's own documentation is of the page's module, not of any that has one.
    imports = Imports({} if release.name == STANDARD_LIBRARY else modules, sources.imports)
    files = sorted(_files(sources, release, download_folder), key=lambda file: shuffled(file[0]))
    scripts = chain(
        (_script(path, content) for path, content in files),
        _docstrings(release, modules) if sources.docstrings else (),
    )
    folder.mkdir(parents=True, exist_ok=True)
    total = 0
    for script in scripts:
        tree = code_blocks.parse(script.code)
        if tree is None or not (accesses := _accesses(tree)):
            continue
        code = script.code
        if script.documented is not None and (added := imports.missing(tree, script.documented)):
            code = "\n".join((*added, "", code))
        if seen.add_if_new(code.encode()):
            _unused_file(folder / script.folder, script.name).write_text(code, encoding="utf-8")
            total += accesses
            if total >= _MOST_ACCESSES:
                break
    return total


def _files(sources: Sources, release: Release, folder: Path) -> Iterator[tuple[PurePath, bytes]]:
    if sources.source:
        archive = downloads.source_distribution(release.name, release.version, folder)
        yield from downloads.read_archive(archive, lambda path: _matches(path, sources.source))
    if debian := sources.debian:
        archive = downloads.debian_package(debian.package, debian.version, folder)
        yield from downloads.read_archive(archive, lambda path: _matches(path, debian.files))
    for path in release.files if sources.installed else ():
        if _matches(path, sources.installed):
            yield path, (release.root / path).read_bytes()


def _matches(path: PurePath, patterns: Iterable[str]) -> bool:
    return (
        path.suffix in _SUFFIXES
        and _NOT_EXAMPLES.isdisjoint(path.parts)
        and any(fnmatchcase(path.as_posix(), pattern) for pattern in patterns)
    )


def _script(path: PurePath, content: bytes) -> _Script:
    text = content.decode("utf-8-sig", errors="replace").replace("\r\n", "\n")
    name = "_".join((*path.parts[-3:-1], path.name.partition(".")[0]))
    if path.suffix == ".py":
        return _Script(
            name, "" if is_borrowed(path, content) else code_blocks.script_code(text), None
        )
    if path.suffix == ".ipynb":
        return _Script(name, code_blocks.notebook_code(text), "")
    module = _DOCUMENTED_MODULE.search(text)
    return _Script(name, code_blocks.page_code(text), module[1] if module else "")


def _modules(release: Release) -> dict[str, str]:
    """The library's source by module name, with a stub's names after its module's."""
    modules: dict[str, str] = {}
    for path in release.files:
        parts = path.with_suffix("").parts
        importable = path.suffix in (".py", ".pyi") and all(map(str.isidentifier, parts))
        if importable and _TESTS.isdisjoint(parts) and not is_borrowed(path, b""):
            name = ".".join(parts).removesuffix(".__init__")
            text = (release.root / path).read_text(encoding="utf-8", errors="replace")
            modules[name] = modules.get(name, "") + text
    return modules


def _docstrings(release: Release, modules: dict[str, str]) -> Iterator[_Script]:
    yield _Script("readme", code_blocks.page_code(release.readme), "", "reference/readme.-")
    for module in sorted(modules, key=shuffled):
        for name, text in code_blocks.docstrings(modules[module]):
            folder = f"reference/{module}.{name or '-'}"
            yield _Script("example", code_blocks.page_code(text), module, folder)


def _accesses(tree: ast.Module) -> int:
    return sum(isinstance(node, ast.Attribute) for node in ast.walk(tree))


def _unused_file(folder: Path, name: str) -> Path:
    """The number also keeps a script from hiding a module that the others import."""
    stem = re.sub(r"[\W_]+", "_", name).strip("_").lower()
    folder.mkdir(parents=True, exist_ok=True)
    number = 1
    while (file := folder / f"{stem}_{number}.py").exists():
        number += 1
    return file
