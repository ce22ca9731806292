"""The tables of accuracy away from a dot, from the reports of `dotrank eval --kinds`."""

from collections.abc import Mapping
from pathlib import Path

from dotrank_train.report.accuracy import Report, by_analyzer, read, recalls
from dotrank_train.report.markdown import Table, percent

_KINDS = {
    "members": "members",
    "names": "names",
    "keywords": "keywords",
    "arguments": "keyword arguments",
    "imports": "imported names",
    "auto-imports": "auto-imports",
}
_ORDERS = ("dotrank", "recency", "analyzer")
_UNMEASURED: Report = {"kinds": {}}


def headline(results: Path) -> Table:
    kinds = read(results / "names-pyrefly.json")["kinds"]
    offered = {_KINDS[name]: _after(1, kind)["offered"] for name, kind in kinds.items()}
    labels = ("**dotrank**", "most recent first", "the analyzer's own")
    return Table(
        ["First, in real commits", *(f"{name} ({of['cases']:,})" for name, of in offered.items())],
        [
            [label, *(f"{percent(of[order]['recall1'])}%" for of in offered.values())]
            for order, label in zip(_ORDERS, labels, strict=True)
        ],
    )


def tables(results: Path) -> dict[str, Table]:
    large = by_analyzer(results, "names")
    settings = {
        f"{place}, {analyzer}": report
        for place, part in {"commits": "kinds", "scripts": "script-kinds"}.items()
        for analyzer, report in by_analyzer(results, part).items()
    }
    return {
        "one-letter": _after_one_letter(large),
        "projects": _projects(large.get("pyrefly", _UNMEASURED)),
        "keystrokes": _keystrokes(settings),
        **{
            name.replace(", ", "-"): _letters(settings.get(name, _UNMEASURED))
            for name in ("commits, pyrefly", "commits, ty", "scripts, pyrefly")
        },
        "analyzers": _analyzers(by_analyzer(results, "few-kinds")),
    }


def _after(letters: int, kind: Report) -> Report:
    by_letters: dict[int, Report] = {each["letters"]: each for each in kind["letters"]}
    return by_letters[letters]


def _offered(after: Report) -> str:
    return f"{after['offered']['cases'] / max(1, after['all']['cases']):.0%}"


def _with_margin(of: Report) -> str:
    return f"{percent(of['recall1'])} ± {percent(of['recall1Margin'])}"


def _after_one_letter(reports: Mapping[str, Report]) -> Table:
    rows = []
    for analyzer, report in reports.items():
        for name, kind in report["kinds"].items():
            after = _after(1, kind)
            offered = after["offered"]
            rows.append(
                [
                    analyzer,
                    _KINDS[name],
                    f"{offered['cases']:,} ({_offered(after)})",
                    f"**{_with_margin(offered['dotrank'])}** / "
                    + percent(offered["dotrank"]["recall5"]),
                    *(recalls(offered[order]) for order in _ORDERS[1:]),
                    recalls(after["all"]["dotrank"]),
                ]
            )
    titles = ["Offered", "dotrank", "most recent first", "its own", "dotrank, of all words"]
    return Table(["Analyzer", "Kind", *titles], rows, labels=2)


def _projects(report: Report) -> Table:
    kinds = {_KINDS[name]: _after(1, kind)["projects"] for name, kind in report["kinds"].items()}

    def cell(projects: Report, name: str) -> str:
        offered = projects[name]["offered"]
        return f"{percent(offered['dotrank']['recall1'])} of {offered['cases']}"

    return Table(
        ["Repository", *kinds],
        [[name, *(cell(each, name) for each in kinds.values())] for name in kinds.get("names", ())],
    )


def _letters(report: Report) -> Table:
    rows = []
    for name, kind in report["kinds"].items():
        for after in kind["letters"]:
            offered = after["offered"]
            scores = [*(offered[order] for order in _ORDERS), after["all"]["dotrank"]]
            rows.append(
                [
                    _KINDS[name],
                    str(after["letters"]),
                    f"{offered['cases']:,} ({_offered(after)})",
                    *(recalls(each) if offered["cases"] else "" for each in scores),
                ]
            )
    titles = ["Offered", "dotrank", "most recent first", "its own", "dotrank, of all words"]
    return Table(["Kind", "Letters", *titles], rows)


def _saved(keys: Report) -> str:
    share = keys["saved"] / keys["analyzer"]
    return f"{keys['analyzer']:.2f} to {keys['dotrank']:.2f} ({-share:+.0%})"


def _keystrokes(settings: Mapping[str, Report]) -> Table:
    return Table(
        ["The analyzer alone, to dotrank", *settings],
        [
            [label, *(_saved(report["kinds"][name]["keystrokes"]) for report in settings.values())]
            for name, label in _KINDS.items()
        ],
    )


def _analyzers(reports: Mapping[str, Report]) -> Table:
    def first(kind: Report) -> str:
        offered = _after(1, kind)["offered"]
        own, ours = (100 * offered[order]["recall1"] for order in ("analyzer", "dotrank"))
        return f"{own:.0f} to {ours:.0f}, of {offered['cases']}" if offered["cases"] else "none"

    def keystrokes(report: Report) -> str:
        kinds = [kind["keystrokes"] for kind in report["kinds"].values()]
        keys = ("analyzer", "dotrank", "saved")
        return _saved({key: sum(each[key] for each in kinds) / len(kinds) for key in keys})

    names = list(next(iter(reports.values()), _UNMEASURED)["kinds"])
    return Table(
        ["Analyzer", *(_KINDS[name] for name in names), "Keystrokes, mean of the kinds"],
        [
            [analyzer, *(first(report["kinds"][name]) for name in names), keystrokes(report)]
            for analyzer, report in reports.items()
        ],
    )
