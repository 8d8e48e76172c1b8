"""No process is left behind, and no call gets another's answer."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

import offramp
from support import cores_of, start, state_of, until

ENDLESS = """
import offramp
instance = offramp.sample(vehicles=100)
print("ready")
try:
    offramp.solve(instance, "ea", generations=10**9)
except KeyboardInterrupt:
    print(len(offramp.sample(vehicles=7)["vehicles"]))
"""


def busy_core_of(child):
    assert child.stdout.readline() == "ready\n"
    (core,) = cores_of(child.pid)
    until(lambda: all(state_of(core) == "R" for _ in range(5)))
    return core


def test_ctrl_c_stops_the_solver_and_the_next_call_gets_its_own_answer():
    with start(ENDLESS) as child:
        core = busy_core_of(child)
        os.killpg(child.pid, signal.SIGINT)
        assert child.stdout.readline() == "7\n"
        assert state_of(core) is None


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGTERM])
def test_a_busy_core_ends_with_python(ending):
    with start(ENDLESS) as child:
        core = busy_core_of(child)
        child.send_signal(ending)
    until(lambda: state_of(core) is None)


def test_a_forked_child_does_not_keep_its_parents_core():
    script = """
import os, sys, time, offramp
offramp.sample()
pid = os.fork()
if pid:
    print(pid)
time.sleep(600)
"""
    with start(script) as child:
        forked = int(child.stdout.readline())
        (core,) = cores_of(child.pid)
        child.kill()
    try:
        until(lambda: state_of(core) is None)
    finally:
        os.kill(forked, signal.SIGKILL)


def test_a_crash_of_the_core_fails_one_call_and_an_environment_goes_on():
    env, twin = offramp.HighwayEnv(duration=1), offramp.HighwayEnv(duration=1)
    for one in (env, twin):
        one.reset(seed=1)
        for _ in range(30):
            one.step(4)
    expected = [twin.step(4) for _ in range(30)]
    instance, (core,) = offramp.sample(), cores_of()

    def kill():
        until(lambda: all(state_of(core) == "R" for _ in range(5)))
        os.kill(core, signal.SIGKILL)

    threading.Thread(target=kill).start()
    with pytest.raises(offramp.CoreError, match="status -9"):
        offramp.solve(instance, "ea", generations=10**9)
    np.testing.assert_equal([env.step(4) for _ in range(30)], expected)
    assert len(cores_of()) == 1


def optimum(vehicles):
    return offramp.solve(offramp.sample(vehicles=vehicles)).objective, cores_of()


def test_threads_share_one_core():
    sizes = list(range(1, 25))
    expected = [optimum(size) for size in sizes]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(optimum, sizes)) == expected


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_each_process_has_a_core_of_its_own(method):
    sizes = list(range(1, 9))
    expected = [optimum(size) for size in sizes]
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        found = list(pool.map(optimum, sizes))
    assert [value for value, _ in found] == [value for value, _ in expected]
    until(lambda: all(state_of(core) is None for _, (core,) in found))
    assert optimum(1) == expected[0]
