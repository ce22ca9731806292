"""Builds the jar for the wheel, which holds the native libraries of this platform only."""

import platform
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_NATIVE = "ai/onnxruntime/native/"
_MODEL = "dotrank/runtime/default/"
_SOURCES = ("pom.xml", ".mvn", "model-runtime", "analysis-bridge", "server", "integration-tests")

# ONNX Runtime's folder for each platform, and the oldest system that its libraries load on.
_PLATFORMS = {
    ("linux", "x86_64"): ("linux-x64", "manylinux_2_28_x86_64"),
    ("linux", "aarch64"): ("linux-aarch64", "manylinux_2_28_aarch64"),
    ("darwin", "x86_64"): ("osx-x64", "macosx_13_0_x86_64"),
    ("darwin", "arm64"): ("osx-aarch64", "macosx_13_0_arm64"),
    ("win32", "amd64"): ("win-x64", "win_amd64"),
}


class WheelHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            sys.exit("dotrank has no editable install: run ./dotrank in the checkout instead")
        here = (sys.platform, platform.machine().lower())
        if here not in _PLATFORMS:
            sys.exit(f"dotrank needs ONNX Runtime, which has no library for {here[0]} on {here[1]}")
        native, tag = _PLATFORMS[here]
        self._work = tempfile.TemporaryDirectory()
        work, root = Path(self._work.name), Path(self.root)
        _split(_build(root, work / "build"), native, work / "package")
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{tag}"
        for folder in (work / "package", root / "server/src/main/jvm"):
            build_data["force_include"][str(folder)] = "dotrank"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._work.cleanup()


def _build(root: Path, copy: Path) -> Path:
    """Builds in a copy, since a server may be running from the checkout's own jar."""
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit(
            "Building dotrank needs Maven and JDK 17 or later, and there is no mvn on the PATH. "
            "Install them (apt install maven default-jdk-headless, or brew install maven), "
            "or install a wheel that was built elsewhere."
        )
    copy.mkdir()
    built = shutil.ignore_patterns("target", "node_modules", "*.vsix")
    for name in (*_SOURCES, "models/default", "client-configs"):
        if (root / name).is_dir():
            shutil.copytree(root / name, copy / name, ignore=built)
        else:
            shutil.copy(root / name, copy)
    options = ["--batch-mode", "--quiet", "-Dmaven.test.skip", "--projects=server", "--also-make"]
    if subprocess.call([maven, *options, "package"], cwd=copy):
        sys.exit("The build failed. It needs JDK 17 or later, which `mvn --version` should show.")
    return copy / "server/target/dotrank.jar"


def _split(jar: Path, native: str, package: Path) -> None:
    """Libraries beside the jar and an uncompressed model need no unpacking at each start."""
    (package / "native").mkdir(parents=True)
    with zipfile.ZipFile(jar) as whole, zipfile.ZipFile(package / jar.name, "w") as slim:
        for entry in whole.infolist():
            if entry.filename.startswith(_MODEL):
                slim.writestr(entry, whole.read(entry), zipfile.ZIP_STORED)
            elif not entry.filename.startswith(_NATIVE):
                slim.writestr(entry, whole.read(entry))
            elif entry.filename.startswith(f"{_NATIVE}{native}/") and not entry.is_dir():
                (package / "native" / Path(entry.filename).name).write_bytes(whole.read(entry))
