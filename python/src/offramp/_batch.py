"""Episodes that are stepped together. Every form of the environment is built on this."""

import weakref
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from ._errors import InputError
from ._process import Core, connection
from ._results import EpisodeScore, to_result
from ._values import Floats, Record, camel_case, over_time

Observations: TypeAlias = NDArray[np.float32]
Masks: TypeAlias = NDArray[np.bool_]

#: The numbers that an observation has for each place, and after those for the task.
PER_PLACE, PER_TASK = 6, 2
LARGEST = np.finfo(np.float32).max

#: The seeds that environments have drawn episodes from, so that `evaluate` can tell fresh ones.
seen_seeds: set[int] = set()
#: Runs that were dropped. The garbage collector must not call the core, so they wait here.
_dropped: deque[tuple[Core, int]] = deque()


def masks_of(observations: Observations) -> Masks:
    """Which actions are possible. The first, the vehicle itself, always is."""
    masks: Masks = observations[..., :-PER_TASK:PER_PLACE] > 0
    masks[..., 0] = True
    return masks


@dataclass
class _Run:
    """An episode in progress. It keeps its actions, so that any other core can take it up."""

    source: Record
    actions: list[int] = field(default_factory=list)
    core: Core | None = None
    number: int = 0

    def __reduce__(self) -> tuple[object, ...]:
        return _Run, (self.source, self.actions.copy())

    def attach(self, core: Core) -> list[float]:
        """Starts it in this core, and returns the present observation."""
        reply = core.call("reset", **self.source, actions=self.actions)
        self.core, self.number = core, reply["run"]
        weakref.finalize(self, _dropped.append, (core, self.number))
        observation: list[float] = reply["observation"]
        return observation


def _close_dropped(core: Core) -> None:
    dropped = [_dropped.popleft() for _ in range(len(_dropped))]
    numbers = [number for owner, number in dropped if owner is core]
    if numbers:
        core.call("close", runs=numbers)


class Batch:
    def __init__(self, count: int, scenario: str, objective: str, parameters: Record) -> None:
        if not isinstance(count, int | np.integer) or count < 1:
            raise InputError(f"num_envs: expected a whole number of at least 1, found {count!r}.")
        for name in ("seed", "trial"):
            if name in parameters:
                raise InputError(f"{name} is no parameter of the scenario. Give it to reset.")
        self._scenario = {"scenario": over_time(scenario), "parameters": camel_case(parameters)}
        self._objective = objective
        self._runs: list[_Run | None] = [None] * count
        #: For each, the seed and the trial of its next episode.
        self._next: list[tuple[int, int] | None] = [None] * count
        size = self._observation_size()
        self.observations: Observations = np.zeros((count, size), np.float32)
        self.impossible_actions = np.zeros(count, np.int64)
        self.observation_space = spaces.Box(0, LARGEST, (size,), np.float32)
        self.action_space = spaces.Discrete((size - PER_TASK) // PER_PLACE)

    def _observation_size(self) -> int:
        """Also checks the parameters, before anything is trained on them."""
        with connection() as core:
            return len(_Run({**self._scenario, "objective": self._objective}).attach(core))

    def reset(self, index: int, seed: int | None = None, options: Record | None = None) -> None:
        """Starts trial 0 of a seed or, with no seed, the trial after the last."""
        given = dict(options or {})
        episode, asked = given.pop("episode", None), given.pop("trial", None)
        if given or (episode is not None and asked is not None):
            raise InputError(
                f'options: expected "trial" or "episode", found {list(options or {})}.'
            )
        unseeded = int(np.random.default_rng().integers(2**32, 2**52)), 0
        seed, trial = (self._next[index] or unseeded) if seed is None else (seed, 0)
        trial = trial if asked is None else asked
        source = {**self._scenario, "seed": seed, "trial": trial}
        self.start(index, source if episode is None else {"episode": episode})
        self._next[index] = seed, trial + (episode is None)
        if episode is None:
            seen_seeds.add(seed)

    def start(self, index: int, source: Record) -> None:
        run = _Run({**source, "objective": self._objective})
        with connection() as core:
            _close_dropped(core)
            observation = run.attach(core)
        if len(observation) != self.observations.shape[1]:
            raise InputError(
                f"The episode has {(len(observation) - PER_TASK) // PER_PLACE - 1} RSUs, and the "
                f"environment {self.action_space.n - 1}. Make it with that number as `rsus`."
            )
        self._runs[index] = run
        self.observations[index] = np.minimum(observation, LARGEST)
        self.impossible_actions[index] = 0

    def step(
        self, indices: Sequence[int], actions: Any
    ) -> tuple[Floats, list[EpisodeScore | None]]:
        """Takes an action in each of these episodes. One that ends by it has a score."""
        runs = [run for index in indices if (run := self._runs[index])]
        if len(runs) < len(indices):
            raise InputError("No episode is in progress. Call reset before step.")
        listed = np.asarray(actions).tolist()
        with connection() as core:
            for run in runs:
                if run.core is not core:
                    run.attach(core)
                # If this step is interrupted, the core may be an action ahead of the run.
                run.core = None
            reply = core.call("step", runs=[run.number for run in runs], actions=listed)
            for run, action in zip(runs, listed, strict=True):
                run.actions.append(action)
                run.core = core
        self.observations[indices] = np.minimum(reply["observations"], LARGEST)
        self.impossible_actions[indices] = reply["impossibleActions"]
        scores = [score and to_result(EpisodeScore, score) for score in reply["scores"]]
        for index, score in zip(indices, scores, strict=True):
            if score:
                self._runs[index] = None
        return np.array(reply["rewards"], np.float64), scores

    def info(self, index: int, score: EpisodeScore | None = None) -> Record:
        info: Record = {
            "action_mask": masks_of(self.observations[index]).astype(np.int8),
            "impossible_actions": int(self.impossible_actions[index]),
        }
        if score:
            metrics = ("objective", "mean_delay", "outage", "mean_energy", "unstable", "assignment")
            info.update({name: getattr(score, name) for name in metrics})
        return info

    def close(self) -> None:
        self._runs = [None] * len(self._runs)
