"""Lays out code that uses libraries which the corpus lacks, to measure on."""

import shutil
import sysconfig
import tomllib
from pathlib import Path

from dotrank_train.data.corpus import downloads
from dotrank_train.data.corpus.releases import releases_in
from dotrank_train.data.corpus.scripts import Sources, write_scripts
from dotrank_train.data.duplicates import SeenFiles
from dotrank_train.errors import TrainingError


def lay_out(description: Path, split: str, environment: Path, cache: Path) -> list[Path]:
    """Installs libraries.lock, and returns a folder of scripts for each library of the split."""
    file = description / "libraries.toml"
    try:
        tables = tomllib.loads(file.read_text(encoding="utf-8"))[split]
    except (OSError, ValueError, KeyError) as error:
        raise TrainingError(f"cannot read the split {split} in {file}: {error}") from error
    downloads.install_environment(description / "libraries.lock", environment)
    releases = releases_in(Path(sysconfig.get_path("purelib", "venv", {"base": str(environment)})))
    for name, table in tables.items():
        folder = cache / "libraries" / name
        shutil.rmtree(folder, ignore_errors=True)
        sources = Sources(name, **table, docstrings=False)
        write_scripts(sources, releases[name], folder, SeenFiles(), cache / "downloads")
    return [cache / "libraries" / name for name in tables]
