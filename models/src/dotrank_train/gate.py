"""What a model has learnt about lines, as its folder stores it."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Gate:
    description: Mapping[str, object]
    """The key "lines" of model.json, without the checksum."""
    weights: bytes
    """The file lines.bin."""
