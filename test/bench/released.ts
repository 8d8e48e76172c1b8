import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { solve } from "../../lib/solvers/solve.ts";
import { roads, timed } from "./timing.ts";

/** The commit of version 0.1.0, whose costs knew only the paper's model. */
const RELEASE = "870c398";
/** Two runs of the same code differ by up to this ratio. */
const NOISE = 1.05;

function succeeds(command, ...args) {
  const cwd = fileURLToPath(new URL("../../", import.meta.url));
  try {
    return new Deno.Command(command, { args, cwd }).outputSync().success;
  } catch {
    return false;
  }
}

/** The two take turns, and the least time of each counts. */
function race(solver, released) {
  const instances = roads(20), least = [Infinity, Infinity];
  for (let round = 0; round < 50; round++) {
    [solve, released].forEach((run, side) => {
      least[side] = Math.min(
        least[side],
        timed(() => instances.forEach((one) => run(one, solver))),
      );
    });
  }
  const value = least[0] / least[1];
  const measure = `The paper's model, V = 100: time of ${solver} over that in 0.1.0`;
  return { measure, value, unit: "×", target: `≤ ${NOISE}`, met: value <= NOISE };
}

export default async function () {
  const folder = await Deno.makeTempDir(), archive = join(folder, "lib.tar");
  try {
    const unpacked = succeeds("git", "archive", "--output", archive, RELEASE, "lib") &&
      succeeds("tar", "-xf", archive, "-C", folder);
    if (!unpacked) return [{ measure: "Version 0.1.0: git cannot give it", value: NaN }];
    const released = await import(pathToFileURL(join(folder, "lib/solvers/solve.ts")).href);
    return ["exact", "mp"].map((solver) => race(solver, released.solve));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
