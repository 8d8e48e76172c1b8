// @ts-nocheck Tests carry no types.
// The formulas of instance/2 as docs/own-model.md prints them. Nothing here is shared with lib/.
import { streams } from "../../lib/base/random.ts";

/** A cost of a user's own that reads everything it is offered. */
export function ownCost(delay, deadline, { energy, vehicle, rsu, load, vehicleIndex, rsuIndex }) {
  const toll = rsu ? 0.02 * load * rsu.cpus + 0.01 * rsuIndex : 0;
  return (delay / deadline) ** 2 + (vehicle.kind === "a" ? energy : 0) + toll - vehicleIndex % 2;
}

export const OBJECTIVES = ["capped", "delay", "outage", ownCost];

/** An instance/2 in which each key is there or not by chance. Every other seed is full of ties. */
export function mixture(seed, vehicles, rsus) {
  const random = streams(seed)("mixture");
  const pick = (...options) => options[Math.floor(random() * options.length)];
  const between = (low, high) => low + (high - low) * (seed % 2 ? random() : pick(0, 0.5, 1));
  const maybe = (keys) => random() < 0.5 ? keys : {};
  const priced = random() < 0.6;
  const instance = { format: "instance/2", links: [] };
  instance.vehicles = Array.from({ length: vehicles }, () => ({
    x: random(),
    y: random(),
    cycles: between(0.5e9, 2e9),
    localHz: between(1e9, 3e9),
    deadline: between(0.25, 1.25),
    ...maybe({ weight: between(0.5, 3) }),
    ...maybe({ kind: pick("a", "b") }),
    ...maybe({ power: between(0, 2) }),
    ...maybe({ capacitance: between(1e-28, 1e-27) }),
    ...priced ? maybe({ energyPrice: pick(1e-6, between(0, 1), between(0, 5)) }) : {},
  }));
  instance.rsus = Array.from({ length: rsus }, () => {
    const capacity = Math.floor(random() * Math.min(vehicles + 1, 12));
    let slowdown = between(0.5, 1.5);
    const table = Array.from({ length: capacity }, () => slowdown += pick(0, between(0, 0.6)));
    return {
      ...random() < 0.2 ? { cloud: true } : { x: random(), y: random() },
      cpus: pick(1, 2, 3),
      cpuHz: between(4e9, 12e9),
      capacity,
      ...maybe({ queue: pick("paper", "shared", table, table) }),
      ...maybe({ channels: pick(1, 2, 4) }),
      ...maybe({ latency: between(0, 0.25) }),
    };
  });
  for (let vehicle = 0; vehicle < vehicles; vehicle++) {
    for (let rsu = 0; rsu < rsus; rsu++) {
      if (random() < 0.3) continue;
      const at = Math.floor(random() * (instance.links.length + 1));
      instance.links.splice(at, 0, { vehicle, rsu, uplink: between(0, 0.125) });
    }
  }
  return instance;
}

/** The delay and the energy of vehicle i's task: over `link` at load n, or else locally. */
export function taskAt({ vehicles, rsus }, i, link, n) {
  const { cycles, localHz, power = 0.1, capacitance = 1e-28 } = vehicles[i];
  if (!link) return { delay: cycles / localHz, energy: capacitance * localHz ** 2 * cycles };
  const { cpus: k, cpuHz, queue = "paper", channels, latency = 0 } = rsus[link.rsu];
  const q = Math.floor(n / k), paper = n <= k ? 1 : (1 - k * q / (2 * n)) * (1 + q);
  const g = queue === "paper" ? paper : queue === "shared" ? Math.max(1, n / k) : queue[n - 1];
  const upload = link.uplink * (channels ? Math.max(1, n / channels) : 1);
  return { delay: upload + latency + g * (cycles / cpuHz), energy: power * upload };
}

/** The instance as costs/1. */
export function tableOf(instance, objective) {
  const { vehicles, rsus, links } = instance;
  const weights = vehicles.map(({ weight = 1 }) => weight);
  const allLocal = vehicles.reduce((sum, v, i) => sum + weights[i] * v.cycles / v.localHz, 0);
  const named = {
    capped: (delay, deadline) => Math.min(delay, deadline),
    delay: (delay) => delay,
    outage: (delay, deadline) => (delay > deadline) + delay * Math.min(...weights) / (2 * allLocal),
  };
  const costAt = (i, link, load) => {
    const { delay, energy } = taskAt(instance, i, link, load), vehicle = vehicles[i];
    const rsuIndex = link?.rsu ?? null;
    const task = { energy, vehicle, rsu: rsus[rsuIndex] ?? null, load, vehicleIndex: i, rsuIndex };
    const cost = (named[objective] ?? objective)(delay, vehicle.deadline, task);
    return weights[i] * (cost + (vehicle.energyPrice ?? 0) * energy);
  };
  return {
    format: "costs/1",
    local: vehicles.map((_, i) => costAt(i, undefined, 0)),
    links: links.map((link) => ({
      vehicle: link.vehicle,
      rsu: link.rsu,
      costs: Array.from(
        { length: rsus[link.rsu].capacity },
        (_, n) => costAt(link.vehicle, link, n + 1),
      ),
    })),
  };
}

/** What an assignment costs by a table: infinity if it is infeasible. */
export function costOf({ local, links }, assignment) {
  return assignment.reduce((sum, a, i) => {
    if (a === null) return sum + local[i];
    const link = links.find(({ vehicle, rsu }) => vehicle === i && rsu === a);
    return sum + (link?.costs[assignment.filter((other) => other === a).length - 1] ?? Infinity);
  }, 0);
}

/** The least cost of all assignments, with no pruning. */
export function bruteForce(table, chosen = []) {
  if (chosen.length === table.local.length) return costOf(table, chosen);
  const reach = table.links.filter(({ vehicle }) => vehicle === chosen.length).map(({ rsu }) =>
    rsu
  );
  return Math.min(...[null, ...reach].map((rsu) => bruteForce(table, [...chosen, rsu])));
}
