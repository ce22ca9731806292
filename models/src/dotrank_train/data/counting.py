"""Makes a model's priors by counting the members in its training examples."""

import hashlib
import json
import tempfile
from collections.abc import Sequence
from pathlib import Path

from dotrank_train.data import examples
from dotrank_train.data.java import Dotrank
from dotrank_train.priors import Priors


def priors_of_own_code(folders: Sequence[Path], merged: bool) -> Priors:
    """One team's code is too few projects for a usage table."""
    return Priors(examples.usual_members(folders), merged, as_served=merged)


def priors_of_corpus(dotrank: Dotrank, folders: Sequence[Path], work: Path) -> Priors:
    return Priors(merged=True, usage=_counted(dotrank, folders, work), as_served=True)


def names_of_corpus(dotrank: Dotrank, folders: Sequence[Path], work: Path) -> bytes:
    """The table of names. Only the examples' text is read."""
    return _counted(dotrank, folders, work, "--names")


def _counted(dotrank: Dotrank, folders: Sequence[Path], work: Path, *options: str) -> bytes:
    """Counts these projects, unless `work` holds the table that this dotrank made of them."""
    key = json.dumps([dotrank.runtime_digest(), [examples.digest(f) for f in folders], *options])
    kept = work / "usage" / hashlib.sha256(key.encode()).hexdigest()[:16]
    if not kept.exists():
        kept.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=kept.parent) as scratch:
            dotrank.run("count", Path(scratch) / "usage.bin", *folders, *options)
            (Path(scratch) / "usage.bin").rename(kept)
    return kept.read_bytes()
