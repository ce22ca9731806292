"""Puts a project's packages on sys.path, to be found and read but never executed.

A .pth file imports this when a proxy environment's interpreter starts. That may be any Python 3,
so the annotations are strings. Beside it, project.txt lists the project's site-packages folders,
and trusted.txt the folders from outside the project that come after them.

Leaving out the import lines of .pth files would not be enough. Python also imports sitecustomize,
the standard library tries modules that it lacks (org, msvcrt), and Jedi imports compiled modules
together with the packages around them.
"""

# sys.path holds strings, and importing pathlib would slow each start of the interpreter.
# ruff: noqa: PTH100, PTH112, PTH113, PTH118, PTH120, PTH123, PTH208

import os
import sys
from importlib import machinery


def _folders_in(file: str) -> "list[str]":
    """As in a .pth file, whose comments and lines of code name no folder and so drop out."""
    if not os.path.isfile(file):
        return []
    try:
        with open(file, encoding="utf-8-sig", errors="surrogateescape") as text:
            lines = [line.rstrip() for line in text if line.strip()]
    except OSError:
        return []
    paths = [os.path.abspath(os.path.join(os.path.dirname(file), line)) for line in lines]
    return [path for path in paths if "\0" not in path and os.path.isdir(path)]


def _with_editable_installs(site: str) -> "list[str]":
    files = [os.path.join(site, name) for name in sorted(os.listdir(site)) if name.endswith(".pth")]
    return [site] + [folder for file in files for folder in _folders_in(file)]


def _refuse(_loader: object, spec: machinery.ModuleSpec) -> None:
    # The standard library catches only this kind when it tries a module that may be absent.
    raise ModuleNotFoundError("dotrank does not run " + spec.name, name=spec.name)


def _depth_within(path: str, folders: "list[str]") -> int:
    """The length of the innermost of these folders that holds the path, or 0."""
    holders = [
        each for each in folders if os.path.join(path, "").startswith(os.path.join(each, ""))
    ]
    return max(map(len, holders), default=0)


def _install() -> None:
    here = os.path.dirname(__file__)
    sites = _folders_in(os.path.join(here, "project.txt"))
    project = [folder for site in sites for folder in _with_editable_installs(site)]
    trusted = sys.path + _folders_in(os.path.join(here, "trusted.txt"))
    loaders = [
        (type(loader.__name__, (loader,), {"create_module": _refuse}), suffixes)
        for loader, suffixes in [
            (machinery.ExtensionFileLoader, machinery.EXTENSION_SUFFIXES),
            (machinery.SourceFileLoader, machinery.SOURCE_SUFFIXES),
            (machinery.SourcelessFileLoader, machinery.BYTECODE_SUFFIXES),
        ]
    ]

    def find_without_running(folder: str) -> machinery.FileFinder:
        if _depth_within(folder, project) <= _depth_within(folder, trusted):
            raise ImportError("left to the next hook")
        return machinery.FileFinder(folder, *loaders)

    sys.path_hooks.insert(0, find_without_running)
    for folder in project + trusted:
        if folder not in sys.path:
            sys.path.append(folder)


_install()
