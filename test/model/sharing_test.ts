// @ts-nocheck Tests carry no types.
import { deepStrictEqual, notStrictEqual, strictEqual } from "node:assert";
import { toProblem } from "../../lib/model/problem.ts";
import { sharingWork } from "../../lib/model/sharing.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { road } from "../support/instances.ts";

Deno.test("solvers that share an instance's costs answer as they do alone", () => {
  const instance = road({ vehicles: 40, deadline: 0.35 }), other = road({ vehicles: 40 }, 1);
  const runAll = () =>
    ["capped", "outage", "delay"].flatMap((objective) =>
      ["exact", "mp", "pd", "gt", "bm", "sc", "ea", "mp-plus"].flatMap((solver) =>
        [instance, other].map((one) => solve(one, solver, { objective }).assignment)
      )
    );
  deepStrictEqual(sharingWork(instance, runAll), runAll());
  const kept = sharingWork(instance, () => [toProblem(instance), toProblem(instance)]);
  strictEqual(kept[0], kept[1]);
  notStrictEqual(toProblem(instance), kept[0]);
});
