"""The Gymnasium environment, alone and as a vector."""

from collections.abc import Sequence
from typing import Any

import gymnasium
import numpy as np
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from ._batch import Batch, Masks, Observations, masks_of
from ._errors import InputError
from ._values import Record


class HighwayEnv(gymnasium.Env[Observations, Any]):
    """Tasks over time. A step places one: the action 0 on its vehicle, and a at RSU a - 1.

    An episode's rewards add up to minus its objective. Any other keyword is a parameter of the
    scenario, such as `rate=2.5`. docs/python.md gives the layout of an observation.
    """

    def __init__(
        self,
        scenario: str = "highway",
        objective: str = "delay",
        render_mode: None = None,
        **parameters: Any,
    ) -> None:
        _refuse_rendering(render_mode)
        self._batch = Batch(1, scenario, objective, parameters)
        self.observation_space = self._batch.observation_space
        self.action_space = self._batch.action_space

    def reset(
        self, *, seed: int | None = None, options: Record | None = None
    ) -> tuple[Observations, Record]:
        """Starts trial 0 of a seed or, with no seed, the trial after the last.

        `options` may name another `trial`, or give an `episode` of your own.
        """
        super().reset(seed=seed)
        self._batch.reset(0, seed, options)
        return self._batch.observations[0].copy(), self._batch.info(0)

    def step(self, action: Any) -> tuple[Observations, float, bool, bool, Record]:
        (reward,), (score,) = self._batch.step([0], [action])
        observation = self._batch.observations[0].copy()
        return observation, float(reward), score is not None, False, self._batch.info(0, score)

    def action_masks(self) -> Masks:
        """Which actions are possible. Any other runs the task locally, and is counted."""
        return masks_of(self._batch.observations[0])

    def close(self) -> None:
        self._batch.close()


class HighwayVectorEnv(VectorEnv[Observations, Any, NDArray[Any]]):
    """Many episodes, stepped in one call. One that has ended starts anew in the next step."""

    metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}

    def __init__(
        self,
        num_envs: int = 1,
        scenario: str = "highway",
        objective: str = "delay",
        render_mode: None = None,
        **parameters: Any,
    ) -> None:
        _refuse_rendering(render_mode)
        self._batch = Batch(num_envs, scenario, objective, parameters)
        self.num_envs = num_envs
        self.single_observation_space = self._batch.observation_space
        self.single_action_space = self._batch.action_space
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._ended = np.zeros(num_envs, np.bool_)

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Record | None = None
    ) -> tuple[Observations, Record]:
        """With one seed, environment i takes seed + i."""
        if seed is None or isinstance(seed, int | np.integer):
            seed = [None if seed is None else int(seed) + i for i in range(self.num_envs)]
        if len(seed) != self.num_envs:
            raise InputError(f"seed: expected one, or {self.num_envs}, found {len(seed)}.")
        super().reset(seed=seed[0])
        for index, own in enumerate(seed):
            self._batch.reset(index, own, options)
        self._ended[:] = False
        return self._batch.observations.copy(), self._infos()

    def step(
        self, actions: Any
    ) -> tuple[Observations, NDArray[Any], NDArray[Any], NDArray[Any], Record]:
        if np.shape(actions) != (self.num_envs,):
            raise InputError(
                f"actions: expected {self.num_envs}, found the shape {np.shape(actions)}."
            )
        going = np.flatnonzero(~self._ended).tolist()
        rewards, ended = np.zeros(self.num_envs), np.zeros(self.num_envs, np.bool_)
        scores = {}
        if going:
            rewards[going], outcomes = self._batch.step(going, np.asarray(actions)[going])
            scores = {index: score for index, score in zip(going, outcomes, strict=True) if score}
        for index in np.flatnonzero(self._ended).tolist():
            self._batch.reset(index)
        infos = self._infos()
        for index, score in scores.items():
            ended[index] = True
            infos = self._add_info(infos, self._batch.info(index, score), index)
        self._ended = ended.copy()
        return self._batch.observations.copy(), rewards, ended, np.zeros_like(ended), infos

    def action_masks(self) -> Masks:
        """Which actions are possible, by environment."""
        return masks_of(self._batch.observations)

    def close_extras(self, **kwargs: Any) -> None:
        self._batch.close()

    def _infos(self) -> Record:
        return {
            "action_mask": self.action_masks().astype(np.int8),
            "_action_mask": np.ones(self.num_envs, np.bool_),
            "impossible_actions": self._batch.impossible_actions.copy(),
            "_impossible_actions": np.ones(self.num_envs, np.bool_),
        }


def _refuse_rendering(render_mode: object) -> None:
    if render_mode is not None:
        raise InputError(f"render_mode: the environment draws nothing, and got {render_mode!r}.")
