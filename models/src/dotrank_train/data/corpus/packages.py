"""Copies a release's own source into a project's folder, and an earlier release beside it."""

import hashlib
from dataclasses import replace
from pathlib import Path, PurePath

from dotrank_train.data.corpus import downloads
from dotrank_train.data.corpus.releases import STANDARD_LIBRARY, Release
from dotrank_train.data.duplicates import SeenFiles, is_borrowed

# Holds about twice the dots that one project may contribute.
MOST_BYTES = 6_000_000
MOST_BYTES_OF_TESTS = 2_000_000
_TEST_FOLDERS = ("t", "test", "testing", "tests")


def shuffled(name: object) -> bytes:
    """A sort key that picks evenly from all folders, and the same on every run."""
    return hashlib.sha256(str(name).encode()).digest()


def copy_package(
    release: Release, folder: Path, seen: SeenFiles, *, whole: bool, most_bytes: int = MOST_BYTES
) -> int:
    """Copies the original files and returns their size. `whole` keeps duplicates, without bound.

    Files beyond the bound become symbolic links. The analyzer follows those, so the package's
    imports of itself resolve, and dotrank does not, so nothing in them is labelled or counted.
    """
    # Under its own name the copy would hide the real standard library.
    top = folder / "lib" if release.name == STANDARD_LIBRARY else folder
    copied = 0
    for path in sorted(release.modules, key=shuffled):
        if not whole and copied >= most_bytes:
            _link(top / path, release.root / path)
            continue
        source = (release.root / path).read_bytes()
        if not is_borrowed(path, source) and (seen.add_if_new(source) or whole):
            _write(top / path, source)
            copied += len(source)
    return copied


def copy_older(older: Release, folder: Path, newer: Release, newer_folder: Path) -> None:
    """Copies an earlier release so that the two folders differ only where the releases do.

    A file of both is copied, linked or dropped as it was in the newer folder.
    """
    in_newer = set(newer.modules)
    bounded = any((newer_folder / path).is_symlink() for path in in_newer)
    for path in older.modules:
        if path in in_newer:
            linked, kept = (newer_folder / path).is_symlink(), (newer_folder / path).exists()
        else:
            linked, kept = bounded, not _is_borrowed(older, path)
        if kept and linked:
            _link(folder / path, older.root / path)
        elif kept:
            _write(folder / path, (older.root / path).read_bytes())


def tests_of(release: Release, download_folder: Path) -> Release:
    """The tests at the top of its source distribution. Wheels lack them, and commits do not."""

    def is_test(path: PurePath) -> bool:
        return path.suffix == ".py" and path.parts[0] in _TEST_FOLDERS and ".." not in path.parts

    archive = downloads.source_distribution(release.name, release.version, download_folder)
    root = download_folder / f"{release.name}-{release.version}-tests"
    files: list[PurePath] = []
    for path, source in downloads.read_archive(archive, is_test):
        _write(root / path, source)
        files.append(path)
    return replace(release, root=root, files=sorted(files))


def _is_borrowed(release: Release, path: PurePath) -> bool:
    return is_borrowed(path, (release.root / path).read_bytes())


def _write(file: Path, source: bytes) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(source)


def _link(file: Path, target: Path) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.symlink_to(target.absolute())
