"""What the package raises, and warns with."""

import sys
import warnings


class InputError(ValueError):
    """A fault in what was given. The message names the place and the cause."""


class InfeasibleError(InputError):
    """An assignment that breaks a constraint. It has no score."""


class CoreError(RuntimeError):
    """The process that holds the solvers has failed. The next call starts another."""


class OfframpWarning(UserWarning):
    """Something that is allowed, but probably not meant."""


def warn(message: str) -> None:
    """Warns at the line of the user's code that called into this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, OfframpWarning, stacklevel=level)
