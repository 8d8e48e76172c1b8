"""Any cost at all, as arrays."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InfeasibleError, InputError
from ._process import call
from ._results import CostSolution, to_result
from ._values import Floats, camel_case


def solve_costs(
    local: ArrayLike, costs: ArrayLike, solver: str = "exact", **options: Any
) -> CostSolution:
    """Finds the assignment with the least sum of costs.

    `local[v]` is the cost of vehicle v on its own CPU, and `costs[v, a, n - 1]` its cost at RSU a
    when that serves n tasks. A cost never falls with the load. It is inf where there is no link,
    and at loads that are not allowed.
    """
    own, shared = _checked(local, costs)
    allowed = np.isfinite(shared)
    capacities = allowed.sum(axis=2).max(axis=0, initial=0)
    # A load that only some vehicles refuse gets a cost above theirs at home, so no optimum has it.
    highest = np.abs(np.concatenate([own, shared[allowed]])).max(initial=0)
    finite = np.where(allowed, shared, 2 * highest or 1)
    links = [
        {"vehicle": vehicle, "rsu": rsu, "costs": finite[vehicle, rsu, : capacities[rsu]].tolist()}
        for vehicle, rsu in np.argwhere(allowed.any(axis=2)).tolist()
    ]
    table = {"format": "costs/1", "local": own.tolist(), "links": links}
    reply = call("solve", problem=table, solver=solver, options=camel_case(options))
    solution = to_result(CostSolution, reply)
    for vehicle, rsu in enumerate(solution.assignment):
        if rsu is not None and not allowed[vehicle, rsu, solution.loads[rsu] - 1]:
            raise InfeasibleError(
                f"Infeasible: {solver} gives RSU {rsu} a load of {solution.loads[rsu]}, at which "
                f"the cost of vehicle {vehicle} is inf."
            )
    return replace(
        solution, loads=np.pad(solution.loads, (0, len(capacities) - len(solution.loads)))
    )


def _checked(local: ArrayLike, costs: ArrayLike) -> tuple[Floats, Floats]:
    own, shared = (
        _numbers("local", local, "[vehicle]"),
        _numbers("costs", costs, "[vehicle, rsu, load - 1]"),
    )
    if len(shared) != len(own):
        raise InputError(f"costs: expected {len(own)} vehicles, as in local, found {len(shared)}.")
    _refuse("local", own, ~np.isfinite(own), "a finite number")
    _refuse("costs", shared, np.isnan(shared) | np.isneginf(shared), "a number, or inf for no link")
    falls = np.argwhere(shared[:, :, 1:] < shared[:, :, :-1])
    if len(falls) > 0:
        vehicle, rsu, before = falls[0]
        raise InputError(
            f"costs[{vehicle}, {rsu}]: the cost of vehicle {vehicle} at RSU {rsu} falls from "
            f"{shared[vehicle, rsu, before]} at load {before + 1} to "
            f"{shared[vehicle, rsu, before + 1]} at load {before + 2}. It must never fall."
        )
    return own, shared


def _numbers(name: str, values: ArrayLike, axes: str) -> Floats:
    try:
        if np.iscomplexobj(values):
            raise TypeError("it is complex")
        array = np.ma.filled(np.asanyarray(values, dtype=np.float64), np.inf)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name}: expected an array {axes} of numbers: {error}.") from None
    if array.ndim != axes.count(",") + 1:
        raise InputError(f"{name}: expected an array {axes}, found the shape {array.shape}.")
    return np.asarray(array)


def _refuse(name: str, array: Floats, wrong: NDArray[np.bool_], expected: str) -> None:
    if wrong.any():
        index = np.argwhere(wrong)[0].tolist()
        raise InputError(f"{name}{index}: expected {expected}, found {array[tuple(index)]}.")
