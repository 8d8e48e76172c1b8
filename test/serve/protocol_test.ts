import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { join } from "node:path";
import { below, streams } from "../../lib/base/random.ts";
import { highway, overTime, sample, sampleEpisode, simulate, solve } from "../../lib/mod.ts";
import { METHODS } from "../../lib/serve/methods.ts";
import { finish, ROOT, start } from "../lab/support.ts";

/** The greeting and the replies to some lines, or to requests as [method, params]. */
async function converse(requests) {
  const child = start(ROOT, ["deno", "task", "--quiet", "serve"], {}, { stdin: "piped" });
  const lines = requests.map((one, id) =>
    typeof one === "string" ? one : JSON.stringify({ id, method: one[0], params: one[1] })
  );
  const sent = new Blob([lines.join("\r\n")]).stream().pipeTo(child.stdin);
  const { code, stdout, stderr } = await finish(child);
  await sent;
  deepStrictEqual([code, stderr], [0, ""]);
  const [greeting, ...replies] = stdout.trim().split("\n").map((line) => JSON.parse(line));
  return { greeting, replies };
}

const instance = sample(highway({ vehicles: 3, rsus: 2 }));
const ROAD = { vehicles: 2, rsus: 2, duration: 1, rate: 1 };
const episode = sampleEpisode(overTime(highway(), ROAD));

Deno.test("each request gets its reply, in order, and a fault ends nothing", async () => {
  const large = sample(highway({ vehicles: 1000 }));
  const { greeting, replies } = await converse([
    ["solve", { problem: large, solver: "gt", options: { iterations: 2 } }],
    "{",
    ["slove", {}],
    ["score", { problem: instance, assignment: [9, null, null] }],
    ["begin", { episode, options: { slot: 1 } }],
    ["place", { run: 1, assignment: [null, null] }],
    ["place", { run: 1, assignment: [null, null] }],
  ]);
  strictEqual(greeting.protocol, "offramp/1");
  deepStrictEqual(replies.map(({ id }) => id), [0, null, 2, 3, 4, 5, 6]);
  deepStrictEqual(replies[0].result.delays, solve(large, "gt").delays.map(({ total }) => total));
  match(replies[0].warnings[0], /iterations has no effect/);
  match(replies[1].error.message, /not JSON/);
  match(replies[2].error.message, /Did you mean "solve"/);
  strictEqual(replies[3].error.kind, "infeasible");
  strictEqual(replies[5].result.score.objective, simulate(episode, "local", { slot: 1 }).objective);
  match(replies[6].error.message, /has ended/);
});

const source = { scenario: "highway-over-time", parameters: ROAD, seed: 1 };
const sweep = {
  ...source,
  trials: 1,
  solvers: ["toll", { solver: "mp", slot: 1 }],
  vary: { cpus: [1] },
};
const VALID = {
  sample: { ...source, trial: 0 },
  solve: { problem: instance, solver: "exact", options: { objective: "delay" } },
  score: { problem: instance, assignment: [null, null, null], objective: "delay" },
  simulate: { episode, policy: "mp", options: { slot: 1 } },
  floor: { episode, options: { iterations: 1 } },
  begin: { episode, options: { slot: 1 } },
  place: { run: 1, assignment: [null, null] },
  reset: { ...source, objective: "delay", actions: [0] },
  step: { runs: [2], actions: [0] },
  close: { runs: [1] },
  points: { ...sweep, names: ["mine"] },
  evaluate: { ...sweep, played: { mine: [[null, null]] }, notes: { a: 1 } },
};
const ODD = [undefined, null, true, -1, 0.5, 3, "", "constructor", [], [null], [[]], {}, { a: 1 }];

function pathsIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((
    key,
  ) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])]);
}

Deno.test("no value in any place of a request gives an internal error", async () => {
  deepStrictEqual(Object.keys(VALID), Object.keys(METHODS));
  const random = streams(16)("requests");
  const changed = Object.entries(VALID).flatMap(([method, valid]) =>
    pathsIn(valid).flatMap((path) =>
      (path.length <= 2 ? ODD : [ODD[below(random, ODD.length)]]).map((odd) => {
        const params = structuredClone(valid);
        path.slice(0, -1).reduce((inner, key) => inner[key], params)[path.at(-1)] = odd;
        return [method, params];
      })
    )
  );
  const requests = [...Object.entries(VALID), ...changed, ["reset", {
    ...source,
    actions: [0, 0],
  }]];
  const { replies } = await converse(requests);
  strictEqual(replies.length, requests.length);
  deepStrictEqual(replies.slice(0, Object.keys(VALID).length).filter(({ error }) => error), []);
  const internal = replies.filter(({ error }) => error?.kind === "internal");
  deepStrictEqual(internal.map(({ id, error }) => `${requests[id][0]}: ${error.message}`), []);
  match(replies.at(-1).error.message, /leave no task/);
});

Deno.test("docs/protocol.md lists every method", () => {
  const page = Deno.readTextFileSync(join(ROOT, "docs/protocol.md"));
  for (const name of Object.keys(METHODS)) ok(page.includes(`\n| \`${name}\` `), name);
});
