"""Labels the names, keyword arguments and imports of the projects that names.toml lists."""

import tomllib
from pathlib import Path

from dotrank_train.data.corpus.labelling import options_of, scenario
from dotrank_train.data.corpus.layout import Corpus
from dotrank_train.data.extraction import Extraction
from dotrank_train.errors import TrainingError


def label(
    corpus: Corpus, extraction: Extraction, description: Path, out: Path
) -> dict[str, list[Path]]:
    """The folders of examples for the splits base and validation."""
    try:
        groups = tomllib.loads(description.read_text(encoding="utf-8"))["group"]
    except (OSError, ValueError, KeyError) as error:
        raise TrainingError(f"cannot read the groups in {description}: {error}") from error
    known = {project.name: project for project in corpus.projects()}
    splits: dict[str, list[Path]] = {"base": [], "validation": []}
    for group in groups:
        for name in group["projects"]:
            project = known.get(name)
            if project is None or project.split == "test":
                raise TrainingError(f"{description} lists {name}, which is not there to train on")
            splits["validation" if project.split == "validation" else "base"] += extraction.run(
                [corpus.folder(project)],
                out / f"{group['analyzer']}-{scenario(project)}",
                *("--analyzer", group["analyzer"]),
                *("--python", corpus.environment(group["environment"])),
                *("--scope", "names", "--words", str(group["words"])),
                *options_of(corpus, project),
            )
    return splits
