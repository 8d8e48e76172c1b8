"""Deno's own kernel, as a child process."""

import contextlib
import os
import secrets
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import zmq
from frontend import Content, Message
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session


class DenoKernel:
    def __init__(self, program: str, beside: Path) -> None:
        self.program = program
        # While this file exists, the stop button is down: see lib/lab/in_kernel.ts.
        self.stop_file = beside.resolve().with_suffix(".stop")
        self.stop_file.unlink(missing_ok=True)
        self.connection_file = beside.resolve().with_suffix(".deno")
        key = secrets.token_hex(32).encode()
        _, self._info = write_connection_file(str(self.connection_file), ip="127.0.0.1", key=key)
        self._session = Session(key=key)
        flags = ",".join(filter(None, [os.environ.get("DENO_V8_FLAGS"), "--expose-gc"]))
        self.process = psutil.Popen(
            [program, "jupyter", "--quiet", "--kernel", "--conn", str(self.connection_file)],
            stdin=subprocess.DEVNULL,
            env={**os.environ, "DENO_V8_FLAGS": flags, "DENO_NO_UPDATE_CHECK": "1"},
        )
        self.shell = self._connect("shell", zmq.DEALER)
        self.control = self._connect("control", zmq.DEALER)
        self.stdin = self._connect("stdin", zmq.DEALER)
        self.iopub = self._connect("iopub", zmq.SUB)
        self.iopub.subscribe(b"")

    def _connect(self, channel: str, kind: int) -> zmq.Socket[bytes]:
        socket: zmq.Socket[bytes] = zmq.Context.instance().socket(kind)
        socket.rcvhwm = 0
        socket.linger = 0
        socket.reconnect_ivl = 20
        socket.connect(f"tcp://127.0.0.1:{dict(self._info)[f'{channel}_port']}")
        return socket

    def receive(self, socket: zmq.Socket[bytes]) -> Message | None:
        """The next message, if one is waiting."""
        return self._session.recv(socket)[1]

    def send(self, socket: zmq.Socket[bytes], kind: str, content: Content) -> None:
        self._session.send(socket, kind, content)

    def ask(self, request: Message, content: Content) -> None:
        """Sends `content` under the header of `request`, to which any output will then belong."""
        self._session.send(self.shell, request["msg_type"], content, header=request["header"])

    def cpu_seconds(self) -> float:
        times = self.process.cpu_times()
        return float(times.user + times.system)

    def interrupt_children(self) -> None:
        """Sends Ctrl-C to the programs that a cell has started, except the detached ones."""
        if sys.platform == "win32":
            return
        for child in self.process.children(recursive=True):
            with contextlib.suppress(OSError, psutil.Error):
                if os.getpgid(child.pid) == os.getpgid(0):
                    child.send_signal(signal.SIGINT)

    def kill(self) -> None:
        """Ends Deno and the programs that it has started."""
        processes: list[psutil.Process] = [self.process]
        with contextlib.suppress(psutil.Error):
            processes += self.process.children(recursive=True)
        for process in processes:
            with contextlib.suppress(psutil.Error):
                process.kill()
        self.process.wait()
        self.connection_file.unlink(missing_ok=True)
        self.stop_file.unlink(missing_ok=True)
