"""The tables of a model's card, from the files in its folder."""

import json
from collections import defaultdict
from pathlib import Path

from dotrank_train.data import csv_file
from dotrank_train.model.model_folder import FILES
from dotrank_train.report.markdown import Table


def tables(model: Path) -> dict[str, Table]:
    manifest = json.loads((model / "model.json").read_bytes())
    config, dots = manifest["training"]["config"], manifest["training"]["dots"]
    projects: defaultdict[str, list[str]] = defaultdict(list)
    for project in csv_file.read(model / "corpus.csv"):
        projects[project["split"]].append(project["name"])
    size = sum((model / name).stat().st_size for name in FILES)
    facts = {
        "Size": f"{size / 1e6:.2f} MB",
        "Format version": str(manifest["formatVersion"]),
        "Embeddings": f"{config['pieces']:,} pieces of {config['token_size']} dimensions"
        + ", in int8" * config["quantise"],
        "Context": f"a {config['context'].upper()} of {config['state_size']} units over "
        f"{manifest['contextTokens']} tokens",
        "Usage table": f"counted over {len(projects['base']) + len(projects['head'])} projects",
        "Signals": str(len(manifest["signals"])),
        "Trained on": f"{dots['base']:,} dots of {len(projects['base'])} projects, "
        f"for {config['epochs']:g} epochs",
        "Head fitted again on": f"{dots['head']:,} dots of {len(projects['head'])} other projects",
    }
    names = manifest["names"]
    of_names = names["training"]["config"]
    facts["Network for names"] = (
        f"{of_names['token_size']} dimensions, a GRU of {of_names['state_size']} units over "
        f"{names['contextTokens']} tokens, and {len(names['signals'])} signals"
    )
    facts["That was trained on"] = (
        f"{names['training']['words']:,} words, for {of_names['epochs']:g} epochs"
    )
    gate = manifest["lines"]
    facts["Gate for lines"] = (
        f"fitted on {gate['pieces']['examples']:,} pieces and "
        f"{gate['endings']['examples']:,} suggestions; it shows those that are "
        f"{gate['leastProbability']:.0%} likely"
    )
    held_out = [[split, ", ".join(projects[split])] for split in ("validation", "test")]
    return {
        "facts": Table(["", manifest["name"]], list(facts.items()), labels=2),
        "held-out": Table(["Split", "Projects"], held_out, labels=2),
    }
