"""The sockets on which Jupyter talks to a kernel."""

import json
import threading
from pathlib import Path
from typing import Any

import zmq
from jupyter_client.session import Session

Message = dict[str, Any]
Content = dict[str, Any]


class Frontend:
    def __init__(self, connection_file: Path) -> None:
        self._info = json.loads(connection_file.read_text(encoding="utf-8"))
        self._session = Session(
            key=self._info["key"].encode(),
            signature_scheme=self._info.get("signature_scheme", "hmac-sha256"),
        )
        self.shell = self._bind("shell", zmq.ROUTER)
        self.control = self._bind("control", zmq.ROUTER)
        self.stdin = self._bind("stdin", zmq.ROUTER)
        self._iopub = self._bind("iopub", zmq.PUB)
        heartbeat = self._bind("hb", zmq.ROUTER)
        threading.Thread(target=zmq.proxy, args=[heartbeat, heartbeat], daemon=True).start()

    def _bind(self, channel: str, kind: int) -> zmq.Socket[bytes]:
        socket: zmq.Socket[bytes] = zmq.Context.instance().socket(kind)
        socket.sndhwm = 0
        socket.linger = 1000
        separator = ":" if self._info["transport"] == "tcp" else "-"
        place = f"{self._info['ip']}{separator}{self._info[f'{channel}_port']}"
        socket.bind(f"{self._info['transport']}://{place}")
        return socket

    def receive(self, socket: zmq.Socket[bytes]) -> Message | None:
        """The next message, if one is waiting. One that is not signed with the key is dropped."""
        try:
            identities, message = self._session.recv(socket)
        except (ValueError, TypeError):
            return None
        return message and {**message, "identities": identities}

    def send(
        self, socket: zmq.Socket[bytes], kind: str, content: Content, request: Message
    ) -> None:
        """Sends a message to the client that made `request`."""
        self._session.send(socket, kind, content, parent=request, ident=request["identities"])

    def reply(self, socket: zmq.Socket[bytes], content: Content, request: Message) -> None:
        self.send(socket, request["msg_type"].replace("_request", "_reply"), content, request)

    def publish(self, kind: str, content: Content, request: Message) -> None:
        self._session.send(self._iopub, kind, content, parent=request)

    def pass_on(self, output: Message) -> None:
        """Publishes one of Deno's messages as it is."""
        self._session.send(self._iopub, output, buffers=output["buffers"])

    def close(self) -> None:
        """Gives the last replies a moment to leave."""
        self.control.close()
        threading.Event().wait(0.05)
