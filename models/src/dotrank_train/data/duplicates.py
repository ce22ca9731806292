"""Tells original source files from generated, vendored and nearly duplicated ones."""

import re
import zlib
from collections.abc import Iterable
from pathlib import PurePath

from datasketch import MinHash, MinHashLSH

_VENDORED = re.compile(r"_?vendor(ed)?|_?extern(al|als)?|third_?party|_?bundled")
_GENERATED = re.compile(
    rb"auto(matically|-)? ?generated|generated (automatically|by|from)|do not (edit|modify)",
    re.IGNORECASE,
)
_WORD = re.compile(rb"\w+")

# None of these is tuned.
_HEAD_BYTES = 600  # A generator leaves its mark in the first few lines.
_PERMUTATIONS = 64  # Estimates a similarity near the threshold to about 0.05.
_THRESHOLD = 0.8  # The Jaccard similarity from which two files are near copies.
_FEWEST_SHINGLES = 20  # Smaller files, such as most __init__.py, are alike by chance.


def is_borrowed(path: PurePath, source: bytes) -> bool:
    """Whether the file is another project's, or a program's output such as a migration."""
    return (
        any(_VENDORED.fullmatch(part) for part in path.parts[:-1])
        or ("migrations" in path.parts and path.name[0].isdigit())
        or _GENERATED.search(source[:_HEAD_BYTES]) is not None
    )


class SeenFiles:
    """Remembers files by MinHash of their word triples."""

    def __init__(self) -> None:
        self._index = MinHashLSH(threshold=_THRESHOLD, num_perm=_PERMUTATIONS)
        self._empty = MinHash(num_perm=_PERMUTATIONS, seed=1, hashfunc=zlib.crc32)
        self.signatures: list[list[int]] = []
        """Of the files that were new, in order."""

    def restore(self, signatures: Iterable[list[int]]) -> None:
        """Remembers files by the signatures that an earlier run gave them."""
        for values in signatures:
            signature = self._empty.copy()
            signature.hashvalues[:] = values
            self._insert(signature)

    def add_if_new(self, source: bytes) -> bool:
        """False if a file much like this one was added before. Tiny files are always new."""
        words = _WORD.findall(source)
        shingles = {b" ".join(triple) for triple in zip(words, words[1:], words[2:], strict=False)}
        if len(shingles) < _FEWEST_SHINGLES:
            return True
        signature = self._empty.copy()
        signature.update_batch(shingles)
        if self._index.query(signature):
            return False
        self._insert(signature)
        return True

    def _insert(self, signature: MinHash) -> None:
        self._index.insert(len(self.signatures), signature)
        self.signatures.append(signature.hashvalues.tolist())
