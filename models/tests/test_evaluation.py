import pytest

from dotrank_train.errors import TrainingError
from dotrank_train.training.evaluation import PARTS, REPLAYS, replays_in


def test_a_part_or_one_of_its_results_can_be_measured_alone():
    chosen = replays_in(["kinds", "commits-ty", "finished"])

    assert [replay.name for replay in chosen] == ["commits-ty", "kinds-pyrefly"]


def test_the_parts_hold_every_replay_and_no_two_write_one_file():
    assert replays_in(PARTS) == list(REPLAYS)
    assert len({replay.name for replay in REPLAYS}) == len(REPLAYS)


def test_an_unknown_part_is_an_error_that_lists_the_parts():
    with pytest.raises(TrainingError, match=r"no part name; choose among keys, .*finished"):
        replays_in(["name"])
