import { checkCosts, type CostTable, isCostTable, tableProblem } from "../model/costs.ts";
import { isCloud } from "../model/extensions.ts";
import { checkInstance, type Instance } from "../model/instance.ts";
import type { Objective } from "../model/objective.ts";
import { toProblem } from "../model/problem.ts";
import { refuseObjective } from "../solvers/solve_costs.ts";

/** Terms per line. Some readers refuse a line of more than 255 characters. */
const PER_LINE = 4;

/**
 * An instance or a table of costs as a MILP in LP format, for Gurobi, CPLEX or HiGHS. Its optimum
 * is the least objective (default `capped`). This is the strong formulation, and it shares no
 * reasoning with the solver `exact`:
 *
 * - `y_a_n` is 1 if RSU a has load n; at most one is, per RSU.
 * - `x_i_a_n`, at most `y_a_n`, is 1 if vehicle i uses RSU a at that load; n of them are.
 * - `l_i` is 1 if vehicle i runs its task locally; each vehicle does exactly one thing.
 *
 * A cloud whose costs are the same at all loads has only the highest n, which at most n use.
 * Only `y` is declared binary: with the loads fixed the rest is a flow, whose corners are whole.
 */
export function toLp(instance: Instance | CostTable, objective?: Objective): string {
  if (isCostTable(instance)) refuseObjective(objective);
  const problem = isCostTable(instance)
    ? tableProblem(checkCosts(instance))
    : toProblem(checkInstance(instance), objective);
  const costs: string[] = [], rows: string[] = [], binaries: string[] = [];
  const choices = Array.from(problem.localCost, (cost, i) => {
    costs.push(term(cost, `l_${i}`));
    return [`+ l_${i}`];
  });
  for (let a = 0; a < problem.rsus; a++) {
    const loads: string[] = [];
    const most = problem.maxLoad[a];
    const isLevel = !isCostTable(instance) && isCloud(instance, a) && problem.freeLoad[a] === most;
    for (let n = isLevel ? Math.max(1, most) : 1; n <= most; n++) {
      const y = `y_${a}_${n}`;
      const served = problem.costs(a, n).map((cost, j) => {
        const i = problem.linkVehicle[problem.rsuStart[a] + j], x = `x_${i}_${a}_${n}`;
        costs.push(term(cost, x));
        choices[i].push(`+ ${x}`);
        rows.push(` open_${i}_${a}_${n}: ${x} - ${y} <= 0`);
        return `+ ${x}`;
      });
      rows.push(` load_${a}_${n}: ${wrap([...served, term(-n, y)])} ${isLevel ? "<=" : "="} 0`);
      loads.push(`+ ${y}`);
      binaries.push(y);
    }
    if (loads.length > 0) rows.push(` rsu_${a}: ${wrap(loads)} <= 1`);
  }
  choices.forEach((terms, i) => rows.push(` vehicle_${i}: ${wrap(terms)} = 1`));
  // The format has no way to write a model with nothing in it.
  if (costs.length === 0) {
    costs.push("0 nothing");
    rows.push(" empty: nothing = 0");
  }
  return [
    "\\ Offramp, format milp/1",
    "Minimize",
    ` cost: ${wrap(costs)}`,
    "Subject To",
    rows.join("\n"),
    ...(binaries.length > 0 ? ["Binary", ` ${wrap(binaries)}`] : []),
    "End\n",
  ].join("\n");
}

function term(coefficient: number, variable: string): string {
  return `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${variable}`;
}

function wrap(terms: readonly string[]): string {
  return terms.map((one, at) => at === 0 ? one : `${at % PER_LINE ? " " : "\n  "}${one}`).join("");
}
