"""What the corpus says of one project."""

from dataclasses import dataclass

SPLITS = ("base", "head", "validation", "test")
HELD_OUT = ("validation", "test")


@dataclass(frozen=True)
class Project:
    name: str
    version: str
    licence: str
    split: str
    environment: str
    """The environment that the analyzer sees: train, held-out or bare."""
    kind: str = "package"
    """`package` for a release's own source, `scripts` for standalone files that use a library."""
    older: str = ""
    """The version of the earlier release that is laid out too, if one is."""
    tests: bool = False
    """Whether the tests of its source distribution are laid out beside it."""
