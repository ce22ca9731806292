"""Keeps the JVM's class archive in the user's cache. It fits one Java and one jar only, so it
cannot come with the wheel. Without it dotrank starts more slowly, and that is all."""

import contextlib
import os
import sys
import zlib
from pathlib import Path

_SECONDS_ALLOWED = 60


def options(java_command: list[str], java: Path, jar: Path) -> list[str]:
    """The Java options that use the archive, which is made now if there is none."""
    versions = [(file.stat().st_size, file.stat().st_mtime_ns) for file in (java, jar)]
    try:
        archive = _cache() / f"{_key(java, jar)}-{_key(versions)}.jsa"
        if not archive.exists():
            _make(archive, java_command, jar)
        return [f"-XX:SharedArchiveFile={archive}"] if archive.stat().st_size else []
    except (OSError, RuntimeError):  # No home folder, or one that cannot be written to.
        return []


def _cache() -> Path:
    named = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME", "")
    usual = "Library/Caches" if sys.platform == "darwin" else ".cache"
    return (Path(named) if Path(named).is_absolute() else Path.home() / usual) / "dotrank/classes"


def _key(*values: object) -> str:
    return f"{zlib.crc32(ascii(values).encode()):08x}"


def _make(archive: Path, java_command: list[str], jar: Path) -> None:
    # Imported here, because every other start is faster without them.
    import subprocess
    import tempfile

    archive.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=archive.parent) as folder:
        print("dotrank: preparing a fast start; this happens once", file=sys.stderr, flush=True)
        classes, made = Path(folder) / "classes", Path(folder) / "archive"
        steps = [
            [f"-XX:DumpLoadedClassList={classes}", "dotrank.server.cli.ClassArchiveRun"],
            [
                "-Xshare:dump",
                "-XX:+AOTClassLinking",
                f"-XX:SharedClassListFile={classes}",
                f"-XX:SharedArchiveFile={made}",
            ],
        ]
        try:
            for step in steps:
                subprocess.run(
                    [*java_command, "-XX:TieredStopAtLevel=1", "-cp", str(jar), *step],
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    check=True,
                    timeout=_SECONDS_ALLOWED,
                )
        except subprocess.SubprocessError:
            made.unlink(missing_ok=True)
            made.touch()  # An empty archive keeps every later start from trying again.
        for outdated in archive.parent.glob(archive.name.split("-")[0] + "-*.jsa"):
            if outdated != archive:
                with contextlib.suppress(OSError):
                    outdated.unlink()
        made.replace(archive)
