"""Plays an editor for test_release.py, which must run where there is no JDK."""

import json
import queue
import subprocess
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any
from urllib.parse import quote

# Only a failing test waits this long, even under an emulator.
PATIENCE_SECONDS = 600

# Editors ask again after these: cancelled, content modified, and cancelled by the server.
_DROPPED = (-32800, -32801, -32802)


def uri(path: Path) -> str:
    """As VS Code writes it, with a drive as `c%3A`."""
    text = path.as_posix()
    return "file://" + quote(f"/{text[0].lower()}{text[1:]}" if path.drive else text)


def eventually(holds: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not holds():
        if time.monotonic() > deadline:
            raise TimeoutError(f"it never came about that {what}")
        time.sleep(0.5)


class Editor:
    def __init__(self, command: list[str], variables: dict[str, str], project: Path) -> None:
        self._errors = project.with_name("errors.log")
        with self._errors.open("wb") as errors:
            streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": errors}
            self.process = subprocess.Popen(command, cwd=project, env=variables, **streams)
        assert self.process.stdin and self.process.stdout
        self._input = self.process.stdin
        self._messages: queue.Queue[dict[str, Any] | None] = queue.Queue()
        self._last_id = 0
        threading.Thread(target=self._read, args=[self.process.stdout], daemon=True).start()

    def tell(self, method: str, params: object = None) -> None:
        self._send(method=method, params=params)

    def ask(self, method: str, params: object = None) -> Any:
        for _ in range(10):
            self._last_id += 1
            self._send(id=self._last_id, method=method, params=params)
            response = self._response()
            if response.get("error", {}).get("code") not in _DROPPED:
                break
        assert "error" not in response, f"{method} failed: {response}"
        return response["result"]

    def close(self) -> int:
        """Hangs up, and returns the exit status."""
        try:
            self._input.close()
            return self.process.wait(PATIENCE_SECONDS)
        finally:
            self.process.kill()

    def _response(self) -> dict[str, Any]:
        while message := self._messages.get(timeout=PATIENCE_SECONDS):
            if "method" not in message:
                return message
            if "id" in message:
                asked = message.get("params") or {}
                settings = [None for _ in asked["items"]] if "items" in asked else None
                self._write({"id": message["id"], "result": settings})
        errors = self._errors.read_text(encoding="utf-8", errors="replace")
        raise EOFError(f"the server has ended, or has printed what is no message:\n{errors}")

    def _send(self, **fields: object) -> None:
        self._write({name: value for name, value in fields.items() if value is not None})

    def _write(self, message: dict[str, object]) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}, ensure_ascii=False).encode()
        self._input.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._input.flush()

    def _read(self, output: IO[bytes]) -> None:
        with output:
            while (line := output.readline()).startswith(b"Content-Length: "):
                if output.readline() != b"\r\n":
                    break
                self._messages.put(json.loads(output.read(int(line.split()[1]))))
        self._messages.put(None)
