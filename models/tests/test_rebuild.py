"""Runs `rebuild` on a corpus of a few packages of the standard library."""

import json
import os
import signal
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

import pytest
from wheels import write_wheel

from dotrank_train.model.model_folder import FILES, load

STANDARD_LIBRARY = Path(sysconfig.get_path("stdlib"))

CORPUS = """
python = "3.11"
head.projects = ["my-concurrent"]
validation.projects = ["my-wsgiref"]
test.projects = []
bare.projects = []
left-out.projects = ["cpython"]
dots = { base = 600, head = 600, validation = 200 }
"""
NAMES = """
unlisted.words = 100
[[group]]
analyzer = "pyrefly"
environment = "train"
words = 100
projects = ["my-http"]
"""
SETTINGS = "pieces=600 token_size=16 state_size=16 hidden_size=32 chunks_in_a_batch=8 checks=2"


@pytest.fixture(scope="module")
def rebuild(dotrank, tmp_path_factory):
    corpus = tmp_path_factory.mktemp("corpus")
    for package in ("concurrent", "http", "wsgiref"):
        top = STANDARD_LIBRARY / package
        files = {f"my_{package}/{p.relative_to(top)}": p.read_text() for p in top.rglob("*.py")}
        write_wheel(corpus, f"my_{package}", "1", files)
    for name, text in {
        "corpus.toml": CORPUS,
        "names.toml": NAMES,
        "held-out.lock": "my-wsgiref==1\n",
        "train.lock": "my-concurrent==1\nmy-http==1\n",
    }.items():
        (corpus / name).write_text(text)

    def run(folder, killed_in=None):
        """Returns what it printed."""
        command = [sys.executable, Path(sys.executable).with_name("dotrank-train"), "rebuild"]
        command += ["--corpus", corpus, "--cache", folder / "cache", "--out", folder / "model"]
        command += [f"--set={setting}" for setting in SETTINGS.split()]
        offline = {"UV_FIND_LINKS": corpus, "UV_OFFLINE": "1", "UV_CACHE_DIR": folder / "uv"}
        printed = ""
        with subprocess.Popen(
            command,
            env=os.environ | offline,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        ) as process:
            for line in process.stderr:
                printed += line
                if line.startswith(f"Stage {killed_in} of 9:"):
                    time.sleep(0.7)
                    os.killpg(process.pid, signal.SIGKILL)
                    break
        assert process.returncode == (-signal.SIGKILL if killed_in else 0), printed
        return printed

    return run


@pytest.fixture(scope="module")
def unbroken(rebuild, tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    assert "Stage 9 of 9 took" in rebuild(folder)
    return folder / "model"


def test_it_writes_a_whole_model_that_the_runtime_serves(unbroken, dotrank, tmp_path):
    model = load(unbroken)
    (tmp_path / "a.py").write_text("import os\nos.getpid()\nos.")

    menu = json.loads(
        dotrank.output(
            *("complete", f"{tmp_path / 'a.py'}:3:4", "--json"),
            *("--model", unbroken, "--analyzer", "pyrefly"),
        )
    )

    assert model.priors.as_served
    assert model.names.priors.guesses
    assert model.gate.description["endings"]["examples"] > 0
    weights = model.priors.cheap_score
    assert weights["offered.dunder"] < 0 < weights["offered.file_same_receiver"]
    assert min(weight for name, weight in weights.items() if ".corpus_" in name) >= 0
    assert "getpid" in json.dumps(menu)


@pytest.mark.parametrize("stages", [(2, 5, 8), pytest.param(range(1, 10), marks=pytest.mark.slow)])
def test_a_run_that_is_killed_again_and_again_ends_with_the_same_bytes(
    stages, rebuild, unbroken, tmp_path
):
    for stage in stages:
        rebuild(tmp_path, killed_in=stage)

    assert "Asking" not in rebuild(tmp_path)
    for name in FILES:
        assert (tmp_path / "model" / name).read_bytes() == (unbroken / name).read_bytes(), name
