"""Tasks over time: episodes, policies and the floor."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._errors import CoreError
from ._instances import sample
from ._process import call, connection
from ._results import EpisodeScore, Floor, to_result
from ._values import Choices, Record, camel_case, over_time, to_assignment


@dataclass(frozen=True)
class Slot:
    """What a policy is given besides the slot's instance."""

    #: In seconds.
    time: float
    #: The policy's own, to keep anything in. It is empty when an episode starts.
    memory: dict[str, Any]


Policy = Callable[[Record, Slot], Choices]


def sample_episode(
    scenario: str = "highway", *, seed: int = 1, trial: int = 0, **parameters: Any
) -> Record:
    """The episode that a sweep with this seed uses in this trial, as a dict in its format.

    It takes the scenario's parameters, and those of time, such as `rate` and `duration`.
    """
    return sample(over_time(scenario), seed=seed, trial=trial, **parameters)


def simulate(episode: Record, policy: str | Policy | Choices, **options: Any) -> EpisodeScore:
    """Runs an episode under a policy, and scores it.

    The policy is a name, the place of every task, or a function `(instance, slot)` that returns the
    assignment of each slot. The options are `slot`, `warm_up`, `objective` and those of a solver.
    """
    if callable(policy):
        return to_result(EpisodeScore, _play(episode, policy, camel_case(options)))
    given = policy if isinstance(policy, str) else to_assignment(policy)
    reply = call("simulate", episode=episode, policy=given, options=camel_case(options))
    return to_result(EpisodeScore, reply)


def _play(episode: Record, policy: Policy, options: Record) -> Record:
    with connection() as first:
        state = first.call("begin", episode=episode, options=options)
    memory: dict[str, Any] = {}
    try:
        while "score" not in state:
            answer = policy(state["instance"], Slot(state["time"], memory))
            assignment = to_assignment(getattr(answer, "assignment", answer))
            with connection() as core:
                if core is not first:
                    raise CoreError("Offramp's core ended during the episode. Run it again.")
                state = core.call("place", run=state["run"], assignment=assignment)
    finally:
        if "score" not in state and first.is_running:
            call("close", runs=[state["run"]])
    score: Record = state["score"]
    return score


def floor(episode: Record, **options: Any) -> Floor:
    """Bounds on the mean delay and the outage that hold even for a policy that knows the future."""
    return to_result(Floor, call("floor", episode=episode, options=camel_case(options)))
