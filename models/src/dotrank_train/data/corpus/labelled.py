"""Remembers that a part of the corpus is labelled, so that a resumed run does not read it again.

It would also ask again at the files on which an analyzer failed, and all training would be redone
if one of them then succeeded.
"""

import json
from collections.abc import Callable
from pathlib import Path

Folders = dict[str, list[Path]]


def once(record: Path, digest: str, label: Callable[[], Folders]) -> Folders:
    """The folders of examples that `label` gave for this digest, if all are still there."""
    kept = json.loads(record.read_text()) if record.exists() else {}
    if kept.get("digest") == digest:
        folders = {name: list(map(Path, paths)) for name, paths in kept["folders"].items()}
        if all((each / "examples.json").exists() for part in folders.values() for each in part):
            return folders
    record.unlink(missing_ok=True)
    folders = label()
    record.parent.mkdir(parents=True, exist_ok=True)
    partial = record.with_suffix(".partial")
    partial.write_text(json.dumps({"digest": digest, "folders": folders}, default=str))
    partial.replace(record)
    return folders
