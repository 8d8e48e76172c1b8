"""Vehicular task offloading, with the proven optimum beside every result.

The model and the solvers run in one process beside Python, which starts on first use.
"""

import gymnasium

from ._costs import solve_costs
from ._env import HighwayEnv, HighwayVectorEnv
from ._episodes import Slot, floor, sample_episode, simulate
from ._errors import CoreError, InfeasibleError, InputError, OfframpWarning
from ._evaluate import Evaluation, evaluate
from ._instances import sample, score, solve
from ._results import CostSolution, EpisodeScore, Floor, Score, Solution

__all__ = [
    "CoreError",
    "CostSolution",
    "EpisodeScore",
    "Evaluation",
    "Floor",
    "HighwayEnv",
    "HighwayVectorEnv",
    "InfeasibleError",
    "InputError",
    "OfframpWarning",
    "Score",
    "Slot",
    "Solution",
    "evaluate",
    "floor",
    "sample",
    "sample_episode",
    "score",
    "simulate",
    "solve",
    "solve_costs",
]

gymnasium.register(
    "offramp/Highway-v0",
    entry_point="offramp:HighwayEnv",
    vector_entry_point="offramp:HighwayVectorEnv",
)
