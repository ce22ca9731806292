"""Labels projects with `dotrank extract`, here or on the nodes of a Ray cluster."""

import io
import shutil
import sys
import tarfile
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dotrank_train.data.java import Dotrank
from dotrank_train.errors import TrainingError


@dataclass(frozen=True)
class Extraction:
    dotrank: Dotrank
    address: str | None = None
    """Of a cluster whose nodes have the projects and `dotrank` at the paths that they have here."""

    def run(self, projects: Sequence[Path], out: Path, *options: str | Path) -> list[Path]:
        """Returns each project's folder of examples."""
        projects = [project.resolve() for project in projects]
        names = [project.name for project in projects]
        for project in projects:
            if names.count(project.name) > 1:
                raise TrainingError(
                    f"two of the folders are named {project.name}; name their parent instead"
                )
        if self.address is None:
            self.dotrank.run("extract", *projects, "--out", out, *options)
        else:
            self._spread(projects, out, options)
        return [out / name for name in names]

    def _spread(self, projects: Sequence[Path], out: Path, options: Sequence[str | Path]) -> None:
        """One task for each project. Ray runs it again if its worker or its node dies."""
        from dotrank_train.cluster import ATTEMPTS, connected, ray  # Slow to import.

        with connected(self.address):
            task = ray.remote(max_retries=ATTEMPTS - 1)(_on_a_node)
            pending = {
                task.remote(self.dotrank, project, _packed(out / project.name), options): project
                for project in projects
            }
            while pending:
                [finished], _ = ray.wait(list(pending))
                project = pending.pop(finished)
                try:
                    archive = ray.get(finished)
                except ray.exceptions.RayError as error:
                    cause = getattr(error, "cause", None) or "its workers kept dying"
                    raise TrainingError(f"could not label {project}: {cause}") from error
                _unpack(archive, out / project.name)
                print(f"Labelled {project.name}; {len(pending)} to go", file=sys.stderr)


def _on_a_node(
    dotrank: Dotrank, project: Path, earlier: bytes, options: Sequence[str | Path]
) -> bytes:
    """Works in a folder of its own, which what is left of a killed attempt cannot disturb."""
    with tempfile.TemporaryDirectory(prefix="dotrank-extract-") as folder:
        examples = Path(folder) / project.name
        _unpack(earlier, examples)
        dotrank.run("extract", project, "--out", folder, "--jobs", "1", *options)
        return _packed(examples)


def _packed(folder: Path) -> bytes:
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        if folder.exists():
            archive.add(folder, ".")
    return buffer.getvalue()


def _unpack(packed: bytes, folder: Path) -> None:
    partial = folder.with_name(f".{folder.name}.partial")
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir(parents=True)
    with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
        archive.extractall(partial, filter="data")
    shutil.rmtree(folder, ignore_errors=True)
    partial.rename(folder)
