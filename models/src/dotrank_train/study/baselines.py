"""Orders that need no network. Both are scored where the analyzer offers the member."""

from collections import Counter, defaultdict
from collections.abc import Iterable

import torch

from dotrank_train.data.examples import Dot
from dotrank_train.training.metrics import Scores


def random_order(dots: Iterable[Dot]) -> Scores:
    """The mean over all orders, which needs no draw."""
    sizes = torch.tensor([len(dot.offered) for dot in dots if dot.member in dot.offered])
    harmonic = (1 / torch.arange(1, int(sizes.max()) + 1)).cumsum(0)
    sums = (torch.ones(len(sizes)), sizes.clamp(max=5), harmonic[sizes - 1])
    return Scores(len(sizes), *(float((total / sizes).mean()) for total in sums))


class Popularity:
    """An API's members by their uses in training, then by their uses with any API, then by name.

    An analyzer does not say what type a receiver has, so an API is known by its public members.
    """

    def __init__(self, training: Iterable[Dot]) -> None:
        self._with_api: defaultdict[frozenset[str], Counter[str]] = defaultdict(Counter)
        self._with_any: Counter[str] = Counter()
        for dot in training:
            self._with_api[_api(dot)][dot.member] += 1
            self._with_any[dot.member] += 1

    def order(self, dot: Dot) -> list[str]:
        own = self._with_api[_api(dot)]
        return sorted(dot.offered, key=lambda name: (-own[name], -self._with_any[name], name))

    def scores(self, dots: Iterable[Dot]) -> Scores:
        ranks = [self.order(dot).index(dot.member) + 1 for dot in dots if dot.member in dot.offered]
        return Scores.of(torch.tensor(ranks))


def _api(dot: Dot) -> frozenset[str]:
    return frozenset(name for name in dot.offered if not name.startswith("_"))
