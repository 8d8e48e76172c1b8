import copy
import json
import pickle

import gymnasium
import numpy as np
import pandas
import pytest
from gymnasium.utils.env_checker import check_env

import offramp
from support import command

ROAD = {"vehicles": 30, "rate": 3, "duration": 1.5, "arrivals": "poisson", "capacity": 4}


def make(**changes):
    return gymnasium.make("offramp/Highway-v0", **{**ROAD, **changes})


def earliest(observation, mask):
    seconds = observation[:-2].reshape(-1, 6)[:, 1:4].sum(axis=1)
    return np.where(mask, seconds, np.inf).argmin()


def play(env, act, **start):
    observation, info = env.reset(**start)
    observations, rewards, ended = [observation], [], False
    while not ended:
        observation, reward, ended, _, info = env.step(act(observation, info["action_mask"]))
        observations.append(observation)
        rewards.append(reward)
    return np.array(observations), rewards, info


def test_simulate_and_floor_are_the_librarys():
    episode = offramp.sample_episode(**ROAD)
    flags = ["--solver", "mp", "--slot", "0.05", "--floor", "--json"]
    (theirs,) = command("simulate", "-", *flags, given=episode)
    ours = offramp.simulate(episode, "mp", slot=0.05)
    assert (ours.assignment, ours.finish.tolist()) == (theirs["assignment"], theirs["finish"])
    assert offramp.floor(episode).mean_delay == theirs["lowerBound"]
    assert offramp.simulate(episode, ours.assignment, slot=0.05).objective == ours.objective


def test_a_policy_in_python_decides_slot_by_slot():
    episode, times = offramp.sample_episode(**ROAD), []

    def policy(instance, slot):
        slot.memory["calls"] = slot.memory.get("calls", 0) + 1
        times.append((slot.memory["calls"], slot.time))
        return offramp.solve(instance, "exact", objective="delay")

    ours = offramp.simulate(episode, policy, slot=0.5, warm_up=0.2)
    assert ours.objective == offramp.simulate(episode, "exact", slot=0.5, warm_up=0.2).objective
    assert times == [(1, 0.5), (2, 1), (3, 1.5)]
    with pytest.raises(offramp.InfeasibleError, match="one for each task of the slot"):
        offramp.simulate(episode, lambda instance, slot: [])
    with pytest.raises(ZeroDivisionError):
        offramp.simulate(episode, lambda instance, slot: 1 / 0)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("changes", [{}, {"scenario": "city", "cloud_latency": "100 ms"}])
def test_check_env(changes):
    check_env(make(**changes).unwrapped)


@pytest.mark.filterwarnings("ignore:.*does not carry")
@pytest.mark.parametrize("objective", ["delay", "capped", "outage"])
@pytest.mark.parametrize("timing", [{}, {"slot": 0.1, "warm_up": 0.5}])
def test_rewards_add_up_and_impossible_actions_run_locally(objective, timing):
    timing = {
        **timing,
        "kinds": [{"name": "a", "share": 0.5, "weight": 3}, {"name": "b", "share": 0.5}],
    }
    random, expected, impossible = np.random.default_rng(1), [], []

    def act(observation, mask):
        action = random.integers(len(mask))
        expected.append(action - 1 if action > 0 and mask[action] else None)
        impossible.append(not mask[action])
        return action

    _, rewards, info = play(make(objective=objective, **timing), act, seed=5, options={"trial": 2})
    episode = offramp.sample_episode(**ROAD, **timing, seed=5, trial=2)
    cost = offramp.simulate(episode, expected, objective=objective).objective
    assert info["assignment"] == expected
    assert info["impossible_actions"] == sum(impossible) > 0
    assert sum(rewards) == pytest.approx(-cost) and cost > 0


def test_an_observation_holds_no_future_and_nothing_out_of_reach():
    episode = offramp.sample_episode(**ROAD)
    cut = {**episode, "tasks": episode["tasks"][:50]}
    whole, short = (play(make(), earliest, options={"episode": one})[0] for one in (episode, cut))
    np.testing.assert_array_equal(whole[:50], short[:50])
    for task, observation in zip(episode["tasks"], whole, strict=False):
        seen = np.flatnonzero(observation[6:-2].reshape(-1, 6).any(axis=1))
        assert set(seen) <= {link["rsu"] for link in task["links"]}


def test_the_vector_form_gives_what_single_environments_do():
    ours, theirs = (
        gymnasium.make_vec("offramp/Highway-v0", 3, vectorization_mode=mode, **ROAD)
        for mode in ("vector_entry_point", "sync")
    )
    assert isinstance(ours, offramp.HighwayVectorEnv)
    np.testing.assert_equal(ours.reset(seed=7), theirs.reset(seed=7))
    ours.action_space.seed(1)
    ends = 0
    for _ in range(320):
        actions = ours.action_space.sample()
        result = ours.step(actions)
        np.testing.assert_equal(result, theirs.step(actions))
        ends += result[2].sum()
    assert ends >= 6


def test_a_copy_of_an_environment_goes_its_own_way():
    env = make().unwrapped
    env.reset(seed=1)
    for _ in range(20):
        env.step(3)
    twins = [copy.deepcopy(env), pickle.loads(pickle.dumps(env))]
    expected = [env.step(2) for _ in range(20)]
    for twin in twins:
        np.testing.assert_equal([twin.step(2) for _ in range(20)], expected)


def test_misuse_is_refused_and_changes_nothing():
    env, twin = make().unwrapped, make().unwrapped
    with pytest.raises(offramp.InputError, match="Call reset"):
        env.step(0)
    env.reset(seed=1)
    twin.reset(seed=1)
    for action in (8, -1, 0.5, None, [1, 2]):
        with pytest.raises(offramp.InputError, match="action: expected"):
            env.step(action)
    np.testing.assert_equal(env.step(1), twin.step(1))
    with pytest.raises(offramp.InputError, match="has 3 RSUs"):
        env.reset(options={"episode": offramp.sample_episode(rsus=3, duration=1)})
    with pytest.raises(offramp.InputError, match="options: expected"):
        env.reset(options={"rate": 2})
    for changes in ({"rat": 2}, {"queue": "shared"}, {"objective": "energy"}, {"seed": 1}):
        with pytest.raises(offramp.InputError, match=next(iter(changes))):
            make(**changes)


def test_evaluate_gives_the_rows_of_a_sweep(tmp_path):
    road = {key: value for key, value in ROAD.items() if key != "rate"}
    result = offramp.evaluate(earliest, vary={"rate": [2, 3]}, trials=3, seed=77, **road)
    sweep = {
        "format": "sweep/1",
        "scenario": "highway-over-time",
        "parameters": road,
        "vary": {"rate": [2, 3]},
        "solvers": ["toll", "earliest", {"solver": "mp", "slot": 0.05}, "floor"],
        "trials": 3,
        "seed": 77,
    }
    (tmp_path / "sweep.json").write_text(json.dumps(sweep))
    command("sweep", tmp_path / "sweep.json", "--out", tmp_path / "study", as_json=False)
    theirs = pandas.read_csv(tmp_path / "study/results.csv")
    rows = result.episodes
    ours = rows[rows.solver != "yours"]
    assert list(ours.columns) == list(theirs.columns)
    for column in ("rate", "trial", "meanDelay", "outage", "aboveFloor"):
        np.testing.assert_allclose(ours[column], theirs[column], rtol=1e-9)

    at = rows[rows.rate == 3].pivot(index="trial", columns="solver", values="meanDelay")
    np.testing.assert_allclose(at.yours, at.earliest)
    (toll,) = result.summary.query(
        "rate == 3 and solver == 'toll' and metric == 'meanDelay'"
    ).itertuples()
    differences, student = at.toll - at.yours, 4.302653
    assert toll.high == pytest.approx(at.toll.mean() + student * at.toll.sem())
    assert toll.differenceLow == pytest.approx(differences.mean() - student * differences.sem())

    result.save(tmp_path / "data/mine")
    saved = pandas.read_csv(tmp_path / "data/mine.csv")
    np.testing.assert_allclose(saved["mean"], result.summary["mean"], rtol=1e-5)
    assert json.loads((tmp_path / "data/mine-episodes.json").read_text())["format"] == "data/1"


def test_evaluate_warns_of_seen_episodes_and_impossible_actions():
    make().reset(seed=4242)
    with pytest.warns(offramp.OfframpWarning) as caught:
        offramp.evaluate(lambda observation, mask: 1, trials=2, seed=4242, **ROAD)
    said = " ".join(str(one.message) for one in caught)
    assert "may not be fresh" in said and "impossible actions" in said
    with pytest.raises(offramp.InputError, match='two are named "toll"'):
        offramp.evaluate({"toll": lambda observation, mask: 1 / 0}, **ROAD)
