"""Runs the `dotrank` commands that training needs: only Java lexes and computes signals."""

import hashlib
import shutil
import subprocess
import sys
import zipfile
from dataclasses import dataclass
from pathlib import Path

from dotrank_train.errors import TrainingError


@dataclass(frozen=True)
class Dotrank:
    program: str

    def run(self, *arguments: str | Path) -> None:
        """What it prints is progress."""
        print(self.output(*arguments), end="", file=sys.stderr)

    def output(self, *arguments: str | Path) -> str:
        command = [self.program, *map(str, arguments)]
        try:
            done = subprocess.run(command, check=False, stdout=subprocess.PIPE, encoding="utf-8")
        except OSError as error:
            raise TrainingError(
                f"cannot run {self.program} ({error.strerror}); name it with --dotrank"
            ) from error
        if done.returncode != 0:
            raise TrainingError(f"`dotrank {arguments[0]}` failed; see its message above")
        return done.stdout

    def runtime_digest(self) -> str:
        """Of the version and, for a checkout, of the runtime's classes, which change within one."""
        # First, because this makes a checkout's launcher rebuild an outdated jar.
        digest = hashlib.sha256(self.output("--version").encode())
        launcher = Path(shutil.which(self.program) or self.program).resolve()
        jar = launcher.parent / "server/target/dotrank.jar"
        if jar.is_file():
            with zipfile.ZipFile(jar) as archive:
                for name in sorted(archive.namelist()):
                    if name.startswith("dotrank/runtime/") and name.endswith(".class"):
                        digest.update(archive.read(name))
        return digest.hexdigest()
