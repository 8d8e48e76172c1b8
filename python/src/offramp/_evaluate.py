"""A trained policy beside the built-in ones and the floor, on the same episodes."""

import inspect
import itertools
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from numpy.typing import ArrayLike

from ._batch import Batch, Masks, Observations, masks_of, seen_seeds
from ._errors import InputError, warn
from ._process import call
from ._values import Record, camel_case, over_time

if TYPE_CHECKING:
    import pandas


class Model(Protocol):
    """A model of Stable-Baselines3."""

    def predict(self, *args: Any, **kwargs: Any) -> Any: ...


#: A model, or a function from one observation and its mask to an action.
Trained: TypeAlias = Model | Callable[[Observations, Masks], Any]

BESIDE = ("toll", "earliest", {"solver": "mp", "slot": 0.05}, "floor")


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Two tables, with the columns of the notebooks' sweeps."""

    #: By policy and metric: the mean, its 95% interval, and the paired difference from `against`.
    summary: "pandas.DataFrame"
    #: A row for each episode and policy.
    episodes: "pandas.DataFrame" = field(repr=False)
    _files: dict[str, str] = field(repr=False)

    def __repr__(self) -> str:
        return self.summary.to_string(index=False)

    def _repr_html_(self) -> str:
        return self.summary.to_html(index=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes PATH.csv and PATH-episodes.csv, each with what made it in a .json file.

        In a project's data/ folder, a notebook reads them with `loadData`.
        """
        stem = os.fspath(path).removesuffix(".csv")
        Path(stem).parent.mkdir(parents=True, exist_ok=True)
        for ending, text in self._files.items():
            draft = Path(f"{stem}{ending}.{os.getpid()}.tmp")
            try:
                draft.write_bytes(text.encode())
                draft.replace(f"{stem}{ending}")
            finally:
                draft.unlink(missing_ok=True)


def evaluate(
    policy: Trained | Mapping[str, Trained],
    scenario: str = "highway",
    *,
    beside: Sequence[str | Mapping[str, Any]] = BESIDE,
    vary: Mapping[str, Sequence[Any]] | None = None,
    trials: int = 20,
    seed: int = 1_000_000,
    objective: str = "delay",
    notes: Mapping[str, Any] | None = None,
    **parameters: Any,
) -> Evaluation:
    """Plays a policy, or several by name, on the same fresh episodes as the policies `beside` it.

    Give the scenario's parameters as for the environment, and in `vary` a list of values for any
    of them. Differences are from the first policy. `notes` are saved with the tables.
    """
    import pandas

    policies = dict(policy) if isinstance(policy, Mapping) else {"yours": policy}
    if not policies:
        raise InputError("policy: expected at least one.")
    actors = {name: _actor(name, one) for name, one in policies.items()}
    sweep: Record = {
        "scenario": over_time(scenario),
        "parameters": camel_case(parameters),
        "vary": camel_case(vary or {}),
        "solvers": camel_case({"beside": beside})["beside"],
        "trials": trials,
        "seed": seed,
        "objective": objective,
    }
    points = call("points", **sweep, names=list(actors))
    if seed in seen_seeds:
        warn(f"An environment has used the seed {seed}, so these episodes may not be fresh.")
    played: dict[str, list[object]] = {name: [] for name in actors}
    for point, (name, actor) in itertools.product(points, actors.items()):
        played[name] += _play(name, actor, sweep, point)
    reply = call("evaluate", **sweep, played=played, notes=notes)
    endings = {"summary": "", "episodes": "-episodes"}
    files = {
        f"{ending}.{kind}": reply[table][kind]
        for table, ending in endings.items()
        for kind in ("csv", "json")
    }
    summary, episodes = (pandas.DataFrame(reply[table]["rows"]) for table in endings)
    return Evaluation(summary, episodes, files)


@dataclass(frozen=True)
class _Actor:
    """A policy as a function of many observations."""

    act: Callable[[Observations, Masks], ArrayLike]
    #: A function may keep state, so it is given one episode after another.
    episodes_at_once: int


def _actor(name: str, policy: Trained) -> _Actor:
    predict = getattr(policy, "predict", None)
    if predict is None:
        if callable(policy):
            return _Actor(lambda observations, masks: [policy(observations[0], masks[0])], 1)
        raise InputError(
            f"{name}: expected a model, or a function (observation, mask), found {policy!r}. "
            "Built-in policies go in `beside`."
        )
    if hasattr(getattr(policy, "policy", None), "lstm_actor"):
        raise InputError(f"{name}: a recurrent model needs a function that keeps its state.")
    normaliser = getattr(policy, "get_vec_normalize_env", lambda: None)()
    takes_masks = "action_masks" in inspect.signature(predict).parameters

    def act(observations: Observations, masks: Masks) -> ArrayLike:
        seen = normaliser.normalize_obs(observations) if normaliser else observations
        options = {"action_masks": masks} if takes_masks else {}
        actions: ArrayLike = predict(seen, deterministic=True, **options)[0]
        return actions

    return _Actor(act, 32)


def _play(name: str, actor: _Actor, sweep: Record, point: Record) -> list[object]:
    """The policy's assignment in each trial of a point."""
    parameters, trials = {**sweep["parameters"], **point}, sweep["trials"]
    source = {"scenario": sweep["scenario"], "parameters": parameters, "seed": sweep["seed"]}
    batch = Batch(trials, sweep["scenario"], sweep["objective"], parameters)
    assignments: list[object] = [None] * trials
    for first in range(0, trials, actor.episodes_at_once):
        going = list(range(first, min(trials, first + actor.episodes_at_once)))
        for trial in going:
            batch.start(trial, {**source, "trial": trial})
        while going:
            observations = batch.observations[going]
            _, scores = batch.step(going, actor.act(observations, masks_of(observations)))
            for trial, score in zip(going, scores, strict=True):
                assignments[trial] = score and score.assignment
            going = [trial for trial in going if assignments[trial] is None]
    if impossible := batch.impossible_actions.sum():
        warn(f"{name} took {impossible} impossible actions. Those tasks ran locally.")
    return assignments
