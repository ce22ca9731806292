"""From folders of examples to a trained network, keeping each step's result for the next run."""

from functools import cached_property
from pathlib import Path

from dotrank_train.data import arrays, examples
from dotrank_train.data.array_cache import ArrayCache
from dotrank_train.data.java import Dotrank
from dotrank_train.model import splitters
from dotrank_train.model.config import Config
from dotrank_train.model.model_folder import Trained
from dotrank_train.training import fingerprint
from dotrank_train.training.fit import Data, fit
from dotrank_train.training.vocabulary import choose_inputs, learn_splitter


class Trainer:
    """`splits` maps base, validation and optionally head and others to their folders of examples.
    With a `start`, training fine-tunes that model."""

    def __init__(
        self,
        dotrank: Dotrank,
        splits: dict[str, list[Path]],
        work: Path,
        start: Trained | None = None,
    ) -> None:
        self._start = start
        self._dotrank = dotrank
        self._splits = splits
        self._work = work
        self._loaded: dict[str, arrays.Dots] = {}
        self._learnt: dict[tuple[str, int], splitters.Splitter] = {}

    @cached_property
    def usual_members(self) -> dict[str, list[str]]:
        if self._start:
            return self._start.usual_members
        return examples.usual_members(self._splits["base"])

    @cached_property
    def _arrays(self) -> ArrayCache:
        # Training dots and validation dots take different paths through the encoder.
        sampled = [self._splits["base"], self._splits["validation"]]
        return ArrayCache(self._dotrank, self._work, self.usual_members, sampled)

    def dots(self, split: str) -> arrays.Dots:
        if split not in self._loaded:
            self._loaded[split] = self._arrays.load(self._splits[split])
        return self._loaded[split]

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
        return Trained(config, ranker, inputs, self.usual_members)
