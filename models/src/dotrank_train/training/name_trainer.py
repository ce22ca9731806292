"""Trains the network for all words but members."""

from dataclasses import asdict, replace
from pathlib import Path

import torch

from dotrank_train.data.array_cache import ArrayCache, Use
from dotrank_train.data.arrays import Dots
from dotrank_train.data.java import Dotrank
from dotrank_train.model.config import Config
from dotrank_train.model.inputs import Inputs
from dotrank_train.model.model_folder import Trained
from dotrank_train.model.network import Ranker
from dotrank_train.priors import Priors
from dotrank_train.training import fingerprint, unused_signals
from dotrank_train.training.batches import Batches
from dotrank_train.training.fit import Data, fit
from dotrank_train.training.metrics import measure
from dotrank_train.training.vocabulary import signals_read

# Signals carry this network, so its embeddings and GRU are small and its head is not. Each word is
# a chunk of its own, hence the large batch. With a lower
# threshold, stars before the first letter were right under three times in four in validation.
NAMES = Config(
    without=unused_signals.OF_NAMES,
    context_tokens=16,
    token_size=32,
    state_size=48,
    hidden_size=192,
    fresh=0.15,
    blind=0.4,
    dropout=0.2,
    base_loss=0.3,
    epochs=3,
    learning_rate=3e-3,
    chunks_in_a_batch=256,
    checks=4,
    first_star_probability=0.7,
)


class NameTrainer:
    """`splits` maps base and validation to their folders of examples. `base_use` says whether
    the table in `priors` has counted the base."""

    def __init__(
        self,
        dotrank: Dotrank,
        splits: dict[str, list[Path]],
        work: Path,
        priors: Priors,
        base_use: Use = Use.TRAINING,
    ) -> None:
        self._priors = priors
        self._splits = splits
        self._work = work / "names"
        self._loaded: dict[str, Dots] = {}
        self._uses = {"base": base_use, "validation": Use.MEASURING}
        self._arrays = ArrayCache(dotrank, self._work, priors, [splits["base"]], ["--names"])

    def words(self, split: str) -> Dots:
        if split not in self._loaded:
            self._loaded[split] = self._arrays.load(self._splits[split], self._uses[split])
        return self._loaded[split]

    def data(self) -> Data:
        return Data(self.words("base"), self.words("validation"))

    def train(
        self, config: Config, members: Trained, start: Trained | None = None, device: str = "cpu"
    ) -> Trained:
        """The part that goes with `members`, from new weights or from those of `start`."""
        return replace(
            fit_names(config, members, self.data(), self._work / "checkpoints", start, device),
            priors=self._priors,
        )


def fit_names(
    config: Config, members: Trained, data: Data, work: Path, start: Trained | None, device: str
) -> Trained:
    """Both networks of a model split tokens into the same pieces."""
    of_members = members.config
    config = replace(config, token=of_members.token, pooling=of_members.pooling)
    if start:
        inputs, first = start.inputs, start.ranker
    else:
        signals = signals_read(config, data.base)
        inputs = replace(members.inputs, signals=signals, cues=data.base.cue_names, members=[])
        first = _with_embeddings_of(members, config, inputs)
    checkpoints = work / fingerprint.of_run(config, inputs, data, first)
    ranker = fit(config, inputs, data, checkpoints, first, device, start_is_trained=bool(start))
    history = {
        "words": len(data.base),
        "validation": asdict(measure(ranker, Batches(data.validation, inputs))),
    }
    return Trained(config, ranker, inputs, Priors(), history=history)


def _with_embeddings_of(members: Trained, config: Config, inputs: Inputs) -> Ranker:
    """The members' network has seen far more text, so a part of its table is a good start.

    Columns are taken as they are: a rotation would not survive the maximum over a token's pieces.
    """
    torch.manual_seed(config.seed)
    ranker = Ranker(config, inputs).requires_grad_(False)
    own, known = ranker.base.tokens.table, members.ranker.base.tokens
    width = min(own.shape[1], known.table.shape[1])
    own[:, :width] = known.table[:, :width].float() * known.step
    return ranker
