"""Runs the `dotrank` commands that training needs: only Java lexes and computes signals."""

import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from dotrank_train.errors import TrainingError


@dataclass(frozen=True)
class Dotrank:
    program: str

    def run(self, *arguments: str | Path) -> None:
        self._call(arguments, capture=False)

    def output(self, *arguments: str | Path) -> str:
        return self._call(arguments, capture=True)

    def _call(self, arguments: Sequence[str | Path], capture: bool) -> str:
        command = [self.program, *map(str, arguments)]
        try:
            done = subprocess.run(
                command, check=False, stdout=subprocess.PIPE if capture else None, encoding="utf-8"
            )
        except OSError as error:
            raise TrainingError(
                f"cannot run {self.program} ({error.strerror}); name it with --dotrank"
            ) from error
        if done.returncode != 0:
            raise TrainingError(f"`dotrank {arguments[0]}` failed; see its message above")
        return done.stdout or ""
