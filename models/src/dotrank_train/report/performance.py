"""The tables of speed and memory, from the files that `integration-tests/benchmark` writes."""

import re
from pathlib import Path
from typing import NamedTuple

from dotrank_train.data import csv_file
from dotrank_train.errors import TrainingError
from dotrank_train.report.markdown import Table, read_tables

# The tables in each result file, in their order.
_PARTS = {
    "machine": ["machine"],
    "dots": ["dots", "process"],
    "start": ["start"],
    "scale": ["scale"],
    "analyzers": ["analyzers"],
}

# JMH's benchmarks. Each of these includes the work of the one before it.
_NESTED_STEPS = {
    "network": "the network in dotrank",
    "signalsAndNetwork": "with the signals",
    "signalsNetworkAndJson": "with the list's JSON too",
}
_OTHER_STEPS = {"lexAfterAnEdit": "lexing after an edit"}


class _Time(NamedTuple):
    mean: float
    error: float

    def __str__(self) -> str:
        return f"{self.mean:.1f} ± {self.error:.1f}"


def tables(results: Path) -> dict[str, Table]:
    made = {"hot-path": hot_path(results)}
    for part, names in _PARTS.items():
        found = read_tables(results / f"{part}.md")
        if len(found) != len(names):
            raise TrainingError(
                f"{results / part}.md holds {len(found)} tables, and the report knows {len(names)}"
            )
        made.update(zip(names, found, strict=True))
    return made


def headline(results: Path, model_size: str) -> Table:
    made = tables(results)

    def added(row: str) -> str:
        return f"{float(made['dots'].cell(row, 'Median')):.0f} ms"

    rows = {
        "Added to a completion of 60 items": added("added to one of 60 items"),
        "Added to a completion of 500 items": added("added to a completion of 500 items"),
        "Added to the start, with pyright": f"{made['start'].cell('pyright', 'Added')} ms",
        "Memory in a project of 1,000 files": made["process"].cell(
            "resident after 1,000 completions", ""
        ),
        "The model on disk": model_size,
    }
    for name in ("pyrefly", "pyright"):
        rows[f"A whole completion with {name}"] = made["analyzers"].cell(name, "Median")
    return Table(["dotrank", "Cost"], list(rows.items()))


def hot_path(results: Path) -> Table:
    printed = (results / "pytorch.txt").read_text(encoding="utf-8")
    pytorch = dict(re.findall(r"(\d+) candidates: (\S+) ms", printed))
    steps: dict[str, dict[str, _Time]] = {}
    for row in csv_file.read(results / "jmh.csv"):
        time = _Time(float(row["Score"]), float(row["Score Error (99.9%)"]))
        steps.setdefault(row["Benchmark"].rpartition(".")[2], {})[row["Param: items"]] = time

    rows = [["the network in PyTorch", *(f"{float(ms):.1f}" for ms in pytorch.values())]]
    part = dict.fromkeys(pytorch, _Time(0, 0))
    for step, label in _NESTED_STEPS.items():
        rows.append([label, *(_including(steps[step][size], part[size], step) for size in pytorch)])
        part = steps[step]
    for step in sorted(steps.keys() - _NESTED_STEPS.keys()):
        rows.append([_OTHER_STEPS.get(step, step), *(str(steps[step][size]) for size in pytorch)])
    return Table(["Milliseconds", *(f"{size} items" for size in pytorch)], rows)


def _including(whole: _Time, part: _Time, step: str) -> str:
    """Work cannot take less time than a part of it, so such a figure is never printed."""
    if whole.mean >= part.mean:
        return str(whole)
    if whole.mean + whole.error >= part.mean - part.error:
        return "within the noise of the row above"
    raise TrainingError(
        f"{step} was timed as faster than its own part; "
        "run `integration-tests/benchmark hot-path` again on a quiet machine"
    )
