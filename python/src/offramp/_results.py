"""What the calls return. Times are in seconds, and energies in joules."""

from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._values import Floats, Record, snake_case

Result = TypeVar("Result")
ARRAYS = ("delays", "upload", "waiting", "execution", "energies", "placed", "finish")


@dataclass(frozen=True, kw_only=True, eq=False)
class _Metrics:
    #: The weighted sum of the tasks' costs.
    objective: float
    #: Neither capped nor weighted.
    mean_delay: float
    #: The share of tasks that miss their deadline.
    outage: float
    mean_energy: float
    #: For each task: its delay, the three parts of that, and its vehicle's energy.
    delays: Floats = field(repr=False)
    upload: Floats = field(repr=False)
    waiting: Floats = field(repr=False)
    execution: Floats = field(repr=False)
    energies: Floats = field(repr=False)
    #: The metrics of each kind of task, if tasks have kinds.
    kinds: dict[str, dict[str, float]] | None = field(default=None, repr=False)


@dataclass(frozen=True, kw_only=True, eq=False)
class Score(_Metrics):
    """Every metric of a feasible assignment."""

    #: The share of RSUs with more tasks than CPUs.
    overload_ratio: float
    #: Tasks for each RSU.
    loads: NDArray[np.int64] = field(repr=False)


@dataclass(frozen=True, kw_only=True, eq=False)
class CostSolution:
    """A solver's answer. What the solver does not report is None."""

    solver: str
    objective: float
    #: For each vehicle, its RSU's index, or None for its own CPU.
    assignment: list[int | None] = field(repr=False)
    loads: NDArray[np.int64] = field(repr=False)
    #: Whether the assignment is proven optimal.
    proven: bool | None = None
    #: No assignment has a smaller objective.
    lower_bound: float | None = None
    seconds: float = field(repr=False)
    iterations: int | None = field(default=None, repr=False)
    converged: bool | None = field(default=None, repr=False)
    repaired: int | None = field(default=None, repr=False)
    messages: int | None = field(default=None, repr=False)
    rounds: int | None = field(default=None, repr=False)


@dataclass(frozen=True, kw_only=True, eq=False)
class Solution(Score, CostSolution):
    """A solver's answer to an instance, with its score."""


@dataclass(frozen=True, kw_only=True, eq=False)
class EpisodeScore(_Metrics):
    """What became of an episode. The metrics leave out the warm-up, and the lists do not."""

    p95_delay: float
    p99_delay: float
    mean_upload: float = field(repr=False)
    mean_waiting: float = field(repr=False)
    mean_execution: float = field(repr=False)
    tasks: int
    #: Whether the load is not carried. The delays then grow with the length of the episode.
    unstable: bool
    assignment: list[int | None] = field(repr=False)
    #: When each task was placed, and when it finished.
    placed: Floats = field(repr=False)
    finish: Floats = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Floor:
    """Bounds with hindsight. No policy gets below either, and none need reach them."""

    mean_delay: float
    outage: float


def to_result(kind: type[Result], reply: Record) -> Result:
    given: dict[str, Any] = {snake_case(key): value for key, value in reply.items()}
    for name in ARRAYS:
        if name in given:
            given[name] = np.array(given[name], dtype=np.float64)
    if "loads" in given:
        given["loads"] = np.array(given["loads"], dtype=np.int64)
    if "kinds" in given:
        given["kinds"] = {
            name: {snake_case(metric): value for metric, value in metrics.items()}
            for name, metrics in given["kinds"].items()
        }
    types = {one.name: one.type for one in fields(kind) if one.name in given}  # type: ignore[arg-type]
    # JSON writes 0.0 as 0.
    return kind(
        **{name: float(given[name]) if types[name] is float else given[name] for name in types}
    )
