"""Runs the scenes of ray_scenes.py, each where there is no network but loopback."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from dotrank_train.model.config import Config
from dotrank_train.training import sweep

# With its own process table too, so that nothing outlives a scene.
ISOLATED = [
    *("unshare", "--map-root-user", "--net", "--pid", "--fork", "--mount-proc", "--kill-child"),
    *("sh", "-c", 'PATH=$PATH:/usr/sbin ip link set lo up && "$@"', "sh"),
]


def play(scene, *arguments):
    if not os.environ.get("CI"):
        trial = subprocess.run(["env", *ISOLATED, "true"], capture_output=True, text=True)
        if trial.returncode:
            pytest.skip(f"Ray is tested only in a network namespace: {trial.stderr.strip()}")
    script = Path(__file__).with_name("ray_scenes.py")
    # A probe that went to a proxy on loopback would not be counted as one for another machine.
    direct = {name: v for name, v in os.environ.items() if not name.lower().endswith("_proxy")}
    command = [*ISOLATED, sys.executable, script, scene, *arguments]
    subprocess.run(command, env=direct, check=True, timeout=900)


def test_trials_are_seeded_and_keep_the_fixed_settings():
    few, many = (sweep.draw(Config(), {"state_size": 20}, count) for count in (3, 8))

    assert few == many[:3]
    assert {config.state_size for config in many} == {20}
    assert len({config.learning_rate for config in many}) > 4
    assert len({config.token_size for config in many}) > 1


@pytest.mark.slow
def test_a_local_sweep_stays_on_loopback_and_resumes(own_code, tmp_path):
    play("local", own_code, tmp_path)


@pytest.mark.slow
def test_labelling_and_a_sweep_survive_a_killed_worker_on_two_nodes(own_code, tmp_path):
    play("cluster", own_code, tmp_path)
