"""The tables of speed and memory, from the files that `integration-tests/benchmark` writes."""

import math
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
    "letters": ["letters"],
    "start": ["start"],
    "scale": ["scale"],
    "analyzers": ["analyzers", "analyzer-times", "analyzer-quick", "analyzer-recall"],
}

_HEADLINE_ANALYZERS = ("pyright", "pyrefly", "ty")
_PYTORCH = "the network in PyTorch, on every item"
_SHORTLIST = "the network in dotrank, on the longest shortlist"
_RANKING = "ranking in dotrank: shortlist, signals and network"


class _Time(NamedTuple):
    mean: float
    error: float

    def __str__(self) -> str:
        return f"{self.mean:.2f} ± {self.error:.2f}"


class _Target(NamedTuple):
    """A limit is an upper one, unless the aim is higher than it."""

    name: str
    measured: float
    limit: float
    aim: float
    form: str

    def row(self) -> list[str]:
        sign = 1 if self.aim <= self.limit else -1
        if math.isnan(self.measured):
            measured, verdict = "", "not measured"
        else:
            measured = self.form.format(self.measured)
            verdict = "the aim" if sign * self.measured <= sign * self.aim else "the limit"
            verdict = verdict if sign * self.measured <= sign * self.limit else "**neither**"
        return [
            self.name,
            measured,
            self.form.format(self.limit),
            self.form.format(self.aim),
            verdict,
        ]


def tables(results: Path) -> dict[str, Table]:
    made = {"hot-path": hot_path(results)}
    for part, names in _PARTS.items():
        found = read_tables(results / f"{part}.md")
        if len(found) != len(names):
            raise TrainingError(
                f"{results / part}.md holds {len(found)} tables, and the report knows {len(names)}"
            )
        made.update(zip(names, found, strict=True))
    return made | {"targets": targets(made)}


def targets(made: dict[str, Table]) -> Table:
    """The project's targets against what was measured. Each ratio is within one run."""

    def figure(table: str, row: str, title: str = "Median") -> float:
        return float(made[table].cell(row, title).split()[0].replace(",", ""))

    def ratio(table: str, row: str, other: str, title: str = "Median") -> float:
        return figure(table, row, title) / figure(table, other, title)

    added, large, released = (
        "added to a completion of 500 items",
        "a large project",
        "the same, first release",
    )
    letter, second = "a later letter, pyrefly through dotrank", "the same, second start"
    rows = [
        _Target(
            "Added to 500 items, as a share of pyright's median",
            ratio("dots", added, "pyright alone"),
            0.08,
            0.02,
            "{:.1%}",
        ),
        _Target(
            "Its 99th percentile, as a share of pyright's",
            ratio("dots", added, "pyright alone", "99th percentile"),
            0.2,
            0.06,
            "{:.1%}",
        ),
        _Target(
            "A dot through dotrank, against ty alone",
            ratio("letters", "a dot, ty through dotrank", "a dot, ty alone"),
            1.15,
            1.05,
            "{:.2f} times",
        ),
        _Target("A later letter of a complete list", figure("letters", letter), 3, 1, "{:.1f} ms"),
        _Target(
            "The same, against ty alone",
            ratio("letters", letter, "a later letter, ty alone"),
            0.5,
            0.5,
            "{:.2f} times",
        ),
        _Target(
            "Added to 3,000 names, against 500",
            ratio("dots", "added to a list of 3,000 names", "added to a list of 500 names"),
            4,
            2,
            "{:.1f} times",
        ),
        _Target(
            "The network's speed for 500 items, against PyTorch's",
            ratio("hot-path", _PYTORCH, _SHORTLIST, "500 items"),
            3,
            10,
            "{:.1f} times",
        ),
        _Target(
            "The same, with dotrank's signals and shortlist counted too",
            ratio("hot-path", _PYTORCH, _RANKING, "500 items"),
            3,
            10,
            "{:.1f} times",
        ),
        _Target(
            "Resident after 1,000 dots in 1,000 files",
            figure("process", "resident after the dots", ""),
            120,
            90,
            "{:.0f} MB",
        ),
        _Target(
            "Resident in 10,000 files",
            max(
                figure("scale", large, title) for title in ("Resident then", "Resident at the end")
            ),
            190,
            130,
            "{:.0f} MB",
        ),
        _Target(
            "Indexing 10,000 files, against the first release",
            ratio("scale", large, released, "Ready after"),
            0.7,
            0.25,
            "{:.2f} times",
        ),
        _Target(
            "The same on a second start",
            ratio("scale", second, released, "Ready after"),
            0.7,
            0.1,
            "{:.2f} times",
        ),
        _Target(
            "Added to `initialize`, with pyright",
            figure("start", "pyright", "Added"),
            350,
            100,
            "{:.0f} ms",
        ),
    ]
    return Table(["Target", "Measured", "Limit", "Aim", "Meets"], [target.row() for target in rows])


def headline(results: Path, model_size: str) -> Table:
    made = tables(results)

    def added(row: str) -> str:
        return f"{float(made['dots'].cell(row, 'Median')):.1f} ms"

    rows = {
        "Added to a completion of 60 items": added("added to one of 60 items"),
        "Added to a completion of 500 items": added("added to a completion of 500 items"),
        "Added to the start, with pyright": f"{made['start'].cell('pyright', 'Added')} ms",
        "Memory in a project of 1,000 files": made["process"].cell("resident after the dots", ""),
        "The model on disk": model_size,
    }
    for name, *_ in made["analyzers"].rows:
        if name in _HEADLINE_ANALYZERS:
            rows[f"A whole completion with {name}"] = made["analyzers"].cell(name, "Median")
    return Table(["dotrank", "Cost"], list(rows.items()))


def hot_path(results: Path) -> Table:
    printed = (results / "pytorch.txt").read_text(encoding="utf-8")
    pytorch = dict(re.findall(r"(\d+) candidates: (\S+) ms", printed))
    steps: dict[str, dict[str, _Time]] = {}
    for row in csv_file.read(results / "jmh.csv"):
        time = _Time(float(row["Score"]), float(row["Score Error (99.9%)"]))
        steps.setdefault(row["Benchmark"].rpartition(".")[2], {})[row["Param: items"]] = time

    ranking, whole = steps["ranking"], steps["rankingAndJson"]
    rows = [
        [_PYTORCH, *(f"{float(ms):.2f}" for ms in pytorch.values())],
        ["the same in dotrank", *(str(steps["network"][size]) for size in pytorch)],
        [_SHORTLIST, *(str(steps["networkOnShortlist"][size]) for size in pytorch)],
        [_RANKING, *(str(ranking[size]) for size in pytorch)],
        ["with the list's JSON too", *(_including(whole[size], ranking[size]) for size in pytorch)],
    ]
    return Table(["Milliseconds", *(f"{size} items" for size in pytorch)], rows)


def _including(whole: _Time, part: _Time) -> str:
    """Work cannot take less time than a part of it, so such a figure is never printed."""
    if whole.mean >= part.mean or math.isnan(whole.mean):
        return str(whole)
    if whole.mean + whole.error >= part.mean - part.error:
        return "within the noise of the row above"
    raise TrainingError(
        "a step was timed as faster than its own part; "
        "run `integration-tests/benchmark hot-path` again on a quiet machine"
    )
