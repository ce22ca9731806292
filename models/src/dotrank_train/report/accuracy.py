"""The tables of accuracy, from the reports of `dotrank eval`, the ablation and model.json."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from dotrank_train.data import csv_file
from dotrank_train.report.markdown import Table, percent, scores

Report = Mapping[str, Any]

_DOTS = {"offered": "The member is offered", "guessed": "Nothing is offered", "all": "All"}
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
    report = _read(results / "pyright.json")
    orders = {
        "dotrank": "**dotrank**",
        "recency": "most recently used first",
        "analyzer": "pyright's own order",
    }
    offered, every = report["offered"], report["all"]
    return Table(
        [
            "Order",
            f"Where pyright offers the member ({offered['cases']:,} dots)",
            f"All {every['cases']:,} dots",
        ],
        [
            [label, *(f"{percent(dots[order]['recall1'])}%" for dots in (offered, every))]
            for order, label in orders.items()
        ],
    )


def tables(results: Path, model: Path) -> dict[str, Table]:
    reports = {name: _read(results / f"{name}.json") for name in ("pyright", "pyrefly", "jedi")}
    lone = {"pyright": _read(results / "pyright-lone.json")}
    made = {name: _orders(report, lone.get(name)) for name, report in reports.items()}
    for name in ("pyright", "jedi"):
        report = reports[name]
        made[f"{name}-projects"] = _groups("Project", name, report["projects"])
        receivers = {_RECEIVERS[kind]: group for kind, group in report["receivers"].items()}
        made[f"{name}-receivers"] = _groups("Receiver", name, receivers)
    return made | {
        "lists": _lists(reports),
        "stars": _stars(reports["pyright"]["stars"]),
        "calibration": _calibration(reports["pyright"]),
        "ablation": _ablation(csv_file.read(results / "ablation.csv")),
        "validation": _validation(_read(model / "model.json")["training"]),
    }


def _read(file: Path) -> Report:
    report: Report = json.loads(file.read_bytes())
    return report


def _orders(report: Report, lone: Report | None) -> Table:
    rows = []
    for kind, title in _DOTS.items():
        dots = report[kind]
        orders = {"**dotrank**": dots["dotrank"]}
        if lone:
            orders["dotrank, in a lone file"] = lone[kind]["dotrank"]
        orders["most recent first"] = dots["recency"]
        if kind != "guessed":
            orders[f"{report['analyzer']}'s own"] = dots["analyzer"]
        for number, (label, of) in enumerate(orders.items()):
            recalls = (
                f"{percent(of[k])} ± {percent(of[k + 'Margin'])}" for k in ("recall1", "recall5")
            )
            mrr = f"{of['mrr']:.3f} ± {of['mrrMargin']:.3f}"
            rows.append(["" if number else f"{title}: {dots['cases']:,}", label, *recalls, mrr])
    return Table(["Dots", "Order", "Recall@1", "Recall@5", "MRR"], rows, labels=2)


def _groups(title: str, analyzer: str, groups: Report) -> Table:
    return Table(
        [title, "Offered", "dotrank", f"{analyzer}'s Recall@1", "All", "dotrank"],
        [
            [
                name,
                f"{group['offered']['cases']:,}",
                scores(group["offered"]["dotrank"]),
                percent(group["offered"]["analyzer"]["recall1"]),
                f"{group['all']['cases']:,}",
                scores(group["all"]["dotrank"]),
            ]
            for name, group in groups.items()
        ],
    )


def _lists(reports: Mapping[str, Report]) -> Table:
    rows = []
    for name, report in reports.items():
        offered, guessed, every = (report[kind]["cases"] for kind in ("offered", "guessed", "all"))
        counts = (offered, guessed, every - offered - guessed)
        rows.append([name, *(f"{percent(count / every)}%" for count in counts)])
    return Table(["Analyzer", "Offers the member", "Offers nothing", "Offers only others"], rows)


def _stars(stars: Report) -> Table:
    labels = {
        "shown": "The first item has a star",
        "right": "A starred first item is right",
        "rightWhereOffered": "The same, where the member is offered",
    }
    rows = [[label, f"{percent(stars[key])}%"] for key, label in labels.items()]
    return Table(["With pyright", "Share of dots"], rows)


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
        ["The shipped model on the validation projects", "Where offered", "Recall@1 of guesses"],
        [
            [label, scores(history[key]["offered"]), percent(history[key]["guessed"]["recall1"])]
            for key, label in _VALIDATIONS.items()
        ],
    )
