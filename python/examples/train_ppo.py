"""Trains PPO on the highway, and evaluates it beside Offramp's policies and the floor."""

import argparse
import shlex
import sys
import time

import torch
from sb3_contrib import MaskablePPO
from stable_baselines3.common.vec_env import VecNormalize

import offramp
from offramp.sb3 import HighwayVecEnv

ROAD = {"arrivals": "poisson", "duration": "10 s"}


def train(seed: int, steps: int) -> MaskablePPO:
    torch.set_num_threads(1)  # The network is too small to gain from more.
    torch.distributions.Distribution.set_default_validate_args(False)
    # Environment i draws its episodes from seed + i.
    env = VecNormalize(HighwayVecEnv(32, rate=2.5, **ROAD), gamma=0.99)
    model = MaskablePPO(
        "MlpPolicy",
        env,
        n_steps=256,
        batch_size=512,
        n_epochs=8,
        gamma=0.99,
        gae_lambda=0.8,
        learning_rate=lambda remaining: 1e-3 * remaining,
        seed=seed,
    )
    return model.learn(steps)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=1_200_000, help="for each seed")
    parser.add_argument("--seeds", type=int, nargs="+", default=[100], help="one model for each")
    parser.add_argument("--trials", type=int, default=10, help="episodes at each load")
    parser.add_argument("--out", default="results/ppo", help="where the tables go")
    args = parser.parse_args()
    models = {}
    for seed in args.seeds:
        start = time.perf_counter()
        models[f"PPO, seed {seed}"] = train(seed, args.steps)
        print(f"Trained seed {seed} in {time.perf_counter() - start:.0f} s.", flush=True)
    evaluation = offramp.evaluate(
        models,
        vary={"rate": [1, 1.67, 2, 2.5, 3]},
        trials=args.trials,
        seed=1,
        warm_up="2 s",
        notes={"command": shlex.join(["python", *sys.argv])},
        **ROAD,
    )
    print(evaluation.summary.query("metric == 'meanDelay'").to_string(index=False))
    evaluation.save(args.out)


if __name__ == "__main__":
    main()
