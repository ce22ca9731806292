"""Installs one platform's wheel and .vsix, and uses them. It runs on that platform, or under an
emulator of it, and needs only Python and Node.js.

    python test_release.py PLATFORM DIST KIT [unittest's arguments]

DIST is what tools/release wrote, and KIT what `integration-tests/platforms --kit` did."""

import ensurepip
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
import tempfile
import unittest
import venv
import zipfile
from pathlib import Path
from typing import Any

from stdio_editor import PATIENCE_SECONDS, Editor, eventually, uri

PLATFORM = sys.argv[1]
DIST, KIT = (Path(name).resolve() for name in sys.argv[2:4])
WINDOWS = os.name == "nt"
# There, making the class archive can take longer than the launchers allow.
QEMU = "QEMU_LD_PREFIX" in os.environ
SCRIPTS = "Scripts" if WINDOWS else "bin"
SITE_PACKAGES = (
    "Lib/site-packages" if WINDOWS else f"lib/python3.{sys.version_info.minor}/site-packages"
)
APP = "import parcel\r\n\r\nnames = []\r\nfor name in input():\r\n    names.\r\n"


def write(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(text.encode())


def run(*command: object, status: int = 0, **options: Any) -> str:
    words = list(map(str, command))
    ended = subprocess.run(
        words, stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE_SECONDS, **options
    )
    printed, errors = (each.decode(errors="replace") for each in (ended.stdout, ended.stderr))
    assert ended.returncode == status, f"{words} ended with {ended.returncode}:\n{printed}{errors}"
    return errors if status else printed


def is_running(pid: int) -> bool:
    if sys.platform == "win32":
        import _winapi

        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, pid)
        except OSError:
            return False
        state = _winapi.WaitForSingleObject(handle, 0)
        _winapi.CloseHandle(handle)
        return state == _winapi.WAIT_TIMEOUT
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


class Installation(unittest.TestCase):
    """What both must do, on an account that has no Java and no analyzer on its PATH."""

    home: Path
    project: Path
    variables: dict[str, str]

    @classmethod
    def setUpClass(cls) -> None:
        cls.home = Path(tempfile.mkdtemp(prefix="René Roe ")).resolve()
        cls.addClassCleanup(shutil.rmtree, cls.home)
        # A Western Windows has the letters of the home folder in its code page, but not these.
        cls.project = cls.home / "my проект"
        venv.create(cls.project / ".venv", symlinks=not WINDOWS)
        write(cls.project / ".venv" / SITE_PACKAGES / "parcel/__init__.py", "def wrap(): ...\r\n")
        write(cls.project / "app.py", APP)
        write(cls.project / "sub folder/other.py", "import json\r\n\r\njson.dumps({})\r\n")
        (cls.home / "temporary").mkdir()
        needed = ("SYSTEMROOT", "PATHEXT", "QEMU_LD_PREFIX")
        cls.variables = {
            **{name: os.environ[name] for name in needed if name in os.environ},
            **dict.fromkeys(("HOME", "USERPROFILE", "LOCALAPPDATA", "PATH"), str(cls.home)),
            **dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(cls.home / "temporary")),
        }

    def command(self, *arguments: str) -> list[str]:
        raise NotImplementedError

    def dotrank(self, *arguments: str, status: int = 0) -> str:
        return run(*self.command(*arguments), status=status, cwd=self.project, env=self.variables)

    @unittest.skipUnless(WINDOWS, "only there does Java change arguments")
    def test_an_argument_arrives_as_it_was_given(self) -> None:
        for word in ("*.py", 'a+b %41 "ж" \\'):
            self.assertIn(f"'{word}'", self.dotrank("config", word, status=2))

    def test_doctor_finds_its_own_programs_and_the_environment(self) -> None:
        report = self.dotrank("doctor")

        self.assertEqual({line.split()[0] for line in report.splitlines()}, {"ok"}, report)
        for subject in ("Java", "analyzer"):
            self.assertRegex(report, f"ok +{subject} .*{re.escape(str(self.home))}")
        self.assertIn("the installed package `parcel`", report)

    def test_complete_ranks(self) -> None:
        menu = json.loads(self.dotrank("complete", f"{self.project / 'app.py'}:5:11", "--json"))

        self.assertEqual(menu["items"][0]["name"], "append")
        self.assertFalse(menu["items"][0]["guess"])

    def test_a_session_outlives_its_analyzer(self) -> None:
        log = self.home / "server.log"
        editor = Editor(self.command("--log-file", str(log)), self.variables, self.project)
        self.addCleanup(editor.close)
        app = {"uri": uri(self.project / "app.py")}

        def menu(line: int, character: int) -> list[str]:
            position = {"line": line, "character": character}
            shown = editor.ask(
                "textDocument/completion", {"textDocument": app, "position": position}
            )
            items = sorted(shown["items"], key=lambda item: item["sortText"])
            return [item["label"] for item in items if "guess" not in item.get("detail", "")]

        def analyzers() -> list[int]:
            return [int(pid) for pid in re.findall(rb"as process (\d+)", log.read_bytes())]

        folder = {"uri": uri(self.project), "name": self.project.name}
        capabilities = {"workspace": {"configuration": True, "workspaceFolders": True}}
        editor.ask(
            "initialize",
            {"processId": os.getpid(), "workspaceFolders": [folder], "capabilities": capabilities},
        )
        editor.tell("initialized", {})
        opened = {**app, "languageId": "python", "version": 1, "text": APP}
        editor.tell("textDocument/didOpen", {"textDocument": opened})
        eventually(lambda: editor.ask("dotrank/status")["ready"], "the server is ready")
        self.assertEqual(menu(4, 10)[0], "append")
        # Its URI is not written as Java would, yet the buffer replaces the file on disk.
        self.assertEqual(editor.ask("dotrank/status")["indexedFiles"], 2)

        line = {"start": {"line": 1, "character": 0}, "end": {"line": 2, "character": 0}}
        change = {"range": line, "text": "\r\nparcel.\r\n"}
        editor.tell(
            "textDocument/didChange",
            {"textDocument": {**app, "version": 2}, "contentChanges": [change]},
        )
        self.assertEqual(menu(2, 7)[0], "wrap")

        os.kill(analyzers()[0], getattr(signal, "SIGKILL", signal.SIGTERM))
        eventually(lambda: len(analyzers()) == 2, "the analyzer is restarted")
        self.assertEqual(menu(5, 10)[0], "append")
        self.assertEqual(menu(2, 7)[0], "wrap")
        self.assertTrue(is_running(analyzers()[1]))

        editor.ask("shutdown")
        editor.tell("exit")
        self.assertEqual(editor.close(), 0)
        self.assertFalse(is_running(analyzers()[1]))
        self.assertEqual(list((self.home / "temporary").iterdir()), [])


class Wheel(Installation):
    def command(self, *arguments: str) -> list[str]:
        return [str(self.home / "tools" / SCRIPTS / "dotrank"), *arguments]

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        folder = cls.home / "tools"
        venv.create(folder, symlinks=not WINDOWS)
        # Python's own copy of pip runs as it is, which is quicker than installing it.
        debians = sysconfig.get_config_var("WHEEL_PKG_DIR")
        [pip] = Path(debians or Path(ensurepip.__file__).with_name("_bundled")).glob("pip-*.whl")
        # From all platforms' wheels, so that pip must choose by their tags.
        run(
            *(folder / SCRIPTS / "python", pip / "pip", "--disable-pip-version-check"),
            *("install", "--no-index", "--only-binary=:all:", "--no-compile"),
            *("--find-links", DIST, "--find-links", KIT, "dotrank"),
        )
        if QEMU:
            cls.variables["XDG_CACHE_HOME"] = os.devnull

    @unittest.skipIf(QEMU, "too slow")
    def test_it_keeps_a_class_archive(self) -> None:
        self.assertRegex(self.dotrank("--version"), r"^dotrank \d")

        [archive] = self.home.glob("**/dotrank/classes/*.jsa")
        self.assertGreater(archive.stat().st_size, 0)

    @unittest.skipUnless(WINDOWS, "only there does a terminal not take UTF-8")
    def test_a_console_shows_the_star(self) -> None:
        screen = run(
            *(sys.executable, Path(__file__).with_name("windows_console.py")),
            *self.command("complete", "app.py:5:11"),
            cwd=self.project,
            env=self.variables,
            creationflags=subprocess.CREATE_NO_WINDOW,
        )

        self.assertIn("★ append", screen)

    def test_an_environment_that_the_analyzer_overlooks_gets_a_proxy(self) -> None:
        conda = self.home / "other project/.conda"
        write(conda / "conda-meta/history", "")
        write(conda / SITE_PACKAGES / "letter/__init__.py", "def post(): ...\r\n")
        variables = {**self.variables, "PATH": str(Path(sys.executable).parent)}

        report = run(*self.command("doctor"), cwd=conda.parent, env=variables)

        self.assertIn("read, never run", report)
        self.assertIn("the installed package `letter`", report)


class Vsix(Installation):
    """There is no VS Code here: Node.js asks the extension's own code how to start dotrank."""

    SCRIPT = """
        const [, module, folder, ...words] = process.argv;
        const { Bundle, withArguments } = require(module);
        const bundle = new Bundle(folder);
        console.log(JSON.stringify(withArguments(bundle.program(), words)));
    """
    # Under QEMU, Node.js is still the host's.
    AS_ARM64 = 'Object.defineProperty(process, "arch", { value: "arm64" });'

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        [file] = DIST.glob(f"dotrank-*-{PLATFORM}.vsix")
        with zipfile.ZipFile(file) as archive:
            for entry in archive.infolist():
                Path(archive.extract(entry, cls.home)).chmod(entry.external_attr >> 16)
        cls.variables = cls.program()["env"]

    @classmethod
    def program(cls, *arguments: str) -> dict[str, Any]:
        node = shutil.which("node")
        assert node, "this test needs Node.js on the PATH"
        script = " ".join(cls.SCRIPT.split())
        script = cls.AS_ARM64 + script if QEMU else script + "bundle.prepareFastStart();"
        places = (KIT / "bundled.js", cls.home / "extension/bundled")
        return json.loads(run(node, "-e", script, *places, *arguments, env=cls.variables))

    def command(self, *arguments: str) -> list[str]:
        program = self.program(*arguments)
        return [program["command"], *program["args"]]

    @unittest.skipIf(QEMU, "too slow")
    def test_java_accepts_the_class_archive(self) -> None:
        self.assertGreater((self.home / "extension/bundled/classes.jsa").stat().st_size, 0)
        demanding = self.command("--version")
        demanding.insert(demanding.index("-jar"), "-Xshare:on")

        self.assertRegex(run(*demanding, env=self.variables), r"^dotrank \d")


del Installation  # unittest would run it as it is.

if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], "--verbose", *sys.argv[4:]])
