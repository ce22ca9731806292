"""The pinned corpus, laid out as one folder for each project."""

from dotrank_train.data.corpus.layout import Corpus
from dotrank_train.data.corpus.project import HELD_OUT, SPLITS, Project

__all__ = ["HELD_OUT", "SPLITS", "Corpus", "Project"]
