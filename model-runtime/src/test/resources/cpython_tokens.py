"""Prints what CPython's tokenize makes of its own standard library, one file to a line."""

import json
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

# The test suite is most of the library's bulk. These are its files that exercise the syntax.
SYNTAX_TESTS = {"test_fstring", "test_tstring", "test_grammar", "test_tokenize", "test_patma"}
UNREPORTED = {"COMMENT", "NL", "ENCODING", "ENDMARKER", "FSTRING_MIDDLE"}
TEXTLESS = {"NEWLINE", "INDENT", "DEDENT"}

warnings.simplefilter("ignore")
root = Path(sysconfig.get_path("stdlib"))
for file in sorted(root.rglob("*.py")):
    folders = set(file.relative_to(root).parts)
    is_test = folders & {"test", "tests", "idle_test"} and file.stem not in SYNTAX_TESTS
    if "site-packages" in folders or (is_test and "--all" not in sys.argv):
        continue
    try:
        compile(file.read_bytes(), file.name, "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        continue
    with file.open("rb") as stream:
        found = list(tokenize.tokenize(stream.readline))
    if any(token.type == tokenize.ERRORTOKEN for token in found):
        continue  # Before 3.12, tokenize rejects some names that the compiler accepts.
    named = [(tokenize.tok_name[t.type].replace("TSTRING", "FSTRING"), t.string) for t in found]
    tokens = [k if k in TEXTLESS else f"{k} {text}" for k, text in named if k not in UNREPORTED]
    print(json.dumps({"file": str(file), "fields": sys.version_info >= (3, 12), "tokens": tokens}))
