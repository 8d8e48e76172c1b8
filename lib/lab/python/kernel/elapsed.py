"""Shows the time so far in a long cell, while it has no progress bar of its own."""

import os
import time
import uuid

from frontend import Frontend, Message

# As in lib/host/bars.ts: the mark by which the lab drops an output on saving.
MARK = {"offramp": "progress"}


class Elapsed:
    def __init__(self, frontend: Frontend, cell: Message) -> None:
        self._frontend, self._cell = frontend, cell
        self._start = self._bar_ended = time.monotonic()
        self._id = str(uuid.uuid4())
        self._kind = "display_data"
        self._text = ""
        self._bars: set[str] = set()
        self._is_watched = not os.environ.get("OFFRAMP_STAGING") and not cell["content"].get(
            "silent"
        )

    def notice(self, output: Message) -> None:
        """Takes each of the cell's outputs before it is shown, and gives way to a bar."""
        content = output["content"]
        if content.get("metadata") != MARK:
            return
        bar = content["transient"]["display_id"]
        if content["data"]:
            self._bars.add(bar)
            self.erase()
        else:
            self._bars.discard(bar)
            self._bar_ended = time.monotonic()

    def redraw(self) -> None:
        now = time.monotonic()
        if self._is_watched and not self._bars and now - self._bar_ended > 1:
            self._show(f"Running: {int(now - self._start)} s so far")

    def erase(self) -> None:
        self._show("")

    def _show(self, text: str) -> None:
        if text == self._text:
            return
        html = f'<progress style="width:16em"></progress> {text}'
        data = {"text/html": html, "text/plain": text} if text else {}
        content = {"data": data, "metadata": MARK, "transient": {"display_id": self._id}}
        self._frontend.publish(self._kind, content, self._cell)
        self._kind, self._text = "update_display_data", text
