"""Answers Jupyter's requests, one at a time, with the help of Deno's kernel."""

import json
import re
import signal
import sys
import time
from pathlib import Path

import zmq
from deno_kernel import DenoKernel
from elapsed import Elapsed
from errors import error, explain, is_unexplained
from frontend import Content, Frontend, Message
from parent import find_parents, has_ended
from requests_queue import RequestQueue
from stopping import Stopping

IN_KERNEL = (Path(__file__).resolve().parents[2] / "in_kernel.ts").as_uri()
LEADING_IMPORT = re.compile(r"""(?:\s|//.*)*import\s(?:[\w\s$,*{}]+from\s*)?(["'].+?["']);?""")
ANSWERED_BY_DENO = {"complete", "is_complete", "inspect", "history", "comm_info"}
OVERDUE = (
    "The cell is waiting for something that cannot be stopped. Restart the kernel to end it.\n"
)


class Kernel:
    def __init__(self, frontend: Frontend, deno: DenoKernel) -> None:
        self._frontend, self._deno = frontend, deno
        self._parents = find_parents()
        self._waiting = RequestQueue()
        self._info: Content | None = None
        self._count = 0
        self._reply: Content | None = None
        self._is_flushed = False
        self._cell: Message | None = None
        self._elapsed: Elapsed | None = None
        self._errors: list[Content] = []
        self._is_pressed = False
        self._stopping: Stopping | None = None
        self._wants_input = False
        self._poller = zmq.Poller()
        for socket in (frontend.shell, frontend.control, frontend.stdin):
            self._poller.register(socket, zmq.POLLIN)
        for socket in (deno.shell, deno.control, deno.stdin, deno.iopub):
            self._poller.register(socket, zmq.POLLIN)

    def serve(self) -> None:
        """Runs until Jupyter shuts the kernel down, or until Jupyter or Deno has ended."""
        signal.signal(signal.SIGINT, lambda *_: setattr(self, "_is_pressed", True))
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        self._start()
        while True:
            while not self._waiting:
                self._turn()
                self._is_pressed &= bool(self._waiting)
            request = self._waiting.take()
            self._frontend.publish("status", {"execution_state": "busy"}, request)
            reply = self._answer(request)
            if reply is not None:
                self._frontend.reply(self._frontend.shell, reply, request)
            self._frontend.publish("status", {"execution_state": "idle"}, request)

    def _start(self) -> None:
        header = {"msg_id": "start", "msg_type": "execute_request", "version": "5.3"}
        request = {"header": header, "msg_type": "execute_request"}
        module, stop_file = json.dumps(IN_KERNEL), json.dumps(str(self._deno.stop_file))
        reply = self._run_hidden(request, f"(await import({module})).watch({stop_file})")
        if reply["status"] != "ok":
            sys.exit(f"The kernel could not start: {reply.get('evalue')}")
        self._deno.connection_file.unlink()
        # Output is lost until the subscription to it has arrived.
        while not self._is_flushed:
            self._run_hidden(request, 'await Deno.jupyter.broadcast("offramp_flushed", {})')
            self._turn()
        kind = "kernel_info_request"
        self._info = self._ask({"header": {**header, "msg_type": kind}, "msg_type": kind}, {})

    def _answer(self, request: Message) -> Content | None:
        kind = request["msg_type"]
        if kind == "execute_request":
            is_aborted = self._waiting.is_aborted(request)
            return {"status": "aborted"} if is_aborted else self._execute(request)
        if kind == "kernel_info_request":
            return self._info
        if kind.removesuffix("_request") in ANSWERED_BY_DENO:
            return self._ask(request, request["content"])
        return None

    def _execute(self, request: Message) -> Content:
        content = request["content"]
        self._cell, self._errors = request, []
        if not content.get("silent"):
            self._count += content.get("store_history", True)
            shown = {"code": content["code"], "execution_count": self._count}
            self._frontend.publish("execute_input", shown, request)
        elapsed = self._elapsed = Elapsed(self._frontend, request)
        fault = self._run_cell(request)
        elapsed.erase()
        self._cell = self._elapsed = None
        if fault is None:
            reply = {"status": "ok", "payload": [], "user_expressions": {}}
            return {**reply, "execution_count": self._count}
        if content.get("stop_on_error", True) and not content.get("silent"):
            # The error is held back, so that a cell which is run in answer to it is not aborted.
            while self._waiting.is_in_burst():
                self._turn()
            self._waiting.abort_after(request)
        self._is_pressed = False
        self._frontend.publish("error", fault, request)
        return {"status": "error", "execution_count": self._count, **fault}

    def _run_cell(self, request: Message) -> Content | None:
        """Returns the cell's error, if it has one."""
        code = request["content"]["code"]
        # Modules load in a step of their own, which is never ended by force.
        position = 0
        while not self._is_pressed and (found := LEADING_IMPORT.match(code, position)):
            self._run_hidden(request, f"await import({found[1]}).catch(() => {{}})")
            position = found.end()
        self._errors = []
        if self._is_pressed:
            return error("Interrupted", "The cell was stopped.")
        reply = self._ask(request, request["content"], is_stoppable=True)
        # Deno can report a cell as finished while its outputs still wait in a queue. The mark that
        # this sends through the same queue arrives after the last of them.
        self._is_flushed = False
        end = f"await (await import({json.dumps(IN_KERNEL)})).endCell()"
        while self._run_hidden(request, end)["status"] != "ok":
            self._turn()
        while not self._is_flushed:
            self._turn()
        if self._is_pressed and reply["status"] == "ok":
            return error("Interrupted", "Stopped at the end of this cell.")
        if self._is_pressed and is_unexplained(reply):
            return error("Interrupted", "The cell was stopped.")
        # Deno calls a cell a success though its result failed to draw, or a promise was rejected.
        fault = reply if reply["status"] != "ok" else next(iter(self._errors), None)
        return fault and explain(fault, code, self._deno.program)

    def _run_hidden(self, request: Message, code: str) -> Content:
        return self._ask(request, {"code": f"{code}; void 0", "silent": True})

    def _ask(self, request: Message, content: Content, is_stoppable: bool = False) -> Content:
        self._reply = None
        self._deno.ask(request, content)
        while (reply := self._reply) is None:
            if is_stoppable and self._is_pressed:
                self._go_on_stopping(request)
            self._turn()
        if self._stopping:
            self._stopping.end()
        self._stopping = None
        return reply

    def _go_on_stopping(self, request: Message) -> None:
        self._stopping = self._stopping or Stopping(self._deno)
        if self._wants_input:
            self._deno.send(self._deno.control, "interrupt_request", {})
            time.sleep(0.2)
            self._give_input({"value": ""})
        self._stopping.force_if_busy()
        if self._stopping.has_become_overdue():
            self._frontend.publish("stream", {"name": "stderr", "text": OVERDUE}, request)

    def _give_input(self, content: Content) -> None:
        self._wants_input = False
        self._deno.send(self._deno.stdin, "input_reply", content)

    def _turn(self) -> None:
        """Waits a moment for messages from either side, and deals with them."""
        frontend, deno = self._frontend, self._deno
        if not self._poller.poll(100) and deno.process.poll() is not None:
            sys.exit("Deno's kernel has ended.")
        if any(map(has_ended, self._parents)):
            sys.exit()
        while message := frontend.receive(frontend.shell):
            self._waiting.put(message)
        if message := frontend.receive(frontend.control):
            self._on_control(message)
        if message := frontend.receive(frontend.stdin):
            self._give_input(message["content"])
        if (message := deno.receive(deno.stdin)) and self._cell:
            self._wants_input = True
            frontend.send(frontend.stdin, "input_request", message["content"], self._cell)
        if message := deno.receive(deno.iopub):
            self._on_output(message)
        if message := deno.receive(deno.shell):
            self._reply = message["content"]
        deno.receive(deno.control)
        if self._elapsed and not self._wants_input:
            self._elapsed.redraw()

    def _on_control(self, request: Message) -> None:
        frontend, kind = self._frontend, request["msg_type"]
        if kind == "interrupt_request":
            self._is_pressed = True
            frontend.reply(frontend.control, {"status": "ok"}, request)
        elif kind == "kernel_info_request" and self._info:
            frontend.reply(frontend.control, self._info, request)
        elif kind == "shutdown_request":
            frontend.reply(frontend.control, {"status": "ok", **request["content"]}, request)
            frontend.close()
            sys.exit()

    def _on_output(self, message: Message) -> None:
        kind = message["msg_type"]
        if kind == "offramp_flushed":
            self._is_flushed = True
        elif kind == "offramp_stopping":
            if self._stopping:
                self._stopping.heard()
        elif kind == "error" and self._cell:
            self._errors.append(message["content"])
        elif kind not in ("status", "execute_input"):
            if self._elapsed:
                self._elapsed.notice(message)
            self._frontend.pass_on(message)
