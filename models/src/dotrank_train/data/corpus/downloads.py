"""Gets packages by name, from the user's own package index or apt. No package's code is run."""

import hashlib
import io
import shutil
import subprocess
import sys
import tarfile
import tomllib
import urllib.request
import venv
from collections.abc import Callable, Iterator
from pathlib import Path, PurePosixPath

from dotrank_train.errors import TrainingError

_UV = (sys.executable, "-m", "uv", "pip")
_SECONDS_TO_ANSWER = 180


def install_environment(lock: Path, environment: Path) -> None:
    venv.create(environment, symlinks=True)
    _run(f"install {lock}", *_UV, "sync", "--no-build", "--python", environment, lock)


def unpack_wheel(pin: str, folder: Path) -> None:
    """Puts the files of one release, such as `flask==3.1.0`, into the folder."""
    options = ("--quiet", "--no-deps", "--no-build", "--python", sys.executable)
    _run(f"install {pin}", *_UV, "install", *options, "--target", folder, pin)


def source_distribution(name: str, version: str, downloads: Path) -> Path:
    """The archive of a release that is installed from a wheel.

    `pip download` would run its build code. uv only says where it is, and reads the wheel's
    metadata for that.
    """
    archive = downloads / f"{name}-{version}.tar.gz"
    if archive.exists():
        return archive
    pin = f"{name}=={version}"
    options = ("--quiet", "--no-deps", "--format", "pylock.toml", "--python", sys.executable)
    [package] = tomllib.loads(_run(f"find {pin}", *_UV, "compile", *options, "-", text=pin))[
        "packages"
    ]
    if "url" not in package.get("sdist", {}):
        raise TrainingError(f"the package index has no source distribution of {pin}")
    try:
        with urllib.request.urlopen(package["sdist"]["url"], timeout=_SECONDS_TO_ANSWER) as answer:
            content = answer.read()
    except OSError as error:
        raise TrainingError(f"could not download the source of {pin}: {error}") from error
    stated = package["sdist"].get("hashes", {}).get("sha256")
    if stated not in (None, hashlib.sha256(content).hexdigest()):
        raise TrainingError(f"the source of {pin} does not have the hash that the index states")
    downloads.mkdir(parents=True, exist_ok=True)
    partial = archive.with_suffix(".partial")
    partial.write_bytes(content)
    return partial.replace(archive)


def debian_package(name: str, version: str, downloads: Path) -> Path:
    """The archive of that upstream version.

    Debian's revision is not pinned, because its mirrors drop one when the next appears.
    """
    if not any(downloads.glob(f"{name}_*.deb")):
        partial = downloads / "partial"
        shutil.rmtree(partial, ignore_errors=True)
        partial.mkdir(parents=True)
        _run(f"download Debian's {name}", "apt-get", "download", name, folder=partial)
        for archive in partial.iterdir():
            archive.replace(downloads / archive.name)
    for archive in sorted(downloads.glob(f"{name}_*.deb")):
        if archive.name.split("_")[1].rpartition("%3a")[2].startswith(version):
            return archive
    raise TrainingError(f"the corpus needs {name} {version}, as in Debian 12; apt has another")


def read_archive(
    archive: Path, wanted: Callable[[PurePosixPath], bool]
) -> Iterator[tuple[PurePosixPath, bytes]]:
    """The wanted files, by their paths below the archive's one top folder."""
    try:
        with _open(archive) as files:
            for member in files:
                path = PurePosixPath(member.name.partition("/")[2])
                if member.isfile() and wanted(path) and (content := files.extractfile(member)):
                    yield path, content.read()
    except (tarfile.TarError, EOFError, OSError) as error:
        raise TrainingError(f"cannot read {archive}; delete it to try again: {error}") from error


def _open(archive: Path) -> tarfile.TarFile:
    if archive.suffix != ".deb":
        return tarfile.open(archive)
    unpacked = subprocess.run(
        ["dpkg-deb", "--fsys-tarfile", archive], capture_output=True, check=False
    )
    if unpacked.returncode != 0:
        raise OSError(unpacked.stderr.decode(errors="replace").strip())
    return tarfile.open(fileobj=io.BytesIO(unpacked.stdout))


def _run(task: str, *command: str | Path, text: str = "", folder: Path | None = None) -> str:
    try:
        done = subprocess.run(
            command, input=text, stdout=subprocess.PIPE, text=True, cwd=folder, check=False
        )
    except FileNotFoundError as error:
        raise TrainingError(f"could not {task}: {command[0]} is not installed") from error
    if done.returncode != 0:
        raise TrainingError(f"could not {task}; see the installer's message above")
    return done.stdout
