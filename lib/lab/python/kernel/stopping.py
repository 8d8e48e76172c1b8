"""What follows a press of the stop button. The half inside Deno is lib/lab/in_kernel.ts."""

import time

from deno_kernel import DenoKernel

# Loading a module is synchronous too, and must not be cut short: Deno would wait for it forever.
# That takes well under a second of CPU time, but on a busy machine much longer by the clock.
BUSY_CPU_SECONDS = 1.5
BLOCKED_SECONDS = 10
PATIENCE_SECONDS = 15


class Stopping:
    """First asks the cell to end. Code that keeps Deno from hearing this is ended by force."""

    def __init__(self, deno: DenoKernel) -> None:
        self._deno = deno
        self._pressed = time.monotonic()
        self._has_told_children = False
        self._is_reported = False
        self._reset()
        deno.stop_file.touch()

    def _reset(self) -> None:
        self._since = time.monotonic()
        self._cpu_since = self._deno.cpu_seconds()

    def heard(self) -> None:
        """Deno's event loop has turned, and has seen the button."""
        self._reset()
        self._tell_children()

    def _tell_children(self) -> None:
        if not self._has_told_children:
            self._deno.interrupt_children()
        self._has_told_children = True

    def force_if_busy(self) -> None:
        # Deno may be blocked on one of them.
        if time.monotonic() - self._pressed > 1:
            self._tell_children()
        is_busy = self._deno.cpu_seconds() - self._cpu_since > BUSY_CPU_SECONDS
        if is_busy or time.monotonic() - self._since > BLOCKED_SECONDS:
            self._deno.send(self._deno.control, "interrupt_request", {})
            self._reset()

    def has_become_overdue(self) -> bool:
        """True once, if the cell is still running long after the press."""
        if self._is_reported or time.monotonic() - self._pressed < PATIENCE_SECONDS:
            return False
        self._is_reported = True
        return True

    def end(self) -> None:
        self._deno.stop_file.unlink(missing_ok=True)
