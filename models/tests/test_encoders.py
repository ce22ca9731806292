import itertools
from dataclasses import replace

import numpy as np
import pytest
import torch

from dotrank_train.model import splitters
from dotrank_train.model.network import Ranker
from dotrank_train.training.batches import Batches
from dotrank_train.training.losses import loss
from dotrank_train.training.vocabulary import choose_inputs, learn_splitter

TOKENS = ("token", "subtoken", "bpe", "char", "hashed")
CONTEXTS = ("gru", "lstm", "bigru", "cnn", "transformer")


@pytest.fixture(scope="module")
def build(trainer, tiny):
    dots = trainer.dots("base")
    learnt = {token: learn_splitter(replace(tiny, token=token), dots) for token in TOKENS}

    def build(**settings):
        config = replace(tiny, **settings)
        inputs = choose_inputs(config, learnt[config.token], dots)
        torch.manual_seed(1)
        return Ranker(config, inputs), Batches(trainer.dots("validation"), inputs)

    return build


@pytest.mark.parametrize(("token", "context"), list(itertools.product(TOKENS, CONTEXTS)))
def test_every_combination_sends_a_gradient_to_every_weight(token, context, build):
    for provider, signals, distractors in itertools.product(
        ("analyzer", "vocab"), (True, False), (True, False)
    ):
        ranker, batches = build(
            token=token,
            context=context,
            provider=provider,
            signals=signals,
            distractors=distractors,
        )

        loss(ranker, batches.in_windows(np.arange(6), 12)).backward()

        assert [name for name, p in ranker.named_parameters() if p.grad is None] == []
        assert all(p.grad.isfinite().all() for p in ranker.parameters())


@pytest.mark.parametrize("context", CONTEXTS)
def test_no_encoder_sees_past_its_dot(context, build):
    ranker, batches = build(context=context, receiver_bit=True, signals=False)
    dots = batches.dots
    early, late = np.argsort(dots.position - dots.file_start)[[0, -1]]
    # A window shorter than its batch runs on into the member and beyond.
    start = dots.position[early] - 5
    both = batches.batch(np.array([[start, early, 1], [dots.position[late] - 60, late, 1]]))
    alone = batches.batch(np.array([[start, early, 1]]))

    ranker.eval()
    of_early, of_late = ranker.read(both).summary
    assert torch.allclose(of_early, ranker.read(alone).summary[0], atol=1e-5)
    assert not torch.allclose(of_early, of_late, atol=1e-5)


def test_the_receiver_bit_marks_every_use_of_the_receiver(build):
    ranker, batches = build(receiver_bit=True, signals=False)
    dots = batches.dots
    [dot, *_] = [
        dot
        for dot in range(len(dots))
        if (
            dots.tokens[dots.position[dot] - 20 :][:20] == dots.tokens[dots.position[dot] - 1]
        ).sum()
        == 3
    ]
    read = []
    ranker.base.context.register_forward_pre_hook(lambda _, given: read.append(given[0]))

    ranker(batches.in_windows(np.array([dot]), 21))

    bits = read[0][:, 0, -1]
    assert (bits.sum(), bits[-2], bits[-1]) == (3, 1, 0)


def test_a_sum_grows_with_the_pieces_and_a_mean_does_not(build):
    once, twice = torch.tensor([[[7, -1, -1]], [[7, 7, -1]]])
    total, mean = (build(pooling=pooling)[0].base.tokens for pooling in ("sum", "mean"))

    assert torch.allclose(total(twice), 2 * total(once))
    assert torch.allclose(mean(twice), mean(once))


def test_subtokens_split_at_underscores_and_changes_of_case():
    words = ["_", "get", "http", "2", "headers"]

    pieces = splitters.Vocabulary("subtoken", words).split(["_getHTTP2Headers", "get_other", "("])

    assert pieces == [[1, 2, 3, 4, 5], [2, 0], [0]]


def test_a_hashed_piece_is_the_md5_modulo_the_size():
    md5_of_abc = 0x900150983CD24FB0D6963F7D28E17F72  # From RFC 1321.

    assert splitters.Hashed(2500).split(["ABC"]) == [[md5_of_abc % 2500]]
