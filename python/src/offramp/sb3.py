"""The vector environment as Stable-Baselines3 takes it. It needs the extra `offramp[ppo]`."""

from typing import Any

import numpy as np
from stable_baselines3.common.vec_env import VecEnv
from stable_baselines3.common.vec_env.base_vec_env import VecEnvIndices, VecEnvStepReturn

from ._batch import Batch, Observations, masks_of
from ._errors import InputError
from ._values import Record

__all__ = ["HighwayVecEnv"]


class HighwayVecEnv(VecEnv):
    """Many episodes, stepped in one call. One that ends starts anew in the same step."""

    def __init__(
        self, num_envs: int, scenario: str = "highway", objective: str = "delay", **parameters: Any
    ) -> None:
        self._batch = Batch(num_envs, scenario, objective, parameters)
        super().__init__(num_envs, self._batch.observation_space, self._batch.action_space)

    def reset(self) -> Observations:
        for index in range(self.num_envs):
            self._batch.reset(index, self._seeds[index], self._options[index])
        self._reset_seeds()
        self._reset_options()
        return self._batch.observations.copy()

    def step_async(self, actions: Any) -> None:
        self._actions = actions

    def step_wait(self) -> VecEnvStepReturn:
        rewards, scores = self._batch.step(list(range(self.num_envs)), self._actions)
        infos: list[Record] = [{} for _ in scores]
        for index, score in enumerate(scores):
            if score:
                last = self._batch.observations[index].copy()
                infos[index] = {**self._batch.info(index, score), "terminal_observation": last}
                self._batch.reset(index)
        ended = np.array([score is not None for score in scores])
        return self._batch.observations.copy(), rewards.astype(np.float32), ended, infos

    def close(self) -> None:
        self._batch.close()

    def get_attr(self, attr_name: str, indices: VecEnvIndices = None) -> list[Any]:
        values = {"render_mode": None, "action_masks": masks_of}
        if attr_name not in values:
            raise AttributeError(attr_name)
        return [values[attr_name] for _ in self._get_indices(indices)]

    def set_attr(self, attr_name: str, value: Any, indices: VecEnvIndices = None) -> None:
        raise InputError(f"{attr_name} cannot be set. Make another environment.")

    def env_method(
        self, method_name: str, *args: Any, indices: VecEnvIndices = None, **kwargs: Any
    ) -> list[Any]:
        if method_name != "action_masks":
            raise AttributeError(method_name)
        return list(masks_of(self._batch.observations)[list(self._get_indices(indices))])

    def env_is_wrapped(self, wrapper_class: type, indices: VecEnvIndices = None) -> list[bool]:
        return [False for _ in self._get_indices(indices)]
