"""Whether the program that started this kernel is still there."""

import os
import sys

import psutil


def find_parents() -> list[psutil.Process]:
    # On Windows, JPY_PARENT_PID is a handle, and a virtual environment's launcher comes between.
    if sys.platform == "win32":
        return list(psutil.Process().parents()[:2])
    return [psutil.Process(int(os.environ.get("JPY_PARENT_PID") or os.getppid()))]


def has_ended(process: psutil.Process) -> bool:
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
