import json

import pytest
import torch

from dotrank_train.errors import TrainingError
from dotrank_train.training import mix

FEATURES = ["small", "language", "small_unlisted"]


def write_examples(file, count, weights):
    """Lists of any length, whose wanted row is drawn by these weights."""
    draw = torch.Generator().manual_seed(1)
    lines = [FEATURES]
    for number in range(count):
        rows = torch.randn(2 + number % 5, len(FEATURES), generator=draw)
        is_open = number % 2 == 0
        scores = torch.cat([rows @ torch.tensor(weights), torch.zeros(int(is_open))])
        wanted = int(torch.multinomial(scores.softmax(0), 1, generator=draw))
        lines.append(
            {"place": "members", "file": f"{number}.py", "letters": 0, "searched": True}
            | {"open": is_open, "wanted": wanted if wanted < len(rows) else -1}
            | {"rows": rows.tolist()}
        )
    file.write_text("\n".join(map(json.dumps, lines)))
    return mix.read([file])


def test_the_fit_finds_the_weights_that_made_the_examples(tmp_path):
    features, examples = write_examples(tmp_path / "scripts.jsonl", 1500, [0.3, 1.5, -0.5])

    assert mix.fit(features, examples).tolist() == pytest.approx([0.3, 1.5, -0.5], abs=0.12)


def test_each_list_is_held_out_once_and_compared_with_the_small_model(tmp_path):
    features, examples = write_examples(tmp_path / "scripts.jsonl", 200, [0.0, 3.0, 0.0])

    (row,) = mix.cross_validate(features, examples)

    assert (row["source"], row["lists"]) == ("scripts", "200")
    assert float(row["mixed"]) > float(row["small"]) + 0.2


def test_no_examples_are_an_error():
    with pytest.raises(TrainingError, match="no examples"):
        mix.fit(FEATURES, [])
