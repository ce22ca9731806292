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
    as_served: bool = False
    """Of a network for members: whether it reads the analyzer's order and packages' examples."""
    cheap_score: dict[str, float] = field(default_factory=dict)
    """The weights that choose the shortlist. Without any, the runtime has those of format 2."""

    def for_encoder(self) -> str:
        """As `ExampleEncoder.MemberPriors` in Java reads it."""
        flags = {"merged": self.merged, "asServed": self.as_served}
        return json.dumps({"usual": self.usual_members, **flags, "cheapScore": self.cheap_score})

    def digest(self) -> str:
        described = f"{self.for_encoder()} {self.guesses}".encode()
        return hashlib.sha256(described + self.usage).hexdigest()
