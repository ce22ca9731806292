"""What the study trains, and on what."""

from dataclasses import dataclass, replace
from typing import Any

from dotrank_train.model.config import Config

PROJECTS = (
    *("aiohttp", "anyio", "babel", "beautifulsoup4", "click", "django", "django-allauth"),
    *("djangorestframework", "flask", "httpx", "jinja2", "joblib", "pillow", "prompt-toolkit"),
    *("pydantic", "pytest", "requests", "rich", "seaborn", "sphinx", "starlette", "tornado"),
    *("wagtail", "werkzeug"),
)
LIBRARIES = ("dulwich", "sqlalchemy", "xarray")
"""No training file imports them."""

# The paper's network alone, in floats, and near 3 MB. All rows share these
# training settings, which are not tuned for any one of them.
_PAPER = Config(
    signals=False,
    quantise=False,
    pieces=10_000,
    token_size=64,
    state_size=96,
    epochs=2.0,
    learning_rate=8e-3,
    chunks_in_a_batch=24,
    checks=4,
)


@dataclass(frozen=True)
class Run:
    experiment: str
    name: str
    config: Config
    on_libraries: bool = False


def _run(experiment: str, name: str, on_libraries: bool = False, **settings: Any) -> Run:
    return Run(experiment, name, replace(_PAPER, **settings), on_libraries)


def _sizes(name: str, token: str) -> list[Run]:
    return [
        _run("size", name, token=token, pieces=2000, token_size=24, state_size=32, hidden_size=64),
        _run("size", name, token=token, pieces=5000, token_size=40, state_size=64),
    ]


_VOCAB: dict[str, Any] = {"token": "token", "provider": "vocab", "members": 4000}
_TRANSFORMER: dict[str, Any] = {"context": "transformer", "state_size": 64}

RUNS = (
    _run("main", "Token, GRU, Vocab", True, **_VOCAB),
    _run("main", "Token, Transformer, Vocab", **_VOCAB, **_TRANSFORMER),
    _run("main", "Token, GRU", True, token="token"),
    _run("main", "Subtoken, GRU", True, token="subtoken"),
    _run("main", "BPE, GRU", True),
    _run("main", "Char, GRU", True, token="char", hidden_size=256, token_size=128, state_size=352),
    _run("main", "Subtoken, GRU◇", token="subtoken", receiver_bit=True),
    _run("main", "Subtoken, biGRU◇", token="subtoken", context="bigru", receiver_bit=True),
    _run("main", "Subtoken, CNN", token="subtoken", context="cnn"),
    _run("main", "Subtoken, Transformer", token="subtoken", **_TRANSFORMER),
    _run("signals", "BPE, GRU, with signals", True, signals=True),
    _run("seed", "BPE, GRU, second seed", seed=2),
    _run("seed", "BPE, GRU, third seed", seed=3),
    _run("large", "BPE, GRU", pieces=30_000, token_size=384, state_size=256, learning_rate=4e-3),
    _run("lstm", "BPE, LSTM", context="lstm"),
    _run("distractors", "BPE, GRU, on distractors", distractors=True),
    _run("quantisation", "BPE, GRU, int8 table", quantise=True),
    _run("pooling", "Subtoken, GRU, sum", token="subtoken", pooling="sum"),
    _run("pooling", "Subtoken, GRU, mean", token="subtoken", pooling="mean"),
    *(
        _run("hashing", f"Hashed, GRU, {size:,} rows", token="hashed", pieces=size)
        for size in (500, 2500, 10_000)
    ),
    *_sizes("Token, GRU", "token"),
    *_sizes("Subtoken, GRU", "subtoken"),
    *_sizes("BPE, GRU", "bpe"),
    *_sizes("Char, GRU", "char"),
)
