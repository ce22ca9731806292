"""Tells jupyter-lsp how to start the dotrank that is installed beside it."""

import os
import sys
from importlib import metadata


def language_servers(_manager: object) -> dict[str, dict[str, object]]:
    # The default kernel runs in Jupyter's environment, which need not be active. So its Python goes
    # first on the PATH, where an analyzer looks last: a project's own environment still wins.
    # jupyter-lsp expands variables in this value.
    python_folder = os.path.dirname(sys.executable).replace("$", "$$")
    return {
        "dotrank": {
            "version": 2,
            "argv": [_launcher()],
            "env": {"PATH": python_folder + os.pathsep + "${PATH}"},
            "display_name": "dotrank",
            "languages": ["python"],
            "mime_types": ["text/python", "text/x-python", "text/x-ipython"],
            # Or jupyter-lsp writes a copy of each notebook into the project.
            "requires_documents_on_disk": False,
        }
    }


def _launcher() -> str:
    """Not `python -m dotrank`, which would import modules from the folder of the notebooks."""
    for file in metadata.files("dotrank") or []:
        if file.name in ("dotrank", "dotrank.exe"):
            return os.path.abspath(str(file.locate()))
    return "dotrank"  # Some packagers keep no list of the installed files.
