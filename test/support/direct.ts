// @ts-nocheck Tests carry no types.
// The paper's equations as they are printed. Nothing here is shared with lib/.
import { ok } from "node:assert";

export function near(found, expected, tolerance = 1e-9) {
  ok(
    found === expected || Math.abs(found - expected) <= tolerance,
    `expected ${expected} within ${tolerance}, found ${found}`,
  );
}

/** `obj_delay2` for a link at load n. */
export function linkDelay({ vehicles, rsus }, link, n) {
  const k = rsus[link.rsu].cpus, q = Math.floor(n / k);
  const execution = vehicles[link.vehicle].cycles / rsus[link.rsu].cpuHz;
  return (1 - k / (2 * n) * q) * (1 + q) * execution + link.uplink;
}

export function cappedCost(instance, link, n) {
  const { deadline, weight = 1 } = instance.vehicles[link.vehicle];
  return weight * Math.min(linkDelay(instance, link, n), deadline);
}

export function cappedLocal({ cycles, localHz, deadline, weight = 1 }) {
  return weight * Math.min(cycles / localHz, deadline);
}

/**
 * `iterations` of MP from ρ = 0; returns α in the order of the links. Each RSU sorts once for each
 * load, and each vehicle then sums the ranks of `Amessage1`, leaving itself out.
 */
export function directMp(instance, iterations) {
  const { vehicles, rsus, links } = instance;
  const ofRsu = rsus.map(() => []), ofVehicle = vehicles.map(() => []);
  links.forEach((link, e) => (ofRsu[link.rsu].push(e), ofVehicle[link.vehicle].push(e)));
  let alpha = [], rho = links.map(() => 0);
  for (let t = 0; t < iterations; t++) {
    const psi1 = links.map(() => Infinity), psi0 = links.map(() => Infinity);
    ofRsu.forEach((own, a) => {
      for (let n = 1; n <= Math.min(rsus[a].capacity, own.length); n++) {
        const ranked = own.map((e) => ({ e, w: cappedCost(instance, links[e], n) + rho[e] }))
          .sort((p, q) => p.w - q.w);
        const sumOfRanks = (without, count) => {
          let sum = 0;
          for (let l = 0; count > 0; l++) {
            if (l === ranked.length) return Infinity;
            if (ranked[l].e !== without) sum += ranked[l].w, count--;
          }
          return sum;
        };
        for (const e of own) {
          psi1[e] = Math.min(psi1[e], cappedCost(instance, links[e], n) + sumOfRanks(e, n - 1));
          psi0[e] = Math.min(psi0[e], sumOfRanks(e, n));
        }
      }
    });
    alpha = links.map((_, e) => psi1[e] - Math.min(0, psi0[e]));
    rho = links.map(({ vehicle }, e) => {
      const others = ofVehicle[vehicle].filter((other) => other !== e).map((other) => alpha[other]);
      return -Math.min(cappedLocal(vehicles[vehicle]), ...others);
    });
  }
  return alpha;
}

/** The delays of every feasible assignment, with no pruning. */
export function* allDelays(instance, chosen = []) {
  const { vehicles, rsus, links } = instance;
  const load = (a) => chosen.filter((link) => link?.rsu === a).length;
  if (chosen.length === vehicles.length) {
    yield chosen.map((link, i) =>
      link ? linkDelay(instance, link, load(link.rsu)) : vehicles[i].cycles / vehicles[i].localHz
    );
    return;
  }
  yield* allDelays(instance, [...chosen, null]);
  for (const link of links) {
    if (link.vehicle !== chosen.length || load(link.rsu) === rsus[link.rsu].capacity) continue;
    yield* allDelays(instance, [...chosen, link]);
  }
}
