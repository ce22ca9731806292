"""A tiny corpus from the standard library, labelled by a real analyzer, and a model of it."""

import shutil
import sysconfig
from pathlib import Path

import pytest
import torch

from dotrank_train.data.java import Dotrank
from dotrank_train.model.config import Config
from dotrank_train.training.trainer import Trainer

STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib"))

# As the command does. Weights depend on it, so it must not wait for the first test of the command.
torch.set_num_threads(1)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"dotrank", "own_code", "train"} & set(item.fixturenames):
            item.add_marker(pytest.mark.training)


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def dotrank(checkout):
    return Dotrank(str(checkout / "dotrank"))


@pytest.fixture(scope="session")
def tiny():
    return Config(
        pieces=600,
        token_size=16,
        state_size=16,
        hidden_size=32,
        epochs=3,
        head_epochs=1,
        learning_rate=1e-2,
        chunks_in_a_batch=16,
        checks=3,
    )


@pytest.fixture(scope="session")
def splits(dotrank, tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")

    def label(packages, *options):
        for package in packages:
            # Under its own name the copy would hide the real package.
            shutil.copytree(
                STANDARD_LIBRARY / package,
                folder / package / f"my_{package}",
                ignore=shutil.ignore_patterns("__pycache__"),
            )
        out = folder / "examples"
        projects = [folder / package for package in packages]
        dotrank.run("extract", *projects, "--analyzer", "pyrefly", "--out", out, *options)
        return [out / package for package in packages]

    return {
        "base": label(["logging", "http", "urllib"], "--words", "300"),
        "head": label(["concurrent"], "--scope", "members"),
        "validation": label(["wsgiref"], "--cut", "--dots", "150", "--words", "100"),
    }


@pytest.fixture(scope="session")
def own_code(tmp_path_factory):
    """Enough files for some to be held out, in a path with a space."""
    folder = tmp_path_factory.mktemp("code") / "our code"
    for package in ("email", "xml"):
        shutil.copytree(
            STANDARD_LIBRARY / package,
            folder / f"my_{package}",
            ignore=shutil.ignore_patterns("__pycache__"),
        )
    return folder


@pytest.fixture(scope="session")
def trainer(dotrank, splits, tmp_path_factory):
    return Trainer(dotrank, splits, tmp_path_factory.mktemp("work"))


@pytest.fixture(scope="session")
def trained(trainer, tiny):
    return trainer.train(tiny)
