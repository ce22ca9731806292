"""The tables and points of docs/language-model.md, from `models/train lm` and the benchmark."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from dotrank_train.data import csv_file
from dotrank_train.model.model_folder import FILES
from dotrank_train.report.markdown import Table, percent, read_tables

RECOMMENDED = "SmolLM2-135M"
_MODELS = (RECOMMENDED, "SmolLM2-360M")
_SETTINGS = {
    "scripts": "scripts and notebooks",
    "new-scripts": "scripts written since 2025",
    "commits": "commits",
}
# The last 500 commits of these were all made since 2025.
_RECENT = ("datasette", "locust", "mycli")

Json = dict[str, Any]


class Measured(NamedTuple):
    """One point of the plots. The size and the time include the small model's."""

    name: str
    megabytes: float
    milliseconds: float
    scores: Json


def tables(results: Path, benchmark: Path) -> dict[str, Table]:
    reports = {title: _report(results, part) for part, title in _SETTINGS.items()}
    typing, steps, machine = read_tables(benchmark / "lm.md")
    return {
        "recall": _recall(reports),
        "stars": _stars(reports),
        "calibration": _calibration(reports),
        "names": _names(results),
        "models": _models(results),
        "validation": _validation(results),
        "typing": typing,
        "steps": steps,
        "machine": machine,
    }


def headline(results: Path) -> Table:
    dots = {title: _report(results, part)["all"] for part, title in _SETTINGS.items()}
    return Table(
        ["The wanted member is first, in a sample of", "Without", "With `--lm`"],
        [
            [title, *(f"{percent(each[side]['recall1'])}%" for side in ("against", "dotrank"))]
            for title, each in dots.items()
        ],
    )


def points(results: Path, benchmark: Path, model: Path) -> list[Measured]:
    """All on the same sample of dots."""
    steps = read_tables(benchmark / "lm.md")[1]
    size = sum((model / name).stat().st_size for name in FILES) / 1e6
    time = min(
        float(row["Score"])
        for row in csv_file.read(benchmark / "jmh.csv")
        if row["Benchmark"].endswith(".ranking")
    )
    alone = _report(results, "sample")["all"]["against"]
    return [Measured("the small model", size, time, alone)] + [
        Measured(
            f"with {name}",
            size + float(steps.cell(name, "On disk").removesuffix(" MB")),
            time + float(steps.cell(name, "Whole search").removesuffix(" ms")),
            _report(results, "sample", name)["all"]["dotrank"],
        )
        for name in _MODELS
    ]


def _report(results: Path, part: str, model: str = RECOMMENDED) -> Json:
    report: Json = json.loads((results / "lm" / f"{part}-{model}.json").read_bytes())
    return report


def _recalls(scores: Json) -> str:
    return f"{percent(scores['recall1'])} / {percent(scores['recall5'])}"


def _paired(title: str, dots: Json) -> list[str]:
    gain = dots["difference"]
    return [
        title,
        str(dots["cases"]),
        _recalls(dots["against"]),
        _recalls(dots["dotrank"]),
        f"{100 * gain['recall1']:+.1f} ± {percent(gain['recall1Margin'])}",
    ]


def _paired_table(first: str, rows: list[list[str]]) -> Table:
    return Table([first, "Cases", "Small model", "With `--lm`", "Gain in Recall@1"], rows)


def _pooled(slices: list[Json]) -> Json:
    """The margins of independent samples add as squares."""
    cases = sum(each["cases"] for each in slices)

    def pool(side: str, key: str) -> float:
        power = 2 if key.endswith("Margin") else 1
        total = sum((each["cases"] * each[side][key]) ** power for each in slices)
        return float(total ** (1 / power) / cases)

    sides = ("dotrank", "against", "difference")
    return {"cases": cases} | {s: {key: pool(s, key) for key in slices[0][s]} for s in sides}


def _recall(reports: dict[str, Json]) -> Table:
    rows = [_paired(title, report["all"]) for title, report in reports.items()]
    projects = reports["commits"]["projects"]
    rows.append(_paired("commits since 2025", _pooled([projects[n]["all"] for n in _RECENT])))
    for title in (_SETTINGS["scripts"], _SETTINGS["commits"]):
        report = reports[title]
        unlisted = _pooled([report["lacking"], report["guessed"]])
        rows.append(_paired(f"{title}, where only a guess can be right", unlisted))
        rows.append(_paired(f"{title}, after one letter", report["otherLetters"][0]["all"]))
    return _paired_table("After a dot", rows)


def _stars(reports: dict[str, Json]) -> Table:
    def cell(report: Json, part: str, key: str) -> str:
        return " → ".join(percent(each[part][key]) for each in (report["against"], report))

    return Table(
        [
            "Small model → with `--lm`",
            "The first item has a star",
            "It is then right",
            "A guess stands above an offered member",
        ],
        [
            [
                title,
                cell(report, "stars", "shown"),
                cell(report, "stars", "right"),
                cell(report, "guesses", "aboveOffered"),
            ]
            for title, report in reports.items()
        ],
    )


def _calibration(reports: dict[str, Json]) -> Table:
    return Table(
        ["The first item's probability", *reports],
        [
            [
                f"{100 * bins[0]['from']:.0f} to {100 * bins[0]['to']:.0f}%",
                *(
                    f"{b['cases']}: {percent(b['probability'])}, {percent(b['right'])}"
                    for b in bins
                ),
            ]
            for bins in zip(*(report["calibration"] for report in reports.values()), strict=True)
        ],
    )


def _names(results: Path) -> Table:
    return _paired_table(
        "After one letter",
        [
            _paired(f"{kind} in {setting}s", each["letters"][0]["all"])
            for setting in ("script", "commit")
            for kind, each in _report(results, f"{setting}-names")["kinds"].items()
        ],
    )


def _models(results: Path) -> Table:
    return _paired_table(
        "On the same dots of scripts",
        [_paired(name, _report(results, "sample", name)["all"]) for name in _MODELS],
    )


def _validation(results: Path) -> Table:
    return Table(
        ["Validation", "Search", "Letters", "Lists", "Small model", "With `--lm`"],
        [
            [
                *(row[key] for key in ("source", "search", "letters", "lists")),
                percent(row["small"]),
                percent(row["mixed"]),
            ]
            for row in csv_file.read(results / "lm/validation.csv")
        ],
        labels=2,
    )
