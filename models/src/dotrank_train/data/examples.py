"""Reads the examples that `dotrank extract` wrote."""

import gzip
import hashlib
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from dotrank_train.errors import TrainingError

FORMAT_VERSION = 3

# These bound the size of model.json, and how many guesses are scored at a dot. Not tuned.
_RECEIVERS = 1500
_MEMBERS_OF_A_RECEIVER = 30
_MEMBERS_OF_ANY = 120


class Dot(NamedTuple):
    receiver: str
    member: str
    offered: tuple[str, ...]


def labelled_words(folder: Path) -> int:
    """How many words that are no members the folder has."""
    return sum(len(file.get("words", {}).get("labels", ())) for file in _files(folder))


def labelled_files(folder: Path) -> Iterator[tuple[str, list[Dot]]]:
    """Each file's text and dots."""
    for file in _files(folder):
        try:
            lists = [tuple(item["name"] for item in items) for items in file["lists"]]
            dots = [Dot(dot["receiver"], dot["member"], lists[dot["list"]]) for dot in file["dots"]]
            yield file["text"], dots
        except KeyError as error:
            raise _unreadable(folder, error) from error


def _files(folder: Path) -> Iterator[dict[str, Any]]:
    try:
        contents = json.loads((folder / "examples.json").read_text(encoding="utf-8"))
        if contents["formatVersion"] > FORMAT_VERSION:
            raise TrainingError(
                f"the examples in {folder} are too new: they have format version "
                f"{contents['formatVersion']}; upgrade dotrank-train"
            )
        for path in contents["files"]:
            yield json.loads(gzip.decompress((folder / "files" / f"{path}.json.gz").read_bytes()))
    except (OSError, EOFError, ValueError, KeyError) as error:
        raise _unreadable(folder, error) from error


def _unreadable(folder: Path, error: Exception) -> TrainingError:
    return TrainingError(
        f"cannot read the examples in {folder} ({error}); run `dotrank extract` again"
    )


def labelled_dots(folder: Path) -> Iterator[Dot]:
    for _, dots in labelled_files(folder):
        yield from dots


def stored_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("files/**/*.gz"))


def digest(folder: Path) -> str:
    """Differs whenever the examples do."""
    content = hashlib.sha256((folder / "examples.json").read_bytes())
    for file in stored_files(folder):
        content.update(file.read_bytes())
    return content.hexdigest()[:16]


def usual_members(folders: Iterable[Path]) -> dict[str, list[str]]:
    """The table that guesses draw on: common members by receiver name, and under "" for any.

    Projects are counted and not dots, and one project's habit is left out: it would be of no use
    elsewhere, and would make guessing look easier in training than it is.
    """
    projects: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for folder in folders:
        pairs = set()
        for receiver, member, offered in labelled_dots(folder):
            if receiver:
                pairs.add((receiver, member))
            if not offered:
                pairs.add(("", member))
        for receiver, member in pairs:
            projects[receiver][member] += 1
    shared = {
        receiver: Counter({member: count for member, count in members.items() if count > 1})
        for receiver, members in projects.items()
    }
    receivers = _commonest(
        Counter({r: members.total() for r, members in shared.items()}), _RECEIVERS
    )
    return {
        receiver: _commonest(
            shared[receiver], _MEMBERS_OF_A_RECEIVER if receiver else _MEMBERS_OF_ANY
        )
        for receiver in receivers
    }


def _commonest(counts: Counter[str], most: int) -> list[str]:
    return sorted(+counts, key=lambda name: (-counts[name], name))[:most]
