"""The requests that wait for the kernel, and which of them an error aborts."""

import time
from collections import deque
from datetime import datetime, timedelta

from frontend import Message

# The cells of Run All come in a burst, which is over after a pause of this length.
BURST_SECONDS = 0.3


class RequestQueue:
    def __init__(self) -> None:
        self._waiting: deque[Message] = deque()
        self._last_cell = 0.0
        # For each client and by its own clock, the span in which it cannot have seen its error.
        self._unaware: dict[str, tuple[datetime, datetime]] = {}

    def __bool__(self) -> bool:
        return bool(self._waiting)

    def put(self, request: Message) -> None:
        self._waiting.append({**request, "arrival": time.monotonic()})
        if request["msg_type"] == "execute_request":
            self._last_cell = time.monotonic()

    def take(self) -> Message:
        return self._waiting.popleft()

    def is_in_burst(self) -> bool:
        return time.monotonic() - self._last_cell < BURST_SECONDS

    def abort_after(self, failed: Message) -> None:
        """Aborts the cells that wait, and those that were sent by now but are still on the way."""
        for request in self._waiting:
            request["is_aborted"] = True
        sent = failed["header"].get("date")
        if isinstance(sent, datetime):
            taken = timedelta(seconds=time.monotonic() - failed["arrival"])
            self._unaware[failed["header"]["session"]] = (sent, sent + taken)

    def is_aborted(self, request: Message) -> bool:
        sent = request["header"].get("date")
        span = self._unaware.get(request["header"]["session"])
        was_on_the_way = isinstance(sent, datetime) and span and span[0] <= sent < span[1]
        return bool(was_on_the_way) or "is_aborted" in request
