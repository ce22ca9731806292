"""Builds the jar for the wheel, which holds the native libraries of one platform only.

That is this machine's, unless DOTRANK_WHEEL_PLATFORM names another. DOTRANK_WHEEL_JAR names a jar
that is already built."""

import os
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


class WheelHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            sys.exit("dotrank has no editable install: run ./dotrank in the checkout instead")
        target = self._target()
        self._work = tempfile.TemporaryDirectory()
        work, root = Path(self._work.name), Path(self.root)
        jar = Path(os.environ.get("DOTRANK_WHEEL_JAR") or build_jar(root, work / "build"))
        _split(jar, target["native"], work / "package")
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{target['tag']}"
        for folder in (work / "package", root / "server/src/main/jvm"):
            build_data["force_include"][str(folder)] = "dotrank"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._work.cleanup()

    def _target(self) -> dict[str, str]:
        platforms: dict[str, dict[str, str]] = self.config["platforms"]
        if named := os.environ.get("DOTRANK_WHEEL_PLATFORM"):
            if named not in platforms:
                sys.exit(
                    f"DOTRANK_WHEEL_PLATFORM is {named}, and not one of {', '.join(platforms)}"
                )
            return platforms[named]
        host = f"{sys.platform} {platform.machine().lower()}"
        for target in platforms.values():
            if target["host"] == host:
                return target
        sys.exit(f"dotrank needs ONNX Runtime, which has no library for {host}")


def build_jar(root: Path, copy: Path) -> Path:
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
    with zipfile.ZipFile(jar) as whole, zipfile.ZipFile(package / "dotrank.jar", "w") as slim:
        for entry in whole.infolist():
            if entry.filename.startswith(_MODEL):
                slim.writestr(entry, whole.read(entry), zipfile.ZIP_STORED)
            elif not entry.filename.startswith(_NATIVE):
                slim.writestr(entry, whole.read(entry))
            elif entry.filename.startswith(f"{_NATIVE}{native}/") and not entry.is_dir():
                (package / "native" / Path(entry.filename).name).write_bytes(whole.read(entry))
