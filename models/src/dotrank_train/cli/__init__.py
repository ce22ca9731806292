"""The command line: parses arguments, calls one function below, and reports errors."""

from dotrank_train.cli.commands import main

__all__ = ["main"]
