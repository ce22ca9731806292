"""Runs a language server, and holds back its answers to completions as a busy machine would.

Usage: slow_server.py MILLISECONDS COMMAND...

Every other message passes at once, in both directions.
"""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from typing import IO

USAGE = "usage: slow_server.py MILLISECONDS COMMAND..."


def bodies(stream: IO[bytes]) -> Iterator[bytes]:
    length = 0
    while line := stream.readline():
        if line.lower().startswith(b"content-length:"):
            length = int(line.split(b":")[1])
        elif not line.strip():
            yield stream.read(length)


def write(stream: IO[bytes], body: bytes) -> None:
    stream.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    stream.flush()


class Proxy:
    def __init__(self, delay: float, to_server: IO[bytes], from_server: IO[bytes]) -> None:
        self.delay = delay
        self.to_server = to_server
        self.from_server = from_server
        self.completions: set[int | str] = set()
        self.editor_lock = threading.Lock()

    def pass_to_server(self) -> None:
        with self.to_server:
            for body in bodies(sys.stdin.buffer):
                message = json.loads(body)
                if message.get("method") == "textDocument/completion":
                    self.completions.add(message["id"])
                write(self.to_server, body)

    def pass_to_editor(self) -> None:
        for body in bodies(self.from_server):
            message = json.loads(body)
            if "method" not in message and message.get("id") in self.completions:
                self.completions.remove(message["id"])
                threading.Timer(self.delay, self.tell_editor, [body]).start()
            else:
                self.tell_editor(body)

    def tell_editor(self, body: bytes) -> None:
        with self.editor_lock:
            write(sys.stdout.buffer, body)


def main(arguments: list[str]) -> None:
    if not arguments[1:] or not arguments[0].isdecimal():
        sys.exit(USAGE)
    server = subprocess.Popen(arguments[1:], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert server.stdin is not None
    assert server.stdout is not None
    proxy = Proxy(int(arguments[0]) / 1000, server.stdin, server.stdout)
    threading.Thread(target=proxy.pass_to_server, daemon=True).start()
    proxy.pass_to_editor()
    # An ordinary exit would abort on the lock of standard input, which the other thread holds.
    os._exit(server.wait())


if __name__ == "__main__":
    main(sys.argv[1:])
