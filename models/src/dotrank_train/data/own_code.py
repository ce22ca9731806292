"""Turns folders of Python code into examples, with whole files held out."""

import hashlib
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dotrank_train.data import examples
from dotrank_train.data.extraction import Extraction
from dotrank_train.errors import TrainingError

# In dots, and not tuned. With fewer than the first two, training and its result mean nothing.
_FEWEST_TO_TRAIN = 500
_FEWEST_HELD_OUT = 20
_ENOUGH_HELD_OUT = 100  # Measures Recall@1 to about 10 points either way.
_HELD_OUT_DOTS = 1000  # And this to about 3.


@dataclass(frozen=True)
class OwnCode:
    folders: Sequence[Path]
    analyzer: str | None = None
    python: Path | None = None
    most_dots: int | None = None
    """Of each folder, for training."""
    held_out_dots: int | None = None
    """Of all folders together, for validating and again for testing. Each takes as long to label as
    dozens for training, so the default shrinks with `most_dots`."""
    scope: str = "all"
    """Which words are labelled, as for `dotrank extract`."""

    def work(self, cache: Path) -> Path:
        """The same code and analyzer get the same folder, so that a second run resumes."""
        environment = [os.environ.get(name) for name in ("VIRTUAL_ENV", "CONDA_PREFIX")]
        key = ([f.resolve() for f in self.folders], self.analyzer, self.python or environment)
        return cache / "own" / hashlib.sha256(repr(key).encode()).hexdigest()[:16]

    def label(
        self, extraction: Extraction, work: Path, without_analyzer: bool = False
    ) -> dict[str, list[Path]]:
        """Held-out dots always have an analyzer's lists, since those are what will be ranked."""
        for folder in self.folders:
            if not folder.is_dir():
                raise TrainingError(f"{folder} is not a folder; name folders of Python code")
        asking: list[str | Path] = ["--scope", self.scope]
        if self.analyzer:
            asking += ["--analyzer", self.analyzer]
        if self.python:
            asking += ["--python", self.python]
        tenth = self.most_dots * len(self.folders) // 10 if self.most_dots else _HELD_OUT_DOTS
        wanted = self.held_out_dots or min(max(tenth, _ENOUGH_HELD_OUT), _HELD_OUT_DOTS)
        each = -(-wanted // len(self.folders))

        def extract(name: str, start: int, end: int, *options: str | Path) -> list[Path]:
            out = work / "examples" / f"{name}-{start}-{end}"
            return extraction.run(self.folders, out, "--share", f"{start}:{end}", *options)

        # In percent of the files. In a small project, a tenth may be next to nothing.
        for width in (10, 20):
            first = 100 - 2 * width
            splits = {
                split: extract(split, start, start + width, *asking, "--cut", "--dots", str(each))
                for split, start in (("validation", first), ("test", first + width))
            }
            held_out = min(map(_count, splits.values()))
            if held_out >= _ENOUGH_HELD_OUT:
                break
        _require(held_out, _FEWEST_HELD_OUT, "a held-out fifth of the files")
        most = ["--dots", str(self.most_dots)] if self.most_dots else []
        if without_analyzer:
            splits["base"] = extract("unasked", 0, first, "--no-analyzer", *most)
        else:
            splits["base"] = extract("base", 0, first, *asking, *most)
        _require(_count(splits["base"]), _FEWEST_TO_TRAIN, "the files for training")
        return splits


def _count(folders: list[Path]) -> int:
    return sum(1 for folder in folders for _ in examples.labelled_dots(folder))


def _require(found: int, fewest: int, files: str) -> None:
    if found < fewest:
        raise TrainingError(
            f"too little code: {files} gave {found} dots, and it takes {fewest}; "
            "add folders, to 30 files or more"
        )
