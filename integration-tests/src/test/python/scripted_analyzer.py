"""A language server that misbehaves on demand, for tests of faults and timing only.

Its arguments name faults that it has from the start. Methods under `script/` make it act later.
"""

import json
import os
import signal
import subprocess
import sys
import time

FAULTS = set(sys.argv[1:])


def write(data: bytes) -> None:
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def say(body: str) -> None:
    data = body.encode()
    write(b"Content-Length: %d\r\n\r\n%s" % (len(data), data))


def read() -> str | None:
    header = sys.stdin.buffer.readline()
    if not header:
        return None
    sys.stdin.buffer.readline()
    return sys.stdin.buffer.read(int(header.split(b":")[1])).decode()


def hang() -> None:
    time.sleep(600)
    os._exit(1)


def die() -> None:
    print("MemoryError: told to die", file=sys.stderr, flush=True)
    os._exit(3)


class Analyzer:
    def __init__(self) -> None:
        self.heard: list[str] = []
        self.before_offer: list[str] = []
        self.offer = '[{"label":"append"},{"label":"clear"},{"label":"sort"}]'
        self.resolved: str | None = None

    def take(self, body: str) -> None:
        if "forgetful" not in FAULTS:
            self.heard.append(body)
        try:
            message = json.loads(body)
        except RecursionError:
            return
        method = message.get("method", "")
        result = self.act(method, message.get("params"))
        if method and "id" in message and method != "script/ignore":
            say(f'{{"jsonrpc":"2.0","id":{json.dumps(message["id"])},"result":{result}}}')

    def act(self, method: str, params: dict[str, str]) -> str:
        """Returns the result as JSON text."""
        match method:
            case "initialize":
                return '{"capabilities":{"textDocumentSync":2,"completionProvider":{}}}'
            case "textDocument/didOpen" if "dies-on-open" in FAULTS:
                die()
            case "textDocument/didOpen" if "dies-on-fatal" in FAULTS and "# fatal" in str(params):
                die()
            case "textDocument/completion":
                while self.before_offer:
                    say(self.before_offer.pop())
                return self.offer
            case "exit" if "stubborn" not in FAULTS:
                sys.exit(0)
            case "completionItem/resolve":
                return self.resolved or json.dumps(params)
            case "script/resolveTo":
                self.resolved = params["result"]
            case "script/echo":
                return json.dumps(params)
            case "script/heard":
                return json.dumps(self.heard)
            case "script/offer":
                self.offer = params["result"]
            case "script/say":
                say(params["body"])
            case "script/sayBeforeOffer":
                self.before_offer.append(params["body"])
            case "script/sleep":
                time.sleep(float(params["seconds"]))
            case "script/flood":
                for _ in range(200_000):
                    print("noise " * 20, file=sys.stderr)
            case "script/closeOutput":
                os.close(1)
                hang()
            case "script/hang":
                hang()
            case "script/die":
                die()
        return "null"


def main() -> None:
    if "dies-at-start" in FAULTS:
        die()
    if "banner" in FAULTS:
        write(b"Welcome to Scripted 1.0\nno line end here")
    if "stubborn" in FAULTS:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        subprocess.Popen(["sleep", "600"])
    if "mute" in FAULTS:
        hang()
    analyzer = Analyzer()
    while (body := read()) is not None:
        analyzer.take(body)
    if "stubborn" in FAULTS:
        hang()


if __name__ == "__main__":
    main()
