"""Decides how each project of the corpus is labelled, and labels it."""

import zlib
from collections import defaultdict
from pathlib import Path

from dotrank_train.data.corpus.layout import Corpus
from dotrank_train.data.corpus.project import Project
from dotrank_train.data.extraction import Extraction

# Of so many packages one is labelled by ty, whose lists lack the wanted member far more often than
# pyrefly's. Both are fast enough for a corpus. Not tuned.
_ONE_BY_TY = 2


def scenario(project: Project) -> str:
    """How the project is taken to have been written: scripts, edits or finished."""
    if project.kind == "scripts":
        return "scripts"
    return "edits" if project.older else "finished"


def options_of(corpus: Corpus, project: Project) -> list[str | Path]:
    """What tells `dotrank extract` the project's scenario."""
    options: dict[str, list[str | Path]] = {
        "scripts": ["--from-top"],
        "edits": ["--older", corpus.older_folder(project).parent],
        "finished": [],
    }
    return options[scenario(project)]


def label(corpus: Corpus, extraction: Extraction, split: str, out: Path) -> list[Path]:
    """The folders of examples of the split's projects. The analyzer sees whole files."""
    groups: defaultdict[tuple[str, str, str], list[Project]] = defaultdict(list)
    for project in corpus.projects():
        if project.split == split:
            analyzer = _analyzer(corpus, project)
            groups[scenario(project), project.environment, analyzer].append(project)
    folders = []
    for (kind, environment, analyzer), projects in sorted(groups.items()):
        folders += extraction.run(
            [corpus.folder(project) for project in projects],
            out / f"{split}-{kind}",
            *("--analyzer", analyzer, "--python", corpus.environment(environment)),
            *("--scope", "members", "--dots", str(corpus.most_dots(split, kind))),
            *options_of(corpus, projects[0]),
        )
    return folders


def _analyzer(corpus: Corpus, project: Project) -> str:
    by_ty = project.kind == "package" and zlib.crc32(project.name.encode()) % _ONE_BY_TY == 0
    return "ty" if by_ty or corpus.is_labelled_by_ty(project) else "pyrefly"
