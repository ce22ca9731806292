"""What a model brings to the choice of candidates, beside its network."""

import hashlib
import json
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Priors:
    usual_members: dict[str, list[str]] = field(default_factory=dict)
    """Common members by receiver name, which guesses draw on."""
    merged: bool = False
    """Whether guesses are scored beside the analyzer's items, or only where it offers nothing."""
    usage: bytes = b""
    """The usage table, which only Java reads. It needs `merged`, and many projects."""
    guesses: bool = False
    """Of a network for names: whether it scores guesses, and strings and definitions too."""

    def digest(self) -> str:
        described = json.dumps([self.usual_members, self.merged, self.guesses]).encode()
        return hashlib.sha256(described + self.usage).hexdigest()
