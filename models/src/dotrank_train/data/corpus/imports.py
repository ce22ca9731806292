"""Adds the imports that documentation leaves out, and that someone typing the code would write."""

import ast
import builtins
import importlib
import re
import sys
import warnings
from collections.abc import Iterable, Mapping
from functools import cache
from types import ModuleType

_CONVENTIONAL = (
    "import altair as alt",
    "import matplotlib as mpl",
    "import matplotlib.pyplot as plt",
    "import networkx as nx",
    "import numpy as np",
    "import pandas as pd",
    "import plotly.express as px",
    "import plotly.graph_objects as go",
    "import pyarrow as pa",
    "import scipy as sp",
    "import seaborn as sns",
    "import sqlalchemy as sa",
    "import statsmodels.api as sm",
    "import statsmodels.formula.api as smf",
    "import streamlit as st",
    "import tkinter as tk",
    "import xarray as xr",
    "import xml.etree.ElementTree as ET",
    "import yfinance as yf",
    *(f"import {name}" for name in ("matplotlib", "numpy", "pandas", "pytest", "scipy", "torch")),
    "from torch import nn",
)
# Their classes are used by their bare names everywhere. The first that has a name gives it.
_EVERYDAY_MODULES = ("pathlib", "decimal", "fractions", "io", "collections", "enum", "typing")
# Importing these opens a browser or prints a poem.
_NEVER_IMPORTED = ("antigravity", "this")
_DEFINITION = re.compile(r"^(?:class|def|async def) ([A-Za-z]\w*)", re.MULTILINE)
_MODULE_LEVEL = re.compile(
    r"^(?:(?:class|def|async def) \w+|\w+(?= ?[:=])|from \S+ import (?:\([^)]*|.*))", re.MULTILINE
)
_WORD = re.compile(r"\w+")


class Imports:
    """Knows where names come from in one library's documentation."""

    def __init__(self, modules: Mapping[str, str], conventional: Iterable[str] = ()) -> None:
        """`modules` holds the library's source by module name; `conventional` its usual imports."""
        self._modules = modules
        self._conventional = {_bound_by(code): code for code in (*_CONVENTIONAL, *conventional)}
        self._words: dict[str, set[str]] = {}
        self._members: dict[str, set[str]] = {}
        self._defined_in: dict[str, list[str]] = {}
        self._by_last_name: dict[str, list[str]] = {}
        for module in sorted(modules, key=lambda name: (name.count("."), name)):
            if "._" not in f".{module}":
                self._by_last_name.setdefault(module.rpartition(".")[2], []).append(module)
            for name in _DEFINITION.findall(modules[module]):
                self._defined_in.setdefault(name, []).append(module)

    def missing(self, tree: ast.Module, documented: str = "") -> list[str]:
        """The import statements that the code lacks. `documented` is the module that it shows."""
        uses = _free_names(tree)
        found = (self._statement(name, members, documented) for name, members in uses.items())
        return sorted(filter(None, found), key=lambda line: (line.startswith("from"), line))

    def _statement(self, name: str, members: set[str], documented: str) -> str | None:
        if name in self._conventional:
            return self._conventional[name]
        # `queue.put(1)` is on a variable that the page never shows; `queue.Queue()` is not.
        module = _standard_module(name)
        if module and any(
            hasattr(module, member) or _is_submodule(module, member) for member in members
        ):
            return f"import {name}"
        if name in self._modules and not module:
            return f"import {name}"
        if name in ("date", "datetime", "timedelta", "timezone"):
            return f"from datetime import {name}"
        for candidate in self._by_last_name.get(name, []):
            if "." in candidate and members and members <= self._members_of(candidate):
                return f"from {candidate.rpartition('.')[0]} import {name}"
        if members and name.islower():
            return None  # A variable, even if some function has its name.
        origin = self._origin(name, documented)
        return origin and f"from {origin} import {name}"

    def _origin(self, name: str, documented: str) -> str | None:
        if hasattr(_standard_module(documented), name):
            return documented
        homes = self._defined_in.get(name, [])
        if documented in homes:
            return self._public_home(name, documented)
        for module in _EVERYDAY_MODULES:
            if name in getattr(_standard_module(module), "__all__", ()):
                return module
        # A short name, such as `f` or `X`, is the example's own.
        return self._public_home(name, homes[0]) if homes and len(name) > 3 else None

    def _public_home(self, name: str, module: str) -> str:
        """The outermost package that names it, or else the nearest module that is not private."""
        parts = module.split(".")
        home = parts[0]
        for part in parts[1:]:
            if name in self._words_of(home) or part.startswith("_"):
                break
            home += f".{part}"
        return home

    def _members_of(self, module: str) -> set[str]:
        """Not its classes' members: `app.run` is on a variable, not on the module `flask.app`."""
        if module not in self._members:
            source = self._modules[module]
            self._members[module] = (
                self._words_of(module)
                if "import *" in source
                else set(_WORD.findall(" ".join(_MODULE_LEVEL.findall(source))))
            )
        return self._members[module]

    def _words_of(self, module: str) -> set[str]:
        if module not in self._words:
            self._words[module] = set(_WORD.findall(self._modules.get(module, "")))
        return self._words[module]


def _bound_by(code: str) -> str:
    """The name that the last line imports or assigns."""
    return code.splitlines()[-1].partition(" = ")[0].split()[-1]


def _free_names(tree: ast.Module) -> dict[str, set[str]]:
    """The names that the code reads and binds nowhere, each with the members read from it."""
    bound = set(dir(builtins))
    read: dict[str, set[str]] = {}
    for node in ast.walk(tree):
        match node:
            case ast.Name(id=name, ctx=ast.Load()):
                read.setdefault(name, set())
            case ast.Attribute(value=ast.Name(id=name), attr=member):
                read.setdefault(name, set()).add(member)
            case ast.alias(name=name, asname=alias):
                bound.add(alias or name.partition(".")[0])
            case ast.Name(id=name) | ast.arg(arg=name):
                bound.add(name)
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef() | ast.ExceptHandler():
                bound.add(node.name or "")
    return {name: uses for name, uses in read.items() if name not in bound and name[0] != "_"}


def _is_submodule(module: ModuleType, name: str) -> bool:
    return hasattr(module, "__path__") and bool(_standard_module(f"{module.__name__}.{name}"))


@cache
def _standard_module(name: str) -> ModuleType | None:
    top = name.partition(".")[0]
    runs_something = top in (*_NEVER_IMPORTED, "idlelib", "test") or name.endswith("__main__")
    if top not in sys.stdlib_module_names or runs_something:
        return None
    with warnings.catch_warnings(action="ignore"):  # That the module is deprecated.
        try:
            return importlib.import_module(name)
        except ImportError:
            return None
