import ast
import json
from textwrap import dedent

import pytest

from dotrank_train.data.corpus import code_blocks
from dotrank_train.data.corpus.imports import Imports


def lines(code):
    return [line for line in code.splitlines() if line]


def test_a_rest_page_gives_its_python_blocks_and_nothing_else():
    page = """
        Open one::

            box = Box()

        .. code-block:: console

            ls.all

        .. note::

            .. code-block:: python
                :caption: Filling it

                for item in items:
                    box.add(item)

            prose.here

        .. ipython:: python

            @savefig box.png
            box.plot()

        This is no Python::

            $ pip install box

        .. testcode::

            box.close()

        .. testoutput::

            closed
    """

    assert lines(code_blocks.page_code(dedent(page))) == [
        "box = Box()",
        "for item in items:",
        "    box.add(item)",
        "box.plot()",
        "box.close()",
    ]


def test_a_markdown_page_gives_its_python_fences_and_repeats_no_import():
    page = """
        ```python
        import os
        os.getcwd()
        ```
        ```json
        {"a": 1}
        ```
        ```{code-cell} ipython3
        import os
        os.listdir()
        ```
    """

    assert lines(code_blocks.page_code(dedent(page))) == [
        "import os",
        "os.getcwd()",
        "os.listdir()",
    ]


@pytest.mark.parametrize(
    "session",
    [
        ">>> if a:\n...     a.pop()  # doctest: +SKIP\n3\n>>> not python at all\n>>> a.clear()",
        ">>> if a:\n>>>     a.pop()\n>>> a.clear()\nNone",
        "In [1]: if a:\n   ...:     a.pop()\nOut[1]: 3\n\nIn [2]: %time f()\n\nIn [3]: a.clear()",
    ],
)
def test_a_session_gives_what_was_typed(session):
    assert lines(code_blocks.page_code(session)) == ["if a:", "    a.pop()", "a.clear()"]


def test_a_notebook_gives_its_code_cells_without_magics():
    cells = [
        {"cell_type": "markdown", "source": ["title"]},
        {"cell_type": "code", "source": ["%matplotlib inline\n", "!ls\n", "df = load()"]},
        {"cell_type": "code", "source": "def broken("},
        {"cell_type": "code", "source": "df.head?\ndf.head()", "outputs": [{"text": "x.y"}]},
    ]

    code = code_blocks.notebook_code(json.dumps({"cells": cells}))

    assert lines(code) == ["df = load()", "df.head()"]


@pytest.mark.parametrize("text", ["{", "[]", '{"cells": [{}]}'])
def test_a_damaged_notebook_gives_nothing(text):
    assert code_blocks.notebook_code(text) == ""


def test_a_script_loses_its_opening_docstring():
    assert code_blocks.script_code('"""\nA title\n"""\n\nimport os\n') == "import os\n"


LIBRARY = {
    "shop": "from shop._cart import Cart\n",
    "shop._cart": "class Cart: ...\ndef total(): ...\n",
    "shop.app": "class App:\n    def run(self): ...\n",
    "shop.taxes": "RATE = 2\ndef vat(): ...\n",
}


@pytest.mark.parametrize(
    ("code", "documented", "added"),
    [
        ("plt.plot(np.ones(2))", "", ["import matplotlib.pyplot as plt", "import numpy as np"]),
        ("import numpy as np\nnp.ones(2)", "", []),
        ("def f(os): os.getcwd()", "", []),
        ("queue.Queue()", "", ["import queue"]),
        ("queue.put(1)", "", []),
        ("datetime.date.today()", "", ["import datetime"]),
        ("datetime.now()", "", ["from datetime import datetime"]),
        ("Path.home()", "", ["from pathlib import Path"]),
        ("ZipFile(name).close()", "zipfile", ["from zipfile import ZipFile"]),
        ("shop.Cart()", "", ["import shop"]),
        ("Cart().add()", "", ["from shop import Cart"]),
        ("vat().real", "shop.taxes", ["from shop.taxes import vat"]),
        ("taxes.RATE", "", ["from shop import taxes"]),
        ("app.run()", "", []),
        ("total.real", "", []),
        ("cart.add()", "", ["from shop import Cart\ncart = Cart()"]),
    ],
)
def test_left_out_imports_are_added_and_variables_are_left_alone(code, documented, added):
    imports = Imports(LIBRARY, ["from shop import Cart\ncart = Cart()"])

    assert imports.missing(ast.parse(code), documented) == added
