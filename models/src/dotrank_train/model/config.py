"""Everything that decides what training produces."""

import json
import math
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, fields, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from dotrank_train.errors import TrainingError

ATTENTION_HEADS = 4  # Divides every state size that a sweep draws. Not tuned.

_CHOICES = {
    "token": ("token", "subtoken", "bpe", "char", "hashed"),
    "pooling": ("max", "sum", "mean"),
    "context": ("gru", "lstm", "bigru", "cnn", "transformer"),
    "provider": ("analyzer", "vocab"),
}
_MAY_BE_ZERO = ("seed", "dropout", "blind", "fresh", "base_loss", "weight_decay", "head_epochs")
_SHARES = (
    "dropout",
    "blind",
    "fresh",
    "share_of_files",
    "star_probability",
    "first_star_probability",
)
# Far above any useful value: they turn a typing mistake into an error before memory runs out.
_MOST = dict.fromkeys(_SHARES, 1) | {
    "pieces_per_token": 64,
    "characters_per_token": 64,
    "context_tokens": 4096,
    "token_size": 4096,
    "state_size": 4096,
    "hidden_size": 4096,
    "layers": 32,
    "pieces": 1_000_000,
    "seed": 1_000_000,
    "epochs": 1000,
    "head_epochs": 1000,
}


@dataclass(frozen=True)
class Config:
    """docs/training.md explains each setting, and docs/study.md compares the encoders."""

    token: str = "bpe"
    pooling: str = "max"
    context: str = "gru"
    receiver_bit: bool = False
    provider: str = "analyzer"
    signals: bool = True
    without: tuple[str, ...] = ()
    pieces: int = 14_000
    pieces_per_token: int = 6
    characters_per_token: int = 20
    members: int = 5000
    context_tokens: int = 80
    token_size: int = 96
    state_size: int = 128
    hidden_size: int = 160
    layers: int = 2

    # From here on, a setting leaves the network's shape alone, so fine-tuning may change it.
    seed: int = 1
    distractors: bool = False
    dropout: float = 0.1
    blind: float = 0.1
    fresh: float = 0.08
    base_loss: float = 0.6
    epochs: float = 3.0
    learning_rate: float = 3e-3
    weight_decay: float = 0.05
    head_epochs: float = 2.0
    head_learning_rate: float = 4e-4
    chunks_in_a_batch: int = 64
    share_of_files: float = 1.0
    checks: int = 9
    patience: int = 3
    quantise: bool = True
    star_probability: float = 0.15
    first_star_probability: float = 0.5

    def __post_init__(self) -> None:
        for field in fields(self):
            fault = _fault(field.name, getattr(self, field.name), field.default)
            if fault:
                value = json.dumps(getattr(self, field.name), default=str)
                raise TrainingError(f"the setting {field.name} is {value}; it must be {fault}")
        if self.context_tokens < 2:
            raise TrainingError("the setting context_tokens must be 2 or more: the dot is one")
        if self.context == "transformer" and self.state_size % ATTENTION_HEADS:
            raise TrainingError(
                f"a transformer's state_size must be a multiple of {ATTENTION_HEADS}, "
                f"not {self.state_size}"
            )

    @property
    def shape(self) -> dict[str, Any]:
        """The settings that stored weights depend on."""
        names = [field.name for field in fields(self)]
        return {name: getattr(self, name) for name in names[: names.index("seed")]}

    @property
    def needs_windows(self) -> bool:
        """Whether each dot needs its own run over the context, and cannot share its neighbours'."""
        return self.receiver_bit or self.context not in ("gru", "lstm")

    @property
    def learns_from_lists(self) -> bool:
        return self.provider == "analyzer" and not self.distractors

    def updated(self, settings: Mapping[str, Any]) -> "Config":
        known = asdict(self)
        for name in settings:
            if name not in known:
                near = get_close_matches(name, known, 1)
                hint = f"did you mean {near[0]}?" if near else f"there are {', '.join(known)}"
                raise TrainingError(f"no setting is named {name}; {hint}")
        lists = {name: tuple(v) for name, v in settings.items() if isinstance(v, list)}
        return replace(self, **{**settings, **lists})

    def assignments(self, but_defaults: bool = True) -> list[str]:
        """As arguments of --set, which are also lines of TOML."""
        usual = asdict(Config()) if but_defaults else {}
        return [
            f"{name}={json.dumps(value, separators=(',', ':'))}"
            for name, value in asdict(self).items()
            if value != usual.get(name)
        ]


def read_settings(file: Path | None, assignments: Iterable[str]) -> dict[str, Any]:
    """From a TOML file, and then from NAME=VALUE, where a word needs no quotes."""
    try:
        settings = tomllib.loads(file.read_text(encoding="utf-8")) if file else {}
    except (OSError, ValueError) as error:
        raise TrainingError(f"cannot read the settings in {file}: {error}") from error
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not equals:
            raise TrainingError(f"--set {assignment} lacks a value; write NAME=VALUE")
        try:
            settings[name.strip()] = tomllib.loads(f"value = {value}")["value"]
        except tomllib.TOMLDecodeError:
            settings[name.strip()] = value
    return settings


def _fault(name: str, value: object, default: object) -> str | None:
    """What the value should have been, if it is wrong."""
    if name in _CHOICES:
        return None if value in _CHOICES[name] else f"one of {', '.join(_CHOICES[name])}"
    if isinstance(default, bool):
        return None if isinstance(value, bool) else "true or false"
    if isinstance(default, tuple):
        right = isinstance(value, tuple) and all(isinstance(item, str) for item in value)
        return None if right else 'a list of patterns, such as ["project.*"]'
    whole = isinstance(default, int)
    if isinstance(value, bool) or not isinstance(value, int if whole else int | float):
        return "a whole number" if whole else "a number"
    assert isinstance(value, int | float)
    if not math.isfinite(value) or value < 0 or (value == 0 and name not in _MAY_BE_ZERO):
        return "0 or more" if name in _MAY_BE_ZERO else "more than 0"
    return f"at most {_MOST[name]}" if value > _MOST.get(name, math.inf) else None
