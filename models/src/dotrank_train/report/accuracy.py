"""The tables of accuracy, from the reports of `dotrank eval`.

Every recall is over all words, and not only those that the analyzer offers: that is what a user
meets.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from dotrank_train.data import csv_file
from dotrank_train.report.markdown import Table, percent, recalls
from dotrank_train.training.evaluation import ANALYZERS, TYPISTS

Report = Mapping[str, Any]

_KINDS = {
    "members": "members",
    "names": "names",
    "keywords": "keywords",
    "arguments": "keyword arguments",
    "imports": "imported names",
    "auto-imports": "auto-imports",
    "string-keys": "keys and columns in strings",
    "def-lines": "fixtures, `self` and overrides",
}


class _Words(NamedTuple):
    """One kind of word after so many letters, and the largest samples that have it."""

    kind: str
    letters: int
    commits: str = "kinds-pyrefly"
    scripts: str = "script-kinds-pyrefly"
    in_readme: bool = False


_WORDS = (
    _Words("members", 0, "commits-pyrefly", "scripts-pyrefly", in_readme=True),
    _Words("members", 1, "commits-pyrefly", "scripts-pyrefly"),
    _Words("names", 0),
    _Words("names", 1, "names-pyrefly", in_readme=True),
    _Words("keywords", 1, "names-pyrefly"),
    _Words("arguments", 1, "names-pyrefly", in_readme=True),
    _Words("string-keys", 1, "names-pyrefly", in_readme=True),
    _Words("def-lines", 1, "names-pyrefly"),
    _Words("imports", 1, "names-pyrefly"),
    _Words("auto-imports", 3),
)
_KEYS = {"commits": "keys-pyrefly", "scripts": "script-keys-pyrefly"}
_SETTINGS = {
    "commits, pyrefly": "commits-pyrefly",
    "commits, ty": "commits-ty",
    "scripts, pyrefly": "scripts-pyrefly",
    "finished projects, pyright": "pyright",
    "their files with no project": "pyright-lone",
}
_WITH_LANGUAGE_MODEL = {
    "members in scripts": ("scripts-SmolLM2-135M", "members", 0),
    "members in scripts since 2025": ("new-scripts-SmolLM2-135M", "members", 0),
    "members in commits": ("commits-SmolLM2-135M", "members", 0),
    "names in scripts": ("script-names-SmolLM2-135M", "names", 1),
    "names in commits": ("commit-names-SmolLM2-135M", "names", 1),
    "a sample of the first row": ("sample-SmolLM2-135M", "members", 0),
    "the same with SmolLM2-360M": ("sample-SmolLM2-360M", "members", 0),
}


def headline(results: Path) -> Table:
    def row(words: _Words) -> list[str]:
        label = _KINDS[words.kind] + (", after one letter" if words.letters else ", at the dot")
        return [label] + [
            f"{percent(_after(results, name, words.kind, words.letters)['all'][order]['recall1'])}%"
            for name in (words.commits, words.scripts)
            for order in ("analyzer", "dotrank")
        ]

    titles = ["Commits: pyrefly alone", "dotrank", "Scripts: pyrefly alone", "dotrank"]
    return Table(["The wanted word is first", *titles], [row(w) for w in _WORDS if w.in_readme])


def tables(results: Path) -> dict[str, Table]:
    return {
        "commits": _by_kind(results, "Commits", [words.commits for words in _WORDS]),
        "scripts": _by_kind(results, "Scripts", [words.scripts for words in _WORDS]),
        "keys": _keys(results),
        "still-typed": _still_typed(results),
        "settings": _settings(results),
        "libraries": _libraries(results),
        "analyzers": _analyzers(results),
        "ablation": _ablation(results),
        "lm": _language_model(results),
    }


def _read(results: Path, name: str) -> Report:
    report: Report = json.loads((results / f"{name}.json").read_bytes())
    return report


def _after(results: Path, name: str, kind: str, letters: int) -> Report:
    """A report without `--kinds` is of members, and has a shape of its own."""
    report = _read(results, name)
    if "kinds" in report:
        parts = report["kinds"][kind]["letters"]
    else:
        parts = [report, *report.get("otherLetters", ())]
    by_letters: dict[int, Report] = {part["letters"]: part for part in parts}
    return by_letters[letters]


def _cases(part: Report) -> str:
    return f"{part['all']['cases']:,}"


def _offered(part: Report) -> str:
    return f"{part['offered']['cases'] / part['all']['cases']:.0%}"


def _by_kind(results: Path, title: str, names: list[str]) -> Table:
    rows = []
    for words, name in zip(_WORDS, names, strict=True):
        part = _after(results, name, words.kind, words.letters)
        recent = "receiverRecency" if "receiverRecency" in part["all"] else "recency"
        scores = [recalls(part["all"][order]) for order in ("analyzer", recent, "dotrank")]
        rows.append([_KINDS[words.kind], str(words.letters), _cases(part), _offered(part), *scores])
    titles = ["Letters", "Words", "Offered", "pyrefly alone", "Most recent first", "dotrank"]
    return Table([title, *titles], rows)


def keys_headline(results: Path) -> Table:
    def row(label: str, report: Report) -> list[str]:
        saved, ghost = report["saved"], report["ghostText"]
        shares = (saved["analyzer"], ghost["savedWithout"], saved["dotrank"])
        return [label, *(f"{percent(share)}%" for share in shares), f"{ghost['right']:.0%}"]

    titles = ["pyrefly alone", "dotrank's menus", "With ghost text", "All of that is right"]
    rows = [row(label, _read(results, name)) for label, name in _KEYS.items()]
    return Table(["Keys saved in whole lines", *titles], rows)


def _keys(results: Path) -> Table:
    runs = {f"{label}, pyrefly": name for label, name in _KEYS.items()}
    runs |= {f"fewer commits, {name}": f"few-keys-{name}" for name in TYPISTS}
    rows = []
    for label, name in runs.items():
        report = _read(results, name)
        saved = report["saved"]
        shares = [
            f"{percent(saved[order])} ± {percent(saved[order + 'Margin'])}"
            for order in ("analyzer", "dotrank")
        ]
        rows.append([label, str(report["lines"]), *shares, f"{report['ownMenus']['held']:.0%}"])
    titles = ["Lines", "Analyzer alone", "dotrank", "Its own menus hold the word"]
    return Table(["Keys saved, in %", *titles], rows)


def _still_typed(results: Path) -> Table:
    return Table(
        ["Commits, in % of all keys", "In full", "pyrefly alone", "dotrank", "A menu holds it"],
        [
            [
                name.replace("_", " "),
                *(percent(part[key]) for key in ("share", "analyzer", "dotrank")),
                f"{part['held']:.0%}" if part["words"] else "",
            ]
            for name, part in _read(results, _KEYS["commits"])["parts"].items()
        ],
    )


def _settings(results: Path) -> Table:
    rows = []
    for label, name in _SETTINGS.items():
        report = _read(results, name)
        scores = [recalls(report["all"][order]) for order in ("analyzer", "dotrank")]
        stars = [f"{report['stars'][key]:.0%}" for key in ("shown", "right")]
        rows.append([label, _cases(report), *scores, *stars])
    titles = ["Dots", "Analyzer alone", "dotrank", "The first has a star", "It is then right"]
    return Table(["Members", *titles], rows)


def _libraries(results: Path) -> Table:
    first = _read(results, "libraries-pyrefly")["firstUses"]
    scores = [recalls(first[order]) for order in ("analyzer", "dotrank")]
    return Table(
        ["Members", "Dots", "pyrefly alone", "dotrank"],
        [["first uses", f"{first['cases']:,}", *scores]],
    )


def _ablation(results: Path) -> Table:
    rows = [
        [
            f"{row['network']}, {row['variant']}",
            row["signals"],
            f"{float(row['loss']):.3f}",
            percent(float(row["recall1"])),
        ]
        for row in csv_file.read(results / "ablation.csv")
    ]
    return Table(["Network", "Signals", "Loss", "Recall@1"], rows)


def _analyzers(results: Path) -> Table:
    others = ("names", "keywords", "arguments", "imports")

    def cell(name: str, kind: str, letters: int) -> str:
        scores = _after(results, name, kind, letters)["all"]
        return " → ".join(f"{100 * scores[o]['recall1']:.0f}" for o in ("analyzer", "dotrank"))

    return Table(
        ["Recall@1, alone → dotrank", "members", *(_KINDS[kind] for kind in others)],
        [
            [
                analyzer,
                cell(f"few-commits-{analyzer}", "members", 0),
                *(cell(f"few-kinds-{analyzer}", kind, 1) for kind in others),
            ]
            for analyzer in ANALYZERS
        ],
    )


def _language_model(results: Path) -> Table:
    rows = []
    for label, source in _WITH_LANGUAGE_MODEL.items():
        part = _after(results / "lm", *source)
        first = [percent(part["all"][o]["recall1"]) for o in ("analyzer", "against", "dotrank")]
        gain = part["all"]["difference"]
        margin = f"{100 * gain['recall1']:+.1f} ± {percent(gain['recall1Margin'])}"
        rows.append([label, _cases(part), *first, margin])
    return Table(["Recall@1", "Words", "pyrefly alone", "dotrank", "With `--lm`", "Gain"], rows)
