"""What is trained in Python must be what Java serves."""

import gzip
import json
import random
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import torch

from dotrank_train.model.model_folder import export, load
from dotrank_train.model.network import logits
from dotrank_train.training.batches import Batches
from dotrank_train.training.name_trainer import NameTrainer
from dotrank_train.training.trainer import Trainer

PROJECT = {
    "long.py": "import os\n" + "size = len(os.getcwd()) + 1\n" * 20 + "print('é😀', os.sep)",
    "method.py": "class Job:\n    def start(self): ...\n    def run(self):\n        self.start",
    "untyped.py": "def send(job, größe):\n    job.start(größe)\n    job.run",
}

# Every component at least once.
VARIANTS = [
    {"token": "token", "provider": "vocab", "signals": False, "members": 60},
    {"token": "subtoken", "pooling": "sum", "context": "lstm", "receiver_bit": True},
    {"token": "hashed", "pooling": "mean", "context": "bigru", "signals": False},
    {"token": "char", "context": "cnn", "distractors": True, "signals": False, "quantise": False},
    {"context": "transformer", "receiver_bit": True, "provider": "vocab"},
]


@pytest.mark.parametrize("token", ["shipped", "token", "subtoken", "hashed", "char"])
def test_both_split_tokens_into_the_same_pieces(token, checkout, trainer, tiny, tmp_path):
    model = checkout / "models/default"
    if token != "shipped":
        model = tmp_path / "model"
        export(trainer.train(replace(tiny, token=token, epochs=0.01, head_epochs=0)), "", {}, model)
    seeded = random.Random(1)
    noise = [
        "".join(seeded.choices("aaeet_sSS1é变😀", k=seeded.randrange(90))) for _ in range(2000)
    ]
    tokens = [*trainer.dots("base").spellings, *noise, "last"]

    java = subprocess.run(
        [
            "java",
            "-cp",
            checkout / "server/target/dotrank.jar",
            Path(__file__).with_name("Pieces.java"),
            model,
        ],
        input="\n".join(tokens),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=True,
    )

    in_java = [json.loads(line) for line in java.stdout.splitlines()]
    assert in_java == load(model).inputs.splitter.split(tokens)


@pytest.fixture(scope="module")
def compare(dotrank, tmp_path_factory):
    """Gives the items that Java serves at a file's last dot, and Python's probabilities there."""

    def write(project):
        project.mkdir()
        for file, text in PROJECT.items():
            (project / file).write_text(text, encoding="utf-8")
        return project

    work = tmp_path_factory.mktemp("agreement")
    whole = write(work / "project")
    dotrank.run(
        "extract",
        whole,
        "--cut",
        "--scope",
        "members",
        "--analyzer",
        "pyrefly",
        "--out",
        work / "cut",
    )
    cut = {split: [work / "cut/project"] for split in ("base", "validation")}
    encoded = {}

    def compare(trained, name, folder):
        if (key := trained.priors.digest()) not in encoded:
            encoded[key] = Trainer(dotrank, cut, work / key, trained).dots("validation")
        dots = encoded[key]
        # Files are in the order of their names.
        texts = [text for file, text in PROJECT.items() if file <= name]
        dot = sum(text.count(".") - text.count("...") * 3 for text in texts) - 1
        batches = Batches(dots, trained.inputs)
        batch = batches.in_windows(np.array([dot]), trained.config.context_tokens)
        [scores] = logits(batch, trained.ranker.eval()(batch))
        rows = dots.candidates[dots.first_row[dot] :][: dots.row_count[dot]]
        probabilities = scores.double().softmax(0)[1:].tolist()
        in_python = {dots.spellings[row]: p for row, p in zip(rows, probabilities, strict=True)}

        export(trained, "tiny", {}, folder / "model")
        reopened = load(folder / "model").ranker.eval()
        assert torch.allclose(reopened(batch), trained.ranker(batch), atol=1e-4)
        project = write(folder / "project")
        typed = PROJECT[name].rpartition(".")[0] + "."
        (project / name).write_text(typed + ")" * (name == "long.py") + "\n", encoding="utf-8")
        lines = typed.splitlines()
        items = json.loads(
            dotrank.output(
                "complete",
                f"{project / name}:{len(lines)}:{len(lines[-1]) + 1}",
                "--json",
                *("--root", project, "--model", folder / "model", "--analyzer", "pyrefly"),
            )
        )["items"]
        return items, in_python

    return compare


def assert_same(items, in_python):
    """Python sees only the shortlist. In Java, the analyzer's other items follow it."""
    in_java = {item["name"]: item["probability"] for item in scored(items, in_python)}
    assert len(in_java) > 1
    assert list(in_java) == [item["name"] for item in items[: len(in_java)]]
    # Those items, and in a menu without guesses the missing ones, change the total.
    scale = sum(in_java.values()) / sum(in_python[name] for name in in_java)
    if all(item["guess"] for item in items):
        assert scale == pytest.approx(1, rel=1e-3)
    expected = {name: in_python[name] * scale for name in in_java}
    assert in_java == pytest.approx(expected, rel=1e-3, abs=1e-7)


def scored(items, in_python):
    return [item for item in items if item["guess"] or item["name"] in in_python]


@pytest.mark.parametrize("name", PROJECT)
def test_both_give_the_same_probabilities(name, compare, trained, tmp_path):
    items, in_python = compare(trained, name, tmp_path)

    assert all(item["guess"] for item in items) == (name == "untyped.py")
    assert_same(items, in_python)


@pytest.mark.parametrize("name", PROJECT)
def test_both_agree_on_the_shipped_model_and_its_usage_table(name, compare, checkout, tmp_path):
    assert_same(*compare(load(checkout / "models/default"), name, tmp_path))


@pytest.mark.parametrize("settings", VARIANTS, ids=lambda s: "-".join(map(str, s.values())))
def test_both_agree_on_every_component(settings, compare, trainer, tiny, tmp_path):
    trained = trainer.train(replace(tiny, epochs=0.3, head_epochs=0, checks=1, **settings))

    knows_any = False
    # A full window, and one that the start of the file cuts short.
    for name in ("method.py", "long.py"):
        (tmp_path / name).mkdir()
        items, in_python = compare(trained, name, tmp_path / name)
        assert_same(items, in_python)
        knows_any |= any(item["name"] in trained.inputs.members for item in items)

    known = [item["name"] in trained.inputs.members for item in scored(items, in_python)]
    assert known == sorted(known, reverse=True)
    assert knows_any == (trained.config.provider == "vocab")


def test_both_give_the_same_probabilities_to_names(dotrank, checkout, tmp_path):
    project, examples = tmp_path / "project", tmp_path / "examples"
    project.mkdir()
    (project / "a.py").write_text("def count(rows):\n    return len(rows)\n")
    before = "def report(rows, rate):\n    result = rate * len(rows)\n    return "
    (project / "b.py").write_text(before + "result\n")
    dotrank.run("extract", project, "--scope", "names", "--analyzer", "pyrefly", "--out", examples)
    names = load(checkout / "models/default").names
    splits = {split: [examples / "project"] for split in ("base", "validation")}
    words = NameTrainer(dotrank, splits, tmp_path, names.priors).words("validation")
    last = len(words) - 1
    batch = Batches(words, names.inputs).in_windows(np.array([last]), names.config.context_tokens)
    [scores] = names.ranker.eval()(batch)
    rows = [words.spellings[row] for row in words.candidates[words.first_row[last] :]]

    stored = json.loads(gzip.decompress((examples / "project/files/b.py.json.gz").read_bytes()))
    typed = before + "result"[: stored["words"]["labels"][-1]["word"]["letters"]]
    (project / "b.py").write_text(typed + "\n")
    place = f"{project / 'b.py'}:3:{len(typed.splitlines()[-1]) + 1}"
    served = dotrank.output("complete", place, "--json", "--root", project, "--analyzer", "pyrefly")

    in_java = {item["name"]: item["probability"] for item in json.loads(served)["items"]}
    assert len(rows) > 1
    assert "result" in rows
    assert [in_java[name] for name in rows] == pytest.approx(scores.softmax(0).tolist(), rel=1e-3)
