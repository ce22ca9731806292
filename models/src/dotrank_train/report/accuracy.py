"""The tables of accuracy, from the reports of `dotrank eval`, the ablation and model.json."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from dotrank_train.data import csv_file
from dotrank_train.report.markdown import Table, percent, scores
from dotrank_train.training.evaluation import ANALYZERS

Report = Mapping[str, Any]

_DOTS = {
    "all": "All",
    "offered": "The member is offered",
    "lacking": "Only others are offered",
    "guessed": "Nothing is offered",
}
_ORDERS = {
    "dotrank": "**dotrank**",
    "against": "the model of format 1",
    "receiverRecency": "most recent on this receiver",
    "frequency": "most frequent in the project",
    "analyzer": "the analyzer's own",
}
_RECEIVERS = {
    "self": "`self`, `cls`, `super()`",
    "module": "an import, or its attribute",
    "local": "any other name",
    "attribute": "an attribute of a name or of `self`",
    "call": "a call's result",
    "other": "a subscript or literal",
}
_VALIDATIONS = {
    "validation": "as shipped",
    "validationBeforeQuantising": "before its embedding table was quantised",
    "validationBySignalsAlone": "with its GRU, cues and embeddings switched off",
}


def headline(results: Path) -> Table:
    commits, scripts = (read(results / f"{name}-pyrefly.json") for name in ("commits", "scripts"))
    orders = ("dotrank", "receiverRecency", "analyzer")
    return Table(
        [
            "First / among the first five",
            f"Lines of real commits ({commits['all']['cases']:,} dots)",
            f"New scripts and notebooks ({scripts['all']['cases']:,} dots)",
        ],
        [
            [_ORDERS[order], *(recalls(of["all"][order], "%") for of in (commits, scripts))]
            for order in orders
        ],
    )


def tables(results: Path, model: Path) -> dict[str, Table]:
    finished = read(results / "pyright.json")
    commits, scripts = (read(results / f"{name}-pyrefly.json") for name in ("commits", "scripts"))
    settings = {
        "commits, pyrefly": commits,
        "commits, ty": read(results / "commits-ty.json"),
        "scripts, pyrefly": scripts,
        "finished projects, pyright": finished,
        "their files alone": read(results / "pyright-lone.json"),
    }
    receivers = {_RECEIVERS[kind]: group for kind, group in commits["receivers"].items()}
    return {
        "orders": _orders(settings),
        "difference": _differences(settings),
        "lists": _lists({name: settings[name] for name in list(settings)[:4]}),
        "letters": _letters({"commits": commits, "scripts": scripts}),
        "analyzers": _analyzers(by_analyzer(results, "few-commits")),
        "projects": _groups("Repository", commits["projects"] | scripts["projects"]),
        "receivers": _groups("Receiver", receivers),
        "stars": _stars({name: settings[name] for name in list(settings)[:4]}),
        "calibration": _calibration(commits),
        "ablation": _ablation(csv_file.read(results / "ablation.csv")),
        "validation": _validation(read(model / "model.json")["training"]),
    }


def read(file: Path) -> Report:
    report: Report = json.loads(file.read_bytes())
    return report


def by_analyzer(results: Path, part: str) -> dict[str, Report]:
    """Of the analyzers that have been measured."""
    files = {name: results / f"{part}-{name}.json" for name in ANALYZERS}
    return {name: read(file) for name, file in files.items() if file.exists()}


def recalls(of: Report, unit: str = "") -> str:
    return f"{percent(of['recall1'])}{unit} / {percent(of['recall5'])}{unit}"


def _orders(settings: Mapping[str, Report]) -> Table:
    rows = [["dots", *(f"{report['all']['cases']:,}" for report in settings.values())]]
    for order, label in _ORDERS.items():
        rows.append([label, *(recalls(report["all"][order]) for report in settings.values())])
    return Table(["Order", *settings], rows)


def _differences(settings: Mapping[str, Report]) -> Table:
    def gain(of: Report, key: str) -> str:
        return f"{100 * of[key]:+.1f} ± {percent(of[key + 'Margin'])}"

    return Table(
        ["Gain in points", "Recall@1", "Recall@5", "Recall@1 where offered"],
        [
            [
                name,
                *(gain(report["all"]["difference"], key) for key in ("recall1", "recall5")),
                gain(report["offered"]["difference"], "recall1"),
            ]
            for name, report in settings.items()
        ],
    )


def _lists(settings: Mapping[str, Report]) -> Table:
    def cell(report: Report, kind: str) -> str:
        share = percent(report[kind]["cases"] / report["all"]["cases"])
        return f"{share}%: {recalls(report[kind]['dotrank'])}" if report[kind]["cases"] else "none"

    kinds = list(_DOTS)[1:]
    return Table(
        ["Setting", *(_DOTS[kind] for kind in kinds)],
        [[name, *(cell(report, kind) for kind in kinds)] for name, report in settings.items()],
    )


def _letters(settings: Mapping[str, Report]) -> Table:
    rows = []
    for name, first in settings.items():
        for report in (first, *first["otherLetters"]):
            orders = ("dotrank", "against", "analyzer")
            rows.append(
                [name, str(report["letters"]), *(recalls(report["all"][o]) for o in orders)]
            )
    return Table(["With pyrefly", "Letters", "dotrank", "format 1", "pyrefly's own"], rows)


def _analyzers(reports: Mapping[str, Report]) -> Table:
    return Table(
        ["Analyzer", "Dots", "Offers the member", "dotrank", "format 1", "its own"],
        [
            [
                name,
                f"{report['all']['cases']:,}",
                f"{percent(report['offered']['cases'] / report['all']['cases'])}%",
                *(recalls(report["all"][order]) for order in ("dotrank", "against", "analyzer")),
            ]
            for name, report in reports.items()
        ],
    )


def _groups(title: str, groups: Report) -> Table:
    return Table(
        [title, "Dots", "dotrank", "format 1"],
        [
            [
                name,
                f"{group['all']['cases']:,}",
                *(recalls(group["all"][order]) for order in ("dotrank", "against")),
            ]
            for name, group in groups.items()
        ],
    )


def _stars(settings: Mapping[str, Report]) -> Table:
    labels = {
        ("stars", "shown"): "The first item has a star",
        ("stars", "right"): "A starred first item is right",
        ("guesses", "shown"): "The menu has a guess",
        ("guesses", "aboveOffered"): "Where the member is offered, a guess stands above it",
    }
    return Table(
        ["Share of dots", *settings],
        [
            [label, *(f"{percent(report[part][key])}%" for report in settings.values())]
            for (part, key), label in labels.items()
        ],
    )


def _calibration(report: Report) -> Table:
    return Table(
        ["The first item's probability", "Dots", "Its mean", "It is right"],
        [
            [
                f"{100 * band['from']:.0f} to {band['to']:.0%}",
                f"{band['cases']:,}",
                f"{percent(band['probability'])}%",
                f"{percent(band['right'])}%",
            ]
            for band in report["calibration"]
        ],
    )


def _ablation(rows: list[csv_file.Row]) -> Table:
    return Table(
        ["Variant", "Loss", "Where offered", "Recall@1 of guesses"],
        [
            [r["variant"], f"{float(r['loss']):.3f}", scores(r), percent(r["guessed_recall1"])]
            for r in rows
        ],
    )


def _validation(history: Report) -> Table:
    return Table(
        ["The shipped model on the validation projects", "Where offered", "Recall@1 elsewhere"],
        [
            [label, scores(history[key]["offered"]), percent(history[key]["guessed"]["recall1"])]
            for key, label in _VALIDATIONS.items()
        ],
    )
