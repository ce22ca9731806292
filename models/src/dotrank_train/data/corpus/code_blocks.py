"""Takes the Python code out of documentation: reST, Markdown, docstrings and notebooks."""

import ast
import json
import re
import textwrap
import warnings
from collections.abc import Iterable, Iterator

_PYTHON = {"", "python", "python3", "py", "pycon", "ipython", "ipython3", "pycon+sql", "python+sql"}
_FENCE = re.compile(r"(```+)\s*(?:\{([\w-]+)\})?\s*\{?([\w+]*)")
_DIRECTIVE = re.compile(r"\.\. +([\w:-]+?) ?::\s*(\S*)")
_WITH_LANGUAGE = {"code", "code-block", "code-cell", "sourcecode", "ipython"}
_ALWAYS_PYTHON = {
    "altair-plot", "doctest", "jupyter-execute", "plot", "testcode", "testsetup",
}  # fmt: skip
_OPTION = re.compile(r"\s*:[\w-]+:(\s|$)")
_PROMPT = re.compile(r"(\s*)(?:\{sql\})?(?:>>>|In \[\d+\]:)(?: |$)")
_CONTINUATION = re.compile(r"\s*(?:\.{3,}:|\.\.\.)(?: |$)")
# A magic, a shell line, a request for help, or a mark for Sphinx's ipython directive.
_NOT_PYTHON = re.compile(
    r"\s*(?:(?:\w+ = )?(?:%%?[a-z]|![a-z.])|[\w.]+\?\??$"
    r"|@(?:savefig|suppress|verbatim|doctest|okexcept|okwarning)\b)"
)
_IMPORT = re.compile(r"(?:from [\w.]+ )?import [\w., ]+")
_DOCTEST_FLAG = re.compile(r"\s*# ?x?doctest:.*")
_TRIPLE_QUOTED = re.compile(r"(\"\"\"|''')(.*?)\1", re.DOTALL)
_DEFINITION = re.compile(r"^[ \t]*(?:async def|def|class) (\w+)", re.MULTILINE)
# The docstring of a compiled function starts with its signature.
_SIGNATURE = re.compile(r"\A\s*(?:\w+\.)*(\w+)\(")
_HAS_CODE = re.compile(r">>>|```|::[ \w]*$", re.MULTILINE)


def parse(code: str) -> ast.Module | None:
    with warnings.catch_warnings(action="ignore"):  # Such as of an unknown escape in a string.
        try:
            return ast.parse(code)
        except (SyntaxError, ValueError, RecursionError):
            return None


def page_code(text: str) -> str:
    """The blocks of a page or docstring that are Python, joined, without prompts and output."""
    return _joined(_blocks(text.expandtabs().splitlines()))


def notebook_code(text: str) -> str:
    """The code cells, joined. A damaged notebook has none."""
    try:
        cells = [cell for cell in json.loads(text)["cells"] if cell["cell_type"] == "code"]
        sources = ["".join(cell["source"]) for cell in cells]
    except (ValueError, KeyError, TypeError):
        return ""
    return _joined(_without_magics(source.splitlines()) for source in sources)


def script_code(text: str) -> str:
    """A script without its opening docstring, which in a gallery is a page of prose."""
    tree = parse(text)
    if tree is None:
        return ""
    if ast.get_docstring(tree) is not None:
        text = "\n".join(text.split("\n")[tree.body[0].end_lineno :])
    return text.strip("\n") + "\n"


def docstrings(source: str) -> Iterator[tuple[str, str]]:
    """The triple-quoted strings that seem to show code, each after the name that it documents, or
    "". Parsing whole libraries is too slow."""
    end = 0
    for string in _TRIPLE_QUOTED.finditer(source):
        if _HAS_CODE.search(text := string[2]):
            names = _SIGNATURE.findall(text) or _DEFINITION.findall(source, end, string.start())
            yield names[-1] if names else "", text
        end = string.end()


def _joined(blocks: Iterable[str]) -> str:
    stripped = (block.strip("\n").rstrip() for block in blocks)
    code = "\n\n".join(block for block in stripped if block and parse(block))
    # Each block of a page may repeat the imports, which one script has once.
    imported = set()
    lines = []
    for line in code.splitlines():
        if line not in imported:
            lines.append(line + "\n")
        if _IMPORT.fullmatch(line):
            imported.add(line)
    return "".join(lines)


def _blocks(lines: list[str]) -> Iterator[str]:
    at = 0
    while at < len(lines):
        line = lines[at].strip()
        end = at + 1
        if (fence := _FENCE.match(line)) and line.count("```") == 1:
            while end < len(lines) and not lines[end].strip().startswith(fence[1]):
                end += 1
            if fence[2] == "eval-rst":
                yield from _blocks(lines[at + 1 : end])
            elif _is_python(fence[2] or "code", fence[3]):
                yield from _code(lines[at + 1 : end])
            end += 1
        elif _PROMPT.match(lines[at]):
            while end < len(lines) and lines[end].strip() and not _FENCE.match(lines[end].strip()):
                end += 1
            yield from _code(lines[at:end])
        elif directive := _DIRECTIVE.match(line):
            # The body of any other directive, such as a note, is read on as part of the page.
            if directive[1] in _WITH_LANGUAGE | _ALWAYS_PYTHON:
                end = _end_of_indented(lines, at)
                if _is_python(directive[1], directive[2]):
                    yield from _code(lines[at + 1 : end])
        elif line.endswith("::"):
            end = _end_of_indented(lines, at)
            yield from _code(lines[at + 1 : end])
        at = end


def _is_python(directive: str, language: str) -> bool:
    return directive in _ALWAYS_PYTHON or (
        directive in _WITH_LANGUAGE and language.lower() in _PYTHON
    )


def _end_of_indented(lines: list[str], opener: int) -> int:
    """Where the block under a line ends: at text that is less indented than the block's first."""
    least = _indent(lines[opener]) + 1
    started = False
    for at in range(opener + 1, len(lines)):
        if lines[at].strip():
            if _indent(lines[at]) < least:
                return at
            if not started and not _OPTION.match(lines[at]):
                started, least = True, _indent(lines[at])
    return len(lines)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _code(lines: list[str]) -> Iterator[str]:
    while lines and _OPTION.match(lines[0]):
        lines = lines[1:]
    if not any(_PROMPT.match(line) for line in lines):
        yield _without_magics(lines)
        return
    statements = _typed(lines)
    # Some projects put `>>>` before continuation lines too. Otherwise one statement that does not
    # parse need not cost the others.
    whole = "\n".join(statements)
    yield whole if parse(whole) else "\n".join(filter(parse, statements))


def _typed(lines: list[str]) -> list[str]:
    """The statements of an interactive session, without what they printed."""
    statements: list[list[str]] = []
    typing = False
    for line in lines:
        if prompt := _PROMPT.match(line):
            statements.append([line[prompt.end() :]])
            typing = True
        elif typing and (prompt := _CONTINUATION.match(line)):
            statements[-1].append(line[prompt.end() :])
        else:
            typing = False
    kept = ("\n".join(lines) for lines in statements if not _NOT_PYTHON.match(lines[0]))
    return [_DOCTEST_FLAG.sub("", statement).rstrip() for statement in kept]


def _without_magics(lines: list[str]) -> str:
    return textwrap.dedent("\n".join(line for line in lines if not _NOT_PYTHON.match(line)))
