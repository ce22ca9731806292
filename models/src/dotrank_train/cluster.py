"""Starts or joins Ray. Import Ray from here only, since it reads its switches as it is imported."""

import logging
import os
import shlex
import socket
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from dotrank_train.errors import TrainingError

ATTEMPTS = 4
"""At work whose worker dies: the first, and the three retries that Ray gives a task by default."""

_CONNECT_SECONDS = 10  # Not tuned.

QUIET = {
    "RAY_USAGE_STATS_ENABLED": "0",
    # A head that `ray start` began would still report that its reports are off. This is no URL,
    # so the report fails before it opens a socket; a proxy might carry one for a real address.
    "RAY_USAGE_STATS_REPORT_URL": "nowhere",
}
ON_LOOPBACK = {"RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0"}
"""In spite of its name, this is what keeps Ray on 127.0.0.1 on Linux too."""

os.environ.update(QUIET)

import ray  # noqa: E402
from ray import tune  # noqa: E402
from ray._private import ray_constants  # noqa: E402

__all__ = ["ATTEMPTS", "ON_LOOPBACK", "QUIET", "connected", "quiet_home", "ray", "tune"]


def quiet_home(folder: Path) -> dict[str, str]:
    """Without this file in its home, Ray's head asks cloud providers' addresses where it runs."""
    (folder / "ray_bootstrap_config.yaml").write_text("{}\n")
    return {"HOME": str(folder)}


@contextmanager
def connected(address: str | None) -> Iterator[None]:
    """To the cluster at HOST:PORT, or to a new one that only this machine can reach."""
    before = dict(os.environ)
    python = sys.executable
    was_cluster = ray_constants.ENABLE_RAY_CLUSTER
    with tempfile.TemporaryDirectory(prefix="dotrank-ray-") as home:
        try:
            if address is None or _reach(address).startswith("127."):
                os.environ.update(ON_LOOPBACK)
                ray_constants.ENABLE_RAY_CLUSTER = False
            if address is None:
                os.environ.update(quiet_home(Path(home)))
                sys.executable = _without_spaces(python, Path(home))
                # Looking for a TPU's type would ask such an address too.
                ray.init(
                    "local",
                    include_dashboard=False,
                    resources={"TPU": 0},
                    logging_level=logging.ERROR,
                )
            else:
                ray.init(address, logging_level=logging.ERROR)
            yield
        finally:
            ray.shutdown()
            sys.executable = python
            ray_constants.ENABLE_RAY_CLUSTER = was_cluster
            os.environ.clear()
            os.environ.update(before)


def _without_spaces(python: str, folder: Path) -> str:
    """The same interpreter through a link in `folder`. Ray hands its path to a shell unquoted, and
    then waits for ever for workers that cannot start."""
    if shlex.quote(python) == python:
        return python
    link = folder / "environment"
    link.symlink_to(sys.prefix, target_is_directory=True)
    return str(link / Path(python).relative_to(sys.prefix))


def _reach(address: str) -> str:
    """The head's IP address. Ray itself would try a wrong one for minutes."""
    host, _, port = address.rpartition(":")
    if not host or not port.isdecimal() or int(port) > 65535:
        raise TrainingError(
            f"--address {address} is not HOST:PORT, as `ray start --head` prints it"
        )
    try:
        with socket.create_connection(
            (host.strip("[]"), int(port)), timeout=_CONNECT_SECONDS
        ) as connection:
            return str(connection.getpeername()[0])
    except OSError as error:
        raise TrainingError(f"no Ray cluster answers at {address} ({error})") from error
