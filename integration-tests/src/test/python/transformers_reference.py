"""Records what transformers makes of some texts, for the test of dotrank's own tokenizer and graph.

Usage: transformers_reference.py CHECKPOINT FIXTURE [--rewrite]

Without --rewrite it fails unless FIXTURE holds what transformers says.
"""

import json
import math
import random
import re
import sys
from pathlib import Path

import torch
from transformers import AutoModelForCausalLM, AutoTokenizer

TEXTS = [
    "def area(self, r=2.50):\n    return  3.14159 * r**2  # it's round\n\n\n\tpass \n",
    "x = self._cache['k'].__class__.__name__\r\nI'll say we've 'D you'RE",
    "gr\u00f6\u00dfe = '\u65e5\u672c\u8a9e \U0001f40d'  "
    + "# \u0663\u00b2 \u2167\u00a0\u2003x\u0085\x1c",
    "\x00\x04\x7f e\u0301 " + "=" * 70 + " " * 40 + "y",
]
ALPHABET = "abeilnorst_ABZ019   \n\t.,()[]'\"=#\u00e9\u4e2d\u00b2"
HANDLERS = "".join(
    f"def on_{name}(event, state):\n    state.counts['{name}'] += event.weight * {number}\n\n"
    for number, name in enumerate(["open", "close", "read", "write", "seek", "flush"] * 2)
)
# Each prompt, and the names that are scored after it.
PROMPTS = {
    "import pandas as pd\n\ndf = pd.": ["read_csv", "read_excel", "DataFrame"],
    "import os\n\nfor name in os.listdir(folder):\n    full = os.path.": ["join"],
    HANDLERS + "def on_lock(event, state):\n    state.": ["counts"],
}
TOP = 10


def record(checkpoint: str) -> dict:
    tokenizer = AutoTokenizer.from_pretrained(checkpoint)
    model = AutoModelForCausalLM.from_pretrained(checkpoint, dtype=torch.float32)
    draw = random.Random(1)
    texts = TEXTS + ["".join(draw.choices(ALPHABET, k=40)) for _ in range(20)]
    ends_word = torch.tensor(
        [
            not re.match(r"\w", tokenizer.decode([token]), re.ASCII)
            for token in range(len(tokenizer))
        ]
    )

    def after_each_token(text: str) -> tuple[list[int], torch.Tensor]:
        tokens = [model.config.bos_token_id, *tokenizer.encode(text)]
        with torch.no_grad():
            return tokens, model(torch.tensor([tokens])).logits[0].softmax(-1)

    def scored(prompt: str, names: list[str]) -> dict:
        known, rows = after_each_token(prompt)
        best = rows[-1].topk(TOP)
        words = {}
        for name in names:
            tokens, longer = after_each_token(prompt + name)
            steps = (longer[at - 1, tokens[at]].item() for at in range(len(known), len(tokens)))
            words[name] = round(math.prod(steps) * longer[-1][ends_word].sum().item(), 5)
        top = {
            str(t): round(p, 5)
            for t, p in zip(best.indices.tolist(), best.values.tolist(), strict=True)
        }
        return {"prompt": prompt, "next": top, "words": words}

    return {
        "texts": [{"text": t, "tokens": " ".join(map(str, tokenizer.encode(t)))} for t in texts],
        "prompts": [scored(prompt, names) for prompt, names in PROMPTS.items()],
    }


def agree(one: object, other: object) -> bool:
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(agree(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(agree, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, abs_tol=1e-3)
    return one == other


def main(checkpoint: str, fixture: str, *options: str) -> None:
    torch.set_num_threads(1)
    recorded = record(checkpoint)
    if "--rewrite" in options:
        Path(fixture).write_text(json.dumps(recorded, indent=1) + "\n", encoding="utf-8")
    elif not agree(recorded, json.loads(Path(fixture).read_bytes())):
        sys.exit(f"{fixture} is not what transformers says; run this with --rewrite")


if __name__ == "__main__":
    main(*sys.argv[1:])
