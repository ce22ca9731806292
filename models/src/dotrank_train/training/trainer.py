"""From folders of examples to a trained network, keeping each step's result for the next run."""

from functools import cached_property
from pathlib import Path

from dotrank_train.data import arrays
from dotrank_train.data.array_cache import ArrayCache, Use
from dotrank_train.data.counting import priors_of_own_code
from dotrank_train.data.java import Dotrank
from dotrank_train.model import splitters
from dotrank_train.model.config import Config
from dotrank_train.model.model_folder import Trained
from dotrank_train.priors import Priors
from dotrank_train.training import fingerprint
from dotrank_train.training.fit import Data, fit
from dotrank_train.training.vocabulary import choose_inputs, learn_splitter


class Trainer:
    """`splits` maps base, validation and optionally head and others to their folders of examples.
    With a `start`, training fine-tunes that model and keeps its priors. A usage table that is
    given in `priors` must have counted the base and the head."""

    def __init__(
        self,
        dotrank: Dotrank,
        splits: dict[str, list[Path]],
        work: Path,
        start: Trained | None = None,
        priors: Priors | None = None,
    ) -> None:
        self._start = start
        self._given = priors
        self._dotrank = dotrank
        self._splits = splits
        self._work = work
        self._loaded: dict[str, arrays.Dots] = {}
        self._learnt: dict[tuple[str, int], splitters.Splitter] = {}

    @cached_property
    def priors(self) -> Priors:
        if self._start:
            return self._start.priors
        return self._given or priors_of_own_code(self._splits["base"], merged=True)

    @cached_property
    def _arrays(self) -> ArrayCache:
        # Training dots and validation dots take different paths through the encoder.
        sampled = [self._splits["base"], self._splits["validation"]]
        return ArrayCache(self._dotrank, self._work, self.priors, sampled)

    def dots(self, split: str) -> arrays.Dots:
        if split not in self._loaded:
            self._loaded[split] = self._arrays.load(self._splits[split], self._use(split))
        return self._loaded[split]

    def _use(self, split: str) -> Use:
        if split not in ("base", "head"):
            return Use.MEASURING
        return Use.TRAINING_ON_COUNTED if self._given and self._given.usage else Use.TRAINING

    def data(self) -> Data:
        head = self.dots("head") if self._splits.get("head") else None
        return Data(self.dots("base"), self.dots("validation"), head)

    def train(self, config: Config, device: str = "cpu") -> Trained:
        data = self.data()
        if self._start:
            inputs, start = self._start.inputs, self._start.ranker
        else:
            kind = (config.token, config.pieces)
            if kind not in self._learnt:
                self._learnt[kind] = learn_splitter(config, data.base)
            inputs, start = choose_inputs(config, self._learnt[kind], data.base), None
        checkpoints = self._work / "checkpoints" / fingerprint.of_run(config, inputs, data, start)
        ranker = fit(config, inputs, data, checkpoints, start, device)
        return Trained(config, ranker, inputs, self.priors)
