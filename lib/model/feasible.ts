import { InputError, show } from "../base/errors.ts";
import type { Assignment } from "./instance.ts";

/** An assignment that breaks a constraint. It has no score. */
export class InfeasibleError extends InputError {
  /** The class's name, as messages show it. */
  override name = "InfeasibleError";
}

/** The tasks per RSU, and the link that each vehicle uses, if the assignment is feasible. */
export function checkFeasible<L extends { vehicle: number; rsu: number }>(
  assignment: Assignment,
  vehicles: number,
  capacities: readonly number[],
  links: readonly L[],
): { loads: number[]; used: (L | undefined)[] } {
  if (!Array.isArray(assignment) || assignment.length !== vehicles) {
    const found = Array.isArray(assignment) ? assignment.length : show(assignment);
    throw new InfeasibleError(
      `Infeasible: expected a list of ${vehicles} choices, one a vehicle, found ${found}.`,
    );
  }
  const used = new Array<L | undefined>(vehicles).fill(undefined);
  for (const link of links) if (assignment[link.vehicle] === link.rsu) used[link.vehicle] = link;
  const loads = capacities.map(() => 0);
  for (let i = 0; i < vehicles; i++) {
    const a = assignment[i];
    if (a === null) continue;
    if (!used[i]) {
      throw new InfeasibleError(
        Number.isInteger(a) && a >= 0
          ? `Infeasible: vehicle ${i} has no link to RSU ${a}.`
          : `Infeasible: vehicle ${i} needs an RSU's index or null, found ${show(a)}.`,
      );
    }
    loads[a]++;
  }
  capacities.forEach((capacity, a) => {
    if (loads[a] <= capacity) return;
    throw new InfeasibleError(
      `Infeasible: RSU ${a} has ${loads[a]} tasks, over its capacity of ${capacity}.`,
    );
  });
  return { loads, used };
}
