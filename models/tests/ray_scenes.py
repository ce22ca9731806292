"""What test_ray.py runs inside a namespace that holds only loopback."""

import ipaddress
import os
import secrets
import signal
import socket
import subprocess
import sys
import time
import tomllib
from contextlib import suppress
from pathlib import Path

from dotrank_train import cluster
from dotrank_train.data import csv_file
from dotrank_train.data.examples import labelled_dots
from dotrank_train.model.config import Config

PROGRAMS = Path(sys.executable).parent


def sweep(folders, work, trials, *options, programs=PROGRAMS):
    settings = ("signals=false", "epochs=1", "checks=1", "pieces=500", "state_size=32")
    return subprocess.Popen(
        [
            programs / "python",
            *(programs / "dotrank-train", "sweep", *folders, "--out", work / "sweep"),
            *("--cache", work / "cache", "--dots", "1000", "--trials", str(trials), *options),
            *(f"--set={setting}" for setting in settings),
        ]
    )


def packets_without_a_route():
    """Here, that is every packet for another machine."""
    names, counts = (line.split() for line in Path("/proc/net/snmp").read_text().splitlines()[:2])
    of_six = Path("/proc/net/snmp6").read_text().split()
    return int(counts[names.index("OutNoRoutes")]) + int(of_six[of_six.index("Ip6OutNoRoutes") + 1])


def listening():
    for kind in ("tcp", "tcp6"):
        for line in Path("/proc/net", kind).read_text().splitlines()[1:]:
            _, local, _, state, *_ = line.split()
            if state == "0A":
                raw = bytes.fromhex(local.partition(":")[0])
                words = [raw[start : start + 4][::-1] for start in range(0, len(raw), 4)]
                address = ipaddress.ip_address(b"".join(words))
                yield getattr(address, "ipv4_mapped", None) or address


def local(code, work):
    addresses = set()
    running = sweep([code], work, 1)
    while running.poll() is None:
        addresses.update(listening())
        time.sleep(0.1)
    assert running.returncode == 0
    assert addresses
    assert all(address.is_loopback for address in addresses), addresses
    first = csv_file.read(work / "sweep/trials.csv")

    (work / "my tools").symlink_to(PROGRAMS.parent)
    assert sweep([code], work, 2, programs=work / "my tools/bin").wait() == 0

    rows = csv_file.read(work / "sweep/trials.csv")
    assert (len(rows), rows[:1]) == (2, first)
    best = Config().updated(tomllib.loads((work / "sweep/best.toml").read_text()))
    assert " ".join(best.assignments()) == max(rows, key=lambda row: row["mrr"])["settings"]
    assert packets_without_a_route() == 0


def kill_a_worker(title, running):
    """Every process in this namespace is the scene's own."""
    while running.poll() is None:
        for process in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                if title.encode() in (process / "cmdline").read_bytes():
                    os.kill(int(process.name), signal.SIGKILL)
                    return
        time.sleep(0.05)
    raise AssertionError(f"no worker ran {title}")


def on_two_nodes(code, work):
    os.environ.update(cluster.QUIET | cluster.ON_LOOPBACK, RAY_AUTH_TOKEN=secrets.token_hex())
    os.environ.update(cluster.quiet_home(work))
    cluster.ray_constants.ENABLE_RAY_CLUSTER = False
    from ray.cluster_utils import Cluster  # Only now that its switches are set.

    size = {"num_cpus": 1, "object_store_memory": 200_000_000}
    nodes = Cluster(True, head_node_args={**size, "include_dashboard": False})
    nodes.add_node(**size)
    folders = sorted(code.iterdir())

    running = sweep(folders, work, 3, "--address", nodes.address)
    kill_a_worker("ray::_on_a_node", running)
    kill_a_worker(".train\0", running)

    assert running.wait() == 0
    assert len(csv_file.read(work / "sweep/trials.csv")) == 3
    with cluster.connected(nodes.address):
        assert sum(node["Alive"] for node in cluster.ray.nodes()) == 2
    for folder in folders:
        [spread] = work.glob(f"cache/own/*/examples/base-*/{folder.name}")
        share = spread.parent.name.removeprefix("base-").replace("-", ":")
        options = ["--analyzer", "pyrefly", "--share", share, "--dots", "1000", "--out", work]
        dotrank = Path(__file__).parents[2] / "dotrank"
        subprocess.run([dotrank, "extract", folder, *options], check=True)
        members = [dot.member for dot in labelled_dots(spread)]
        assert members
        assert members == [dot.member for dot in labelled_dots(work / folder.name)]
    assert packets_without_a_route() == 0


if __name__ == "__main__":
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        sys.exit("Ray is tested only in a network namespace that holds nothing but loopback")
    {"local": local, "cluster": on_two_nodes}[sys.argv[1]](Path(sys.argv[2]), Path(sys.argv[3]))
