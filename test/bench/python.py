"""Prints the timings that python.ts compares, as JSON."""

import json
import sys
import time
from pathlib import Path

import offramp
from offramp.sb3 import HighwayVecEnv

sys.path.insert(0, str(Path(__file__).parents[2] / "python/examples"))
from train_ppo import train  # noqa: E402


def seconds_of(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def timed(method):
    def wrapper(*args, **kwargs):
        global in_environment
        start = time.perf_counter()
        result = method(*args, **kwargs)
        in_environment += time.perf_counter() - start
        return result

    return wrapper


start_up = seconds_of(offramp.sample)
instances = [offramp.sample(seed=int(sys.argv[1]), trial=trial) for trial in range(50)]
exact = min(seconds_of(lambda: [offramp.solve(one) for one in instances]) for _ in range(20)) / 50

in_environment, steps = 0.0, 98_304
for name in ("reset", "step_wait", "env_method"):
    setattr(HighwayVecEnv, name, timed(getattr(HighwayVecEnv, name)))
train(1, 1)
in_environment = 0.0
training = seconds_of(lambda: train(1, steps))
shares = {"share": in_environment / training, "stepsPerSecond": steps / in_environment}
print(json.dumps({"startUp": start_up, "exact": exact, **shares}))
