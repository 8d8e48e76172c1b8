"""One moment: drawing an instance, solving it, and scoring an assignment."""

from typing import Any

from ._errors import InputError
from ._process import call
from ._results import Score, Solution, to_result
from ._values import Choices, Record, camel_case, to_assignment


def sample(
    scenario: str = "highway", *, seed: int = 1, trial: int = 0, **parameters: Any
) -> Record:
    """The instance that a sweep with this seed uses in this trial, as a dict in its format.

    A parameter is a number in SI units, text such as "400 ms", or a range (low, high).
    """
    drawn: Record = call(
        "sample", scenario=scenario, parameters=camel_case(parameters), seed=seed, trial=trial
    )
    return drawn


def solve(instance: Record, solver: str = "exact", **options: Any) -> Solution:
    """Solves an instance with a built-in solver, and scores the answer.

    The options are the library's, such as `objective="delay"` and `time_limit=10`. An answer of
    `exact` is the optimum only if it is `proven`.
    """
    _refuse_cost_table(instance)
    if callable(solver):
        raise InputError("solver: expected a name. Give your own solver's assignment to score.")
    reply = call("solve", problem=instance, solver=solver, options=camel_case(options))
    return to_result(Solution, reply)


def score(instance: Record, assignment: Choices, objective: str = "capped") -> Score:
    """Scores an assignment, or raises InfeasibleError.

    It gives each vehicle's RSU, counted from 0, or None or -1 for the vehicle's own CPU.
    """
    _refuse_cost_table(instance)
    reply = call(
        "score", problem=instance, assignment=to_assignment(assignment), objective=objective
    )
    return to_result(Score, reply)


def _refuse_cost_table(instance: object) -> None:
    if isinstance(instance, dict) and instance.get("format") == "costs/1":
        raise InputError("Expected an instance. solve_costs takes a table of costs, as arrays.")
