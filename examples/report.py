"""Writes a table of the largest files in a folder. Line 23 stops at a dot."""

import argparse
import csv
from pathlib import Path


def largest_files(folder: Path, count: int) -> list[Path]:
    files = [path for path in folder.rglob("*") if path.is_file()]
    files.sort(key=lambda path: path.stat().st_size, reverse=True)
    return files[:count]


def write_table(files: list[Path], target: Path) -> None:
    with target.open("w", newline="") as stream:
        table = csv.writer(stream)
        table.writerows([path, path.stat().st_size] for path in files)


def main() -> None:
    parser = argparse.ArgumentParser(description="List the largest files.")
    parser.add_argument("folder", type=Path)
    options = parser.
