"""Labels the words that are no members, in the projects that names.toml lists."""

import tomllib
from collections import defaultdict
from pathlib import Path

from dotrank_train.data.corpus.labelled import Folders
from dotrank_train.data.corpus.labelling import options_of, scenario
from dotrank_train.data.corpus.layout import Corpus
from dotrank_train.data.corpus.project import HELD_OUT, Project
from dotrank_train.data.extraction import Extraction
from dotrank_train.errors import TrainingError


def label(corpus: Corpus, extraction: Extraction, description: Path, out: Path) -> Folders:
    """The examples of the splits base and validation, and under "texts" one folder for each
    training project, to count the usage table from."""
    try:
        settings = tomllib.loads(description.read_text(encoding="utf-8"))
        groups, unlisted = settings["group"], settings["unlisted"]["words"]
    except (OSError, ValueError, KeyError) as error:
        raise TrainingError(f"cannot read the groups in {description}: {error}") from error
    known = {project.name: project for project in corpus.projects() if project.split != "test"}

    def run(projects: list[Project], folder: str, *options: str | Path) -> list[Path]:
        by_scenario: defaultdict[str, list[Project]] = defaultdict(list)
        for project in projects:
            by_scenario[scenario(project)].append(project)
        return [
            examples
            for kind, alike in sorted(by_scenario.items())
            for examples in extraction.run(
                [corpus.folder(project) for project in alike],
                out / f"{folder}-{kind}",
                *("--scope", "names", *options, *options_of(corpus, alike[0])),
            )
        ]

    folders = []
    for group in groups:
        for name in set(group["projects"]) - set(known):
            raise TrainingError(f"{description} lists {name}, which is not there to train on")
        folders += run(
            [known[name] for name in group["projects"]],
            f"{group['analyzer']}-{group['environment']}",
            *("--analyzer", group["analyzer"], "--words", str(group["words"])),
            *("--python", corpus.environment(group["environment"])),
        )
    texts = run(list(known.values()), "none", "--no-analyzer", "--words", str(unlisted))
    held_out = {name for name, project in known.items() if project.split in HELD_OUT}
    return {
        "base": [folder for folder in folders + texts if folder.name not in held_out],
        "validation": [folder for folder in folders + texts if folder.name in held_out],
        "texts": [folder for folder in texts if folder.name not in held_out],
    }
