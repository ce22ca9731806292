"""The tables of time and memory, from the files that `integration-tests/benchmark` writes."""

from pathlib import Path

from dotrank_train.report.markdown import Table, read_tables

_HEADLINE_ANALYZERS = ("pyrefly", "pyright")


def headline(results: Path) -> Table:
    analyzers, start = (read_tables(results / f"{part}.md")[0] for part in ("analyzers", "start"))
    rows = [
        [
            f"A completion with {name}",
            *(analyzers.cell(name, t) for t in ("Median alone", "Median")),
        ]
        for name in _HEADLINE_ANALYZERS
    ]
    times = [f"{start.cell('pyright', title)} ms" for title in ("Alone", "Through dotrank")]
    memory = read_tables(results / "memory.md")[0].cell("1,000 files, a first start", "Resident")
    rows += [["The start with pyright", *times], ["Memory for 1,000 files", "", f"{memory} more"]]
    return Table(["Cost", "Analyzer alone", "With dotrank"], rows)


def tables(results: Path) -> dict[str, Table]:
    analyzers, dots, scale, memory, typing = (
        read_tables(results / f"{part}.md")[0]
        for part in ("analyzers", "dots", "scale", "memory", "lm")
    )
    lines, lines_with_lm = read_tables(results / "lines.md")
    return {
        "machine": read_tables(results / "machine.md")[0].only("Cores", "System"),
        "times": analyzers.only(
            "Menus", "Median alone", "Median", "95th percentile", "Within 50 ms", "Memory"
        ),
        "added": dots.only("Median", "99th percentile"),
        "scale": scale.only("Files", "Lines", "Added: median", "Ready after"),
        "memory": memory.only("Resident", "After a pause", "Peak"),
        "line-cost": lines,
        "line-cost-lm": lines_with_lm.only("A step", "Median", "In steps", "Median if shown"),
        "lm-cost": typing.only("In time", "Menu at a dot: median", "Resident", "CPU, of one core"),
    }
