"""Keeps the JVM's class archive in the user's cache. It fits one Java and one jar only, so it
cannot come with the wheel. Without it dotrank starts more slowly, and that is all.

Java crashes on a damaged archive, so each has a file beside it that holds its checksum."""

import os
import sys
import time
import zlib

_SECONDS_ALLOWED = 60
_BLOCK_BYTES = 1 << 18


def options(java_command: list[str], java: str, jar: str) -> list[str]:
    """The Java options that use the archive, which is made now if it is missing or damaged."""
    versions = [(file.st_size, file.st_mtime_ns) for file in map(os.stat, (java, jar))]
    archive = os.path.join(
        _cache(), "dotrank", "classes", f"{_key(java, jar)}-{_key(versions)}.jsa"
    )
    if not os.path.isabs(archive):  # There is no home folder.
        return []
    try:
        if not _is_intact(archive):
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


def _is_intact(archive: str) -> bool:
    try:
        with open(f"{archive}.sum", "rb") as file:
            checksum, _, verified_at = file.read().partition(b" ")
        stamp = _stamp(archive)
        # Reading the whole archive would make every start a tenth slower.
        if verified_at == stamp:
            return True
        if checksum != _checksum(archive):
            return False
    except OSError:
        return False
    import contextlib

    with contextlib.suppress(OSError):  # A read-only cache is verified at every start.
        _record(archive, checksum, stamp)
    return True


def _stamp(archive: str) -> bytes:
    """Changes when the file is written, and when the machine restarts, which may lose a write."""
    file = os.stat(archive)
    booted = (time.time() - time.monotonic()) // 10
    return b"%d %d %d %d" % (file.st_size, file.st_mtime_ns, file.st_ctime_ns, booted)


def _checksum(archive: str) -> bytes:
    crc = 0
    with open(archive, "rb") as file:
        while block := file.read(_BLOCK_BYTES):
            crc = zlib.crc32(block, crc)
    return b"%08x" % crc


def _record(archive: str, checksum: bytes, stamp: bytes) -> None:
    # Written aside, or a start that read half of it would make the archive again.
    draft = f"{archive}.{os.getpid()}"
    with open(draft, "wb") as file:
        file.write(checksum + b" " + stamp)
    os.replace(draft, f"{archive}.sum")


def _make(name: str, java_command: list[str], jar: str) -> None:
    # Imported here, because every other start is faster without them.
    import contextlib
    import subprocess
    import tempfile
    from pathlib import Path

    archive = Path(name)
    archive.parent.mkdir(parents=True, exist_ok=True)
    archive.unlink(missing_ok=True)  # Fails before the costly part if it cannot be replaced.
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
        for outdated in archive.parent.glob(archive.name.split("-")[0] + "-*.jsa*"):
            if not outdated.name.startswith(archive.name):
                with contextlib.suppress(OSError):
                    outdated.unlink()
        made.chmod(0o644)  # Windows could not delete a read-only one.
        _record(name, _checksum(str(made)), stamp=b"")
        made.replace(archive)
