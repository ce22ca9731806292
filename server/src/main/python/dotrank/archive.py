"""Keeps the JVM's class archive in the user's cache. It fits one Java and one jar only, so it
cannot come with the wheel. Without it dotrank starts more slowly, and that is all."""

import os
import sys
import zlib

_SECONDS_ALLOWED = 60


def options(java_command: list[str], java: str, jar: str) -> list[str]:
    """The Java options that use the archive, which is made now if there is none."""
    versions = [(file.st_size, file.st_mtime_ns) for file in map(os.stat, (java, jar))]
    archive = os.path.join(
        _cache(), "dotrank", "classes", f"{_key(java, jar)}-{_key(versions)}.jsa"
    )
    if not os.path.isabs(archive):  # There is no home folder.
        return []
    try:
        if not os.path.exists(archive):
            _make(archive, java_command, jar)
        return [f"-XX:SharedArchiveFile={archive}"] if os.path.getsize(archive) else []
    except OSError:
        return []


def _cache() -> str:
    named = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME", "")
    usual = "Library/Caches" if sys.platform == "darwin" else ".cache"
    return named if os.path.isabs(named) else os.path.join(os.path.expanduser("~"), usual)


def _key(*values: object) -> str:
    return f"{zlib.crc32(ascii(values).encode()):08x}"


def _make(name: str, java_command: list[str], jar: str) -> None:
    # Imported here, because every other start is faster without them.
    import contextlib
    import subprocess
    import tempfile
    from pathlib import Path

    archive = Path(name)
    archive.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=archive.parent) as folder:
        print("dotrank: preparing a fast start; this happens once", file=sys.stderr, flush=True)
        classes, made = Path(folder) / "classes", Path(folder) / "archive"
        steps = [
            [f"-XX:DumpLoadedClassList={classes}", "dotrank.server.cli.ClassArchiveRun"],
            [
                "-Xshare:dump",
                "-XX:+AOTClassLinking",  # Links the classes now, and not at each start.
                f"-XX:SharedClassListFile={classes}",
                f"-XX:SharedArchiveFile={made}",
            ],
        ]
        try:
            for step in steps:
                subprocess.run(
                    [*java_command, "-XX:TieredStopAtLevel=1", "-cp", jar, *step],
                    input=b"",  # Not the null device, which Java on Windows takes for a terminal.
                    # Pipes would be waited on, even past the timeout, while a child holds them.
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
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
