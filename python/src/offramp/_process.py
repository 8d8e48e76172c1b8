"""The one process that runs the TypeScript core, and the protocol of docs/protocol.md."""

import atexit
import os
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, cast

import orjson
from deno import find_deno_bin  # type: ignore[import-untyped]

from ._errors import CoreError, InfeasibleError, InputError, warn
from ._values import encode

PROTOCOL = "offramp/1"
CORE = Path(__file__).resolve().parent / "core"
ERRORS = {"input": InputError, "infeasible": InfeasibleError}


class Core:
    """A running core. Only the holder of `connection()` may call it."""

    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile()
        flags = ["--no-config", "--no-lock", "--no-npm", "--no-remote", "--no-prompt"]
        try:
            # In a session of its own, so that a Ctrl-C that Python survives does not end it.
            self._process = subprocess.Popen(
                [find_deno_bin(), "run", *flags, "--allow-read=.", "main.js"],
                cwd=CORE,
                env={
                    **os.environ,
                    "DENO_NO_UPDATE_CHECK": "1",
                    "DENO_NO_PACKAGE_JSON": "1",
                    "NO_COLOR": "1",
                },
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                bufsize=0,
                start_new_session=True,
            )
        except OSError as error:
            self._log.close()
            raise CoreError(f"Offramp's core cannot start: {error}. Install it again.") from error
        self._input = cast(IO[bytes], self._process.stdin)
        self._output = cast(IO[bytes], self._process.stdout)
        self._requests = 0
        self._exchange(b"", "protocol", PROTOCOL)

    @property
    def is_running(self) -> bool:
        return not self._input.closed and self._process.poll() is None

    def call(self, method: str, **params: object) -> Any:
        """The result of a request. Parameters that are None are left out."""
        self._requests += 1
        given = {name: value for name, value in params.items() if value is not None}
        head = b'{"id":%d,"method":"%s","params":' % (self._requests, method.encode())
        reply = self._exchange(head + encode(given) + b"}\n", "id", self._requests)
        for message in reply["warnings"]:
            warn(message)
        if "error" in reply:
            raise ERRORS.get(reply["error"]["kind"], CoreError)(reply["error"]["message"])
        return reply["result"]

    def _exchange(self, request: bytes, key: str, expected: object) -> dict[str, Any]:
        """Sends a request, and reads the reply, whose `key` must have the `expected` value."""
        try:
            rest = memoryview(request)
            while rest:
                rest = rest[self._input.write(rest) :]
            reply: dict[str, Any] = orjson.loads(self._read_line())
            if reply.get(key) != expected:
                raise CoreError(f"Offramp's core sent the {key} {reply.get(key)}, not {expected}.")
            return reply
        except (BrokenPipeError, EOFError, orjson.JSONDecodeError):
            self._log.seek(0)
            said = self._log.read().decode(errors="replace")[-2000:]
            self.stop()
            status = self._process.returncode
            raise CoreError(f"Offramp's core ended with status {status}. {said}".strip()) from None
        except BaseException:
            # After Ctrl-C the core is still at work, and its reply would go to the next call.
            self.stop()
            raise

    def _read_line(self) -> bytearray:
        line = bytearray()
        while not line.endswith(b"\n"):
            chunk = self._output.read(1 << 16)
            if not chunk:
                raise EOFError
            line += chunk
        return line

    def stop(self) -> None:
        self._process.kill()
        self.disown()
        self._process.wait()

    def disown(self) -> None:
        """Closes this process's ends of the pipes, and leaves the core to its parent."""
        for file in (self._input, self._output, self._log):
            file.close()
        self._process.poll()


_lock = threading.RLock()
_core: Core | None = None


@contextmanager
def connection() -> Iterator[Core]:
    """The core, for one thread at a time. It is started if none is running."""
    global _core
    with _lock:
        if _core is None or not _core.is_running:
            _stop()
            _core = Core()
        yield _core


def call(method: str, **params: object) -> Any:
    with connection() as core:
        return core.call(method, **params)


@atexit.register
def _stop() -> None:
    if _core is not None:
        _core.stop()


def _after_fork() -> None:
    """A forked child starts a core of its own. Another thread may have held the lock."""
    global _core, _lock
    if _core is not None:
        _core.disown()
    _core, _lock = None, threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
