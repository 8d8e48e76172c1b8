"""A solver in Python: each vehicle in turn takes the place where it would finish soonest.

It reads one instance per line and answers each with one line. Try it with
    deno task sweep examples/sweep.json --out studies/example
"""

import json
import sys


def slowdown(load, cpus):
    """How many times longer a task takes at an RSU with this load than at an idle one."""
    rounds = load // cpus
    return (1 + rounds) * (1 - cpus * rounds / (2 * load))


def solve(instance):
    """For each vehicle, the index of its RSU, or None to run its task locally."""
    if instance["format"] != "instance/1":
        sys.exit("greedy.py knows only the paper's model, instance/1.")
    rsus = instance["rsus"]
    reach = [[] for _ in instance["vehicles"]]
    for link in instance["links"]:
        reach[link["vehicle"]].append(link)

    loads = [0] * len(rsus)
    assignment = []
    for vehicle, links in zip(instance["vehicles"], reach):
        best, soonest = None, vehicle["cycles"] / vehicle["localHz"]
        for link in links:
            rsu, load = rsus[link["rsu"]], loads[link["rsu"]] + 1
            delay = link["uplink"] + slowdown(load, rsu["cpus"]) * vehicle["cycles"] / rsu["cpuHz"]
            if load <= rsu["capacity"] and delay < soonest:
                best, soonest = link["rsu"], delay
        if best is not None:
            loads[best] += 1
        assignment.append(best)
    return assignment


if __name__ == "__main__":
    for line in sys.stdin:
        instance = json.loads(line)
        answer = {"assignment": solve(instance), "request": instance.get("request")}
        # Standard output is for answers alone. Print anything else with file=sys.stderr.
        print(json.dumps(answer), flush=True)
