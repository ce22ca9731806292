"""Command lines that worked with release 0.1.0 keep their meaning. Add to these; change none."""

import subprocess
import sys
from pathlib import Path

import pytest

from dotrank_train.cli.arguments import parser
from dotrank_train.model.config import Config

MODELS = Path(__file__).parents[1]

COMMON = (
    "--cache c --dotrank d --address host:1",
    {"cache": Path("c"), "dotrank": "d", "address": "host:1"},
)
OWN_CODE = (
    "a b --out o --analyzer jedi --python p --dots 5 --config f --set x=1 --set y=2",
    {
        "folders": [Path("a"), Path("b")],
        "out": Path("o"),
        "analyzer": "jedi",
        "python": Path("p"),
        "dots": 5,
        "config": Path("f"),
        "set": ["x=1", "y=2"],
    },
)
CORPUS = ("--out o --corpus k", {"out": Path("o"), "corpus": Path("k")})
MODEL = ("--model m", {"model": Path("m")})

# The settings of 0.1.0, which model folders and sweeps store by these names.
SETTINGS = """token pooling context receiver_bit provider signals without pieces pieces_per_token
characters_per_token members context_tokens token_size state_size hidden_size layers seed
distractors dropout blind fresh base_loss epochs learning_rate weight_decay head_epochs
head_learning_rate chunks_in_a_batch share_of_files checks patience quantise star_probability"""


def assert_parsed(line, expected):
    given = vars(parser().parse_args(line.split()))
    assert {name: given[name] for name in expected} == expected


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("train", [OWN_CODE, COMMON, ("--from m", {"start": Path("m"), "scratch": False})]),
        ("train", [OWN_CODE, ("--scratch", {"scratch": True})]),
        ("sweep", [OWN_CODE, COMMON, ("--trials 3", {"trials": 3})]),
        ("rebuild", [CORPUS, COMMON]),
        ("evaluate", [CORPUS, COMMON, MODEL]),
        ("ablate", [CORPUS, COMMON]),
        ("study", [CORPUS, COMMON, ("--dots 5", {"dots": 5})]),
        ("report", []),
        ("time", [MODEL]),
    ],
)
def test_every_flag_is_understood(command, options):
    assert_parsed(
        " ".join([command, *(flags for flags, _ in options)]),
        {"command": command} | {name: v for _, values in options for name, v in values.items()},
    )


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("train a --out o", {"start": MODELS / "default", "analyzer": "pyrefly", "dots": None}),
        ("sweep a --out o", {"trials": 16, "address": None}),
        ("rebuild", {"out": MODELS / "default", "corpus": MODELS / "corpus"}),
        ("rebuild", {"cache": Path("xdg/dotrank/training")}),
        ("rebuild", {"dotrank": str(MODELS.parent / "dotrank")}),
        ("evaluate", {"out": MODELS / "results", "model": MODELS / "default"}),
        ("ablate", {"out": MODELS / "results/ablation.csv"}),
        ("study", {"out": MODELS / "results/study.csv", "dots": 8000}),
        ("time", {"model": MODELS / "default"}),
    ],
)
def test_defaults_stay(line, expected, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", "xdg")

    assert_parsed(line, expected)


def test_settings_keep_their_names():
    assert set(SETTINGS.split()) <= set(vars(Config()))


def test_the_installed_program_runs_a_command():
    program = Path(sys.executable).with_name("dotrank-train")

    printed = subprocess.run([sys.executable, program, "time"], capture_output=True, text=True)

    assert printed.returncode == 0, printed.stderr
    assert [line.partition(":")[0] for line in printed.stdout.splitlines()] == [
        "PyTorch, 60 candidates",
        "PyTorch, 500 candidates",
    ]
