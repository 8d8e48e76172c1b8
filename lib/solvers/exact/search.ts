import type { Budget } from "./budget.ts";
import { bestPlan } from "./flow.ts";
import type { Market, Plan } from "./market.ts";
import { allLive, cut, gather, type Live, type Part, rivals } from "./part.ts";
import { Relaxation } from "./relaxation.ts";

export const T: Record<string, number> = {
  steps: 30,
  mom: 0.7,
  th: 1,
  shrink: 0.7,
  pat: 5,
  prog: 0.8,
  nodes: 0,
  evals: 0,
  flows: 0,
  work: 0,
};

export interface Limits {
  budget: Budget;
  tolerance: number;
}

export interface Outcome {
  plan?: Plan;
  bound: number;
}

export function search(
  market: Market,
  prices: Float64Array,
  floor: number,
  limits: Limits,
): Outcome {
  const { budget } = limits;
  const tolerance = limits.tolerance * market.vehicles;
  T.nodes++;
  let plan: Plan | undefined;
  const offer = (found: Plan | undefined): void => {
    if (found && found.saving > floor) floor = (plan = found).saving;
  };
  const spend = (w: number) => {
    T.work += w;
    budget.spend(w);
  };
  const relaxation = new Relaxation(market);
  if (market.load.length === market.rsus) {
    T.flows++;
    offer(bestPlan(market, market.levelStart, spend));
    return { plan, bound: floor };
  }
  if (market.rsus === 1) {
    relaxation.evaluate(prices.fill(0));
    offer(bestPlan(market, relaxation.best, spend));
    return { plan, bound: floor };
  }
  const V = market.vehicles;
  const slope = new Float64Array(V), direction = new Float64Array(V), current = prices.slice();
  const share = new Float64Array(market.load.length);
  let bound = Infinity, theta = T.th, stale = 0, tried = "";
  for (;;) {
    const before = Math.min(bound, relaxation.evaluate(prices)) - floor;
    for (let l = 0; l < share.length; l++) share[l] *= 0.3;
    for (let step = 0; step < T.steps; step++) {
      const value = relaxation.evaluate(current);
      T.evals++;
      spend(market.link.length + 2 * V);
      if (value < bound) {
        bound = value;
        prices.set(current);
        stale = 0;
      } else if (++stale >= T.pat) {
        theta *= T.shrink;
        stale = 0;
      }
      if (bound <= floor + tolerance) return { plan, bound: floor };
      if (budget.expired()) return { plan, bound };
      for (let a = 0; a < market.rsus; a++) share[relaxation.best[a]] += step + 1;
      relaxation.subgradient(current, slope);
      let norm = 0;
      for (let i = 0; i < V; i++) {
        let d = slope[i] + T.mom * direction[i];
        if (d > 0 && current[i] <= 0) d = 0;
        direction[i] = d;
        norm += d * d;
      }
      if (norm === 0) break;
      const size = theta * (value - floor) / norm;
      for (let i = 0; i < V; i++) current[i] = Math.max(0, current[i] - size * direction[i]);
    }
    const levels = new Int32Array(market.rsus);
    for (let a = 0; a < market.rsus; a++) {
      let top = market.levelStart[a];
      for (let l = top; l < market.levelStart[a + 1]; l++) if (share[l] > share[top]) top = l;
      levels[a] = top;
    }
    if (tried !== levels.join()) {
      tried = levels.join();
      T.flows++;
      offer(bestPlan(market, levels, spend));
    }
    if (bound <= floor + tolerance) return { plan, bound: floor };
    relaxation.evaluate(prices);
    const live = relaxation.survivors(prices, bound - floor - tolerance);
    if (!live) return { plan, bound: floor };
    const groups = rivals(market, live);
    let left = 0;
    for (let l = 0; l < share.length; l++) {
      if (live.levels[l]) {
        for (let b = market.bidStart[l]; b < market.bidStart[l + 1]; b++) left += live.bids[b];
      }
    }
    if (groups.length > 1 || left < 0.6 * market.link.length) {
      const rest = searchParts(cut(market, live, groups), prices, floor, limits);
      offer(rest.plan);
      return { plan, bound: Math.max(floor, Math.min(bound, rest.bound)) };
    }
    if (bound - floor < T.prog * before) continue;
    let rsu = -1, at = -1, most = -1, lowFirst = true;
    for (let a = 0; a < market.rsus; a++) {
      let total = 0, below = 0, previous = -1;
      for (let l = market.levelStart[a]; l < market.levelStart[a + 1]; l++) {
        if (live.levels[l]) total += share[l];
      }
      for (let l = market.levelStart[a]; l < market.levelStart[a + 1]; l++) {
        if (!live.levels[l]) continue;
        const waver = Math.min(below, total - below);
        if (previous >= 0 && waver > most) {
          most = waver;
          rsu = a;
          at = l;
          lowFirst = below >= total - below;
        }
        below += share[l];
        previous = l;
      }
    }
    let open = -Infinity;
    for (const low of rsu < 0 ? [true] : [lowFirst, !lowFirst]) {
      const side: Live = { levels: live.levels.slice(), bids: live.bids };
      if (rsu >= 0) {
        low
          ? side.levels.fill(0, at, market.levelStart[rsu + 1])
          : side.levels.fill(0, market.levelStart[rsu], at);
      }
      const rest = searchParts(cut(market, side, rivals(market, side)), prices, floor, limits);
      offer(rest.plan);
      open = Math.max(open, rest.bound);
    }
    return { plan, bound: Math.max(floor, Math.min(bound, open)) };
  }
}

export function searchParts(
  parts: Part[],
  prices: Float64Array,
  floor: number,
  limits: Limits,
): Outcome {
  const own = parts.map(({ origin }) => gather(prices, origin));
  const bounds = parts.map(({ market }, p) => new Relaxation(market).evaluate(own[p]));
  let bound = bounds.reduce((a, b) => a + b, 0);
  let plan: Plan | undefined = { saving: 0, links: [] };
  for (let p = 0; p < parts.length; p++) {
    const others = bound - bounds[p];
    const found = search(parts[p].market, own[p], Math.max(floor - others, 0), limits);
    if (floor < others) found.plan ??= { saving: 0, links: [] };
    bound = others + Math.min(bounds[p], found.bound);
    if (!found.plan) {
      if (!limits.budget.expired()) return { bound: floor };
      plan = undefined;
    } else if (plan) {
      plan.saving += found.plan.saving;
      for (const link of found.plan.links) plan.links.push(link);
    }
  }
  return { plan, bound };
}
export { allLive };
