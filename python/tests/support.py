"""The library's own commands, as the reference, and a look at processes."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

from deno import find_deno_bin

ROOT = Path(__file__).resolve().parents[2]


def command(*args, given=None, as_json=True):
    """What a command of the checkout prints, as a list of values."""
    result = subprocess.run(
        [find_deno_bin(), "run", "-A", ROOT / "lib/cli/main.ts", *args],
        input=json.dumps(given),
        capture_output=True,
        text=True,
        check=True,
    )
    return [json.loads(line) for line in result.stdout.splitlines() if as_json]


def start(script):
    """Runs a script in a session of its own, as a terminal would."""
    return subprocess.Popen(
        [sys.executable, "-u", "-c", script],
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    )


def processes():
    listing = subprocess.check_output(
        ["ps", "-A", "-ww", "-o", "pid=,ppid=,stat=,args="], text=True
    )
    rows = [line.split(None, 3) for line in listing.splitlines()]
    return [
        (int(pid), int(parent), state, args) for pid, parent, state, args in rows if state[0] != "Z"
    ]


def cores_of(pid=None):
    owner = pid or os.getpid()
    return [one for one, parent, _, args in processes() if parent == owner and "main.js" in args]


def state_of(pid):
    return next((state[0] for one, _, state, _ in processes() if one == pid), None)


def until(probe):
    """The limit only keeps a fault from hanging."""
    for _ in range(1200):
        if found := probe():
            return found
        time.sleep(0.05)
    raise AssertionError("Gave up waiting.")
