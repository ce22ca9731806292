"""What is trained in Python must be what Java serves."""

import json
import random
import subprocess
from pathlib import Path

import numpy as np
import pytest

from dotrank_train.batches import Batches
from dotrank_train.bpe import Bpe
from dotrank_train.export import export
from dotrank_train.network import logits
from dotrank_train.training import Training

PROJECT = {
    "long.py": "import os\n" + "size = len(os.getcwd()) + 1\n" * 20 + "print('é😀', os.sep)",
    "method.py": "class Job:\n    def start(self): ...\n    def run(self):\n        self.start",
    "untyped.py": "def send(job, größe):\n    job.start(größe)\n    job.run",
}


def test_the_shipped_model_splits_tokens_into_the_same_pieces(checkout, training):
    model = checkout / "models" / "default"
    stored = json.loads((model / "model.json").read_text())["bpe"]
    merges = [tuple(merge.split(" ")) for merge in stored["merges"]]
    bpe = Bpe(stored["alphabet"], merges, stored["piecesPerToken"])
    seeded = random.Random(1)
    noise = ["".join(seeded.choices("aaeet_sS1é变😀", k=seeded.randrange(90))) for _ in range(2000)]
    tokens = [*training.dots("base").spellings, *noise, "last"]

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

    assert [json.loads(line) for line in java.stdout.splitlines()] == bpe.split(tokens)


@pytest.mark.parametrize("name", PROJECT)
def test_both_give_the_same_probabilities(name, dotrank, splits, trained, tmp_path):
    project = tmp_path / "project"
    project.mkdir()
    for file, text in PROJECT.items():
        (project / file).write_text(text, encoding="utf-8")
    dotrank.run("extract", project, "--cut", "--analyzer", "pyrefly", "--out", tmp_path / "cut")
    dots = Training(dotrank, {**splits, "test": [tmp_path / "cut/project"]}, tmp_path).dots("test")
    # The file's last dot. Files are in the order of their names.
    dot = (
        sum(
            text.count(".") - text.count("...") * 3
            for file, text in PROJECT.items()
            if file <= name
        )
        - 1
    )
    start = max(dots.file_start[dot], dots.position[dot] + 1 - trained.config.context_tokens)
    batch = Batches(dots, trained.bpe).batch(np.array([[start, dot, 1]]))
    [scores] = logits(batch, trained.ranker.eval()(batch))
    rows = dots.candidates[dots.first_row[dot] :][: dots.row_count[dot]]
    probabilities = scores.softmax(0)[1:].tolist()
    in_python = {dots.spellings[row]: p for row, p in zip(rows, probabilities, strict=True)}

    export(trained, "tiny", {}, tmp_path / "model")
    typed = PROJECT[name].rpartition(".")[0] + "."
    (project / name).write_text(typed + ")" * (name == "long.py") + "\n", encoding="utf-8")
    lines = typed.splitlines()
    items = json.loads(
        dotrank.output(
            "complete",
            f"{project / name}:{len(lines)}:{len(lines[-1]) + 1}",
            "--json",
            *("--root", project, "--model", tmp_path / "model", "--analyzer", "pyrefly"),
        )
    )["items"]

    assert len(items) > 1
    assert {item["guess"] for item in items} == {name == "untyped.py"}
    in_java = {item["name"]: item["probability"] for item in items}
    assert in_java == pytest.approx({name: in_python[name] for name in in_java}, rel=1e-3, abs=1e-7)
