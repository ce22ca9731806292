"""Everything that decides what training produces. The defaults made the shipped model."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Config:
    seed: int = 1

    pieces: int = 10_000
    pieces_per_token: int = 6
    context_tokens: int = 80
    token_size: int = 96
    state_size: int = 128
    hidden_size: int = 160
    dropout: float = 0.1
    blind: float = 0.1
    """The share of training dots without embeddings, so that the signals learn to stand alone."""

    without: tuple[str, ...] = ()
    """Patterns of the signals to leave out, and of `gru`, `cues` and `embeddings`."""

    epochs: float = 3.0
    learning_rate: float = 3e-3
    weight_decay: float = 0.05
    head_epochs: float = 2.0
    head_learning_rate: float = 4e-4
    chunks_in_a_batch: int = 64
    share_of_files: float = 1.0
    checks: int = 9
    """How often each stage is validated and checkpointed."""
    patience: int = 3
    """A stage stops early after this many checks that bring no better validation loss."""

    star_probability: float = 0.15
