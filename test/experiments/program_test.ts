import { deepStrictEqual, match, rejects } from "node:assert";
import { highway, sweep } from "offramp";
import { testWith } from "../lab/support.ts";
import { warningsOf } from "../support/warnings.ts";

testWith(["python3"], "a program must say that it has understood another model", async () => {
  const run = (parameters, answer) => {
    const source = `import json, sys
for line in sys.stdin:
  asked = json.loads(line)
  print(json.dumps({"assignment": [None], ${answer}}))`;
    const scenario = highway({ vehicles: 1, ...parameters });
    const solvers = [{ command: ["python3", "-c", source] }];
    return warningsOf(() => sweep({ scenario, solvers, trials: 1, workers: 1 }));
  };
  const shared = { queue: "shared" };
  deepStrictEqual(
    await run({ power: 0.2 }, '"proven": {"instance/1": False}[asked["format"]]'),
    [],
  );
  deepStrictEqual(await run(shared, '"format": asked["format"]'), []);
  match(String(await run(shared, "")), /may be solving the paper's model/);
  await rejects(run(shared, '"proven": True'), /reports a proof .*queue departs/);
});
