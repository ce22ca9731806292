"""Finds the releases that are installed in a folder, with their files and licences."""

import re
import sys
import sysconfig
from dataclasses import dataclass
from importlib.metadata import Distribution, distributions
from pathlib import Path, PurePath

STANDARD_LIBRARY = "cpython"


@dataclass(frozen=True)
class Release:
    name: str
    version: str
    licence: str
    root: Path
    files: list[PurePath]
    """Sorted, and relative to `root`."""
    readme: str = ""

    @property
    def modules(self) -> list[PurePath]:
        return [file for file in self.files if file.suffix == ".py"]


def releases_in(folder: Path) -> dict[str, Release]:
    found = (_release(package, folder) for package in distributions(path=[str(folder)]))
    return {release.name: release for release in sorted(found, key=lambda release: release.name)}


def standard_library() -> Release:
    root = Path(sysconfig.get_path("stdlib"))
    files: list[PurePath] = [file.relative_to(root) for file in root.rglob("*.py")]
    own = sorted(file for file in files if "site-packages" not in file.parts)
    return Release(STANDARD_LIBRARY, sys.version.split()[0], "PSF-2.0", root, own)


def _release(package: Distribution, root: Path) -> Release:
    name = re.sub(r"[-_.]+", "-", package.name).lower()
    files = sorted(PurePath(file) for file in package.files or [] if ".." not in file.parts)
    readme = "".join(package.metadata.get_all("Description") or [])
    return Release(name, package.version, _licence(package), root, files, readme)


def _licence(package: Distribution) -> str:
    fields = package.metadata
    classifiers = [c for c in fields.get_all("Classifier") or [] if c.startswith("License ::")]
    stated = [
        *(fields.get_all("License-Expression") or []),
        *(classifier.rpartition(" :: ")[2] for classifier in classifiers),
        *(text.splitlines()[0] for text in fields.get_all("License") or [] if text),
    ]
    return str(next((text for text in stated if text != "OSI Approved"), "see the package"))
