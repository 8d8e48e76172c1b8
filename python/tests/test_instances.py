import itertools
import json
import re
import subprocess
import sys

import numpy as np
import pytest

import offramp
from support import ROOT, command


def test_instances_and_solutions_are_the_librarys():
    flags = ["--vehicles", "40", "--cpu-hz", "5 GHz", "--energy-price", "0.5", "--seed", "3"]
    expected = command("sample", "highway", *flags, "--count", "2")[1]
    instance = offramp.sample(
        "highway", vehicles=np.int64(40), cpu_hz="5 GHz", energyPrice=0.5, seed=3, trial=1
    )
    assert instance == expected
    for solver in ("exact", "ea"):
        (theirs,) = command("solve", "-", "--solver", solver, "--json", given=instance)
        ours = offramp.solve(instance, solver)
        assert (ours.assignment, ours.objective) == (theirs["assignment"], theirs["objective"])
        assert (ours.mean_delay, ours.proven) == (theirs["meanDelay"], theirs.get("proven"))


def test_score_takes_lists_and_arrays():
    instance = offramp.sample(
        vehicles=100, kinds=[{"name": "my_app", "share": 1, "data_bits": "2 Mbit"}]
    )
    best = offramp.solve(instance)
    assert None in best.assignment
    array = np.array([-1 if rsu is None else rsu for rsu in best.assignment])
    for given in (best.assignment, array, array.astype(np.float32), list(array), tuple(array)):
        scored = offramp.score(instance, given)
        assert scored.objective == best.objective
    np.testing.assert_allclose(scored.delays, scored.upload + scored.waiting + scored.execution)
    assert scored.kinds["my_app"]["mean_delay"] == pytest.approx(scored.delays.mean())


def total(local, costs, choices):
    loads = np.bincount([rsu for rsu in choices if rsu is not None], minlength=costs.shape[1])
    if loads.max(initial=0) > costs.shape[2]:
        return np.inf
    return sum(local[v] if a is None else costs[v, a, loads[a] - 1] for v, a in enumerate(choices))


@pytest.mark.parametrize("seed", range(40))
def test_solve_costs_matches_brute_force(seed):
    random = np.random.default_rng(seed)
    vehicles, rsus, loads = random.integers(1, [6, 4, 4])
    shift = random.choice([0, -3])
    local = random.uniform(1, 3, vehicles) + shift
    costs = random.uniform(0, 1, (vehicles, rsus, loads)).cumsum(axis=2) + shift
    costs[(random.random(costs.shape) < 0.25).cumsum(axis=2) > 0] = np.inf
    every = itertools.product([None, *range(rsus)], repeat=vehicles)
    best = offramp.solve_costs(local, costs)
    assert best.proven and len(best.loads) == rsus
    assert best.objective == pytest.approx(min(total(local, costs, one) for one in every))
    assert best.objective == pytest.approx(total(local, costs, best.assignment))


def with_weight(weight):
    instance = offramp.sample(vehicles=3)
    instance["vehicles"][2]["weight"] = weight
    return instance


FAULTS = {
    'Did you mean "vehicles"': lambda: offramp.sample(vehicels=3),
    'Did you mean "highway"': lambda: offramp.sample("higway"),
    "deadline: expected a quantity": lambda: offramp.sample(deadline="3 kg"),
    "deadline: expected a finite number, found nan": lambda: offramp.sample(deadline=np.nan),
    "cpuHz is given twice": lambda: offramp.sample(cpu_hz=1e9, cpuHz=2e9),
    "found a set": lambda: offramp.sample(cpus={1, 2}),
    'Did you mean "exact"': lambda: offramp.solve(with_weight(1), "exakt"),
    'Did you mean "timeLimit"': lambda: offramp.solve(with_weight(1), time_limt=1),
    "vehicles[2].weight: expected a finite": lambda: offramp.solve(with_weight(np.float32("inf"))),
    "An episode goes to simulate": lambda: offramp.solve(offramp.sample_episode(duration=1)),
    "expected a list of 3 choices": lambda: offramp.score(with_weight(1), [0]),
    "vehicle 1 needs an RSU's index": lambda: offramp.score(with_weight(1), [None, -2, None]),
    "vehicle 0 needs an RSU's index": lambda: offramp.score(with_weight(1), np.zeros(3, bool)),
    "found the shape (1, 1)": lambda: offramp.solve_costs([1], [[1]]),
    "expected 2 vehicles": lambda: offramp.solve_costs([1, 2], [[[1]]]),
    "costs[0, 0, 1]: expected a number": lambda: offramp.solve_costs([1], [[[1, np.nan]]]),
    "local[0]: expected a finite": lambda: offramp.solve_costs([np.inf], [[[1]]]),
    "falls from 2.0 at load 1 to 1.0 at load 2": lambda: offramp.solve_costs([1], [[[2, 1]]]),
    "falls from inf": lambda: offramp.solve_costs([1], [[[np.inf, 1]]]),
}


@pytest.mark.parametrize("message", FAULTS)
def test_bad_input_raises_our_message(message):
    with pytest.raises(offramp.InputError, match=re.escape(message)):
        FAULTS[message]()


def test_a_warning_is_pythons_and_points_at_the_caller():
    for _ in range(2):
        with pytest.warns(offramp.OfframpWarning, match="iterations has no effect") as caught:
            offramp.solve(with_weight(1), "exact", iterations=3)
        assert caught[0].filename == __file__


def test_the_package_has_the_librarys_version():
    version = json.loads((ROOT / "deno.json").read_text())["version"]
    assert f'\nversion = "{version}"\n' in (ROOT / "python/pyproject.toml").read_text()


@pytest.mark.parametrize("page", ["README.md", "python/README.md", "docs/python.md"])
def test_the_examples_run(page, tmp_path):
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S)
    assert blocks
    script = [sys.executable, "-W", "error::UserWarning", "-c", "\n".join(blocks)]
    assert subprocess.check_output(script, cwd=tmp_path).strip()
