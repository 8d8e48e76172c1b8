import { InputError } from "../../base/errors.ts";

/**
 * Variables that would change an answer: squeue and scancel pass over jobs that do not match theirs,
 * and sbatch would not return until the job has ended.
 */
const MISLEADING = /^(SQUEUE_|SCANCEL_|SCONTROL_|SBATCH_WAIT$|S(LURM|BATCH)_CLUSTERS$)/;

/** Runs one of Slurm's commands on these clusters, or on this one, and returns what it prints. */
export async function call(program: string, args: string[], clusters?: string): Promise<string> {
  const variables = Object.entries(Deno.env.toObject()).filter(([name]) => !MISLEADING.test(name));
  let output: Deno.CommandOutput;
  try {
    output = await new Deno.Command(program, {
      args: clusters ? [`--clusters=${clusters}`, ...args] : args,
      clearEnv: true,
      env: Object.fromEntries(variables),
      stdin: "null",
    }).output();
  } catch (cause) {
    if (!(cause instanceof Deno.errors.NotFound)) throw cause;
    throw new InputError(
      `Slurm's ${program} is not on PATH. Run this on the cluster's login node.`,
    );
  }
  const [out, errors] = [output.stdout, output.stderr].map((one) => new TextDecoder().decode(one));
  if (output.success) return out;
  throw new InputError(errors.trim() || out.trim() || `${program} exited with ${output.code}.`);
}

/** The clusters that the user's environment sends jobs to, if it names any. */
export function clustersFromEnvironment(): string | undefined {
  return Deno.env.get("SBATCH_CLUSTERS") || Deno.env.get("SLURM_CLUSTERS") || undefined;
}

/** The name of a cluster, by default this one, and the most tasks that an array may have there. */
export async function describeCluster(
  cluster?: string,
): Promise<{ name: string; largestArray: number }> {
  const config = await call("scontrol", ["show", "config"], cluster);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/i]
    .map((pattern) => Number(pattern.exec(config)?.[1] ?? Infinity));
  const name = /^ClusterName\s*=\s*(\S+)/m.exec(config)?.[1] ?? "";
  return { name, largestArray: Math.min(...limits) };
}

/** Rising numbers as Slurm writes them, such as `0-2,5`. */
export function indexList(indices: readonly number[]): string {
  const runs: number[][] = [];
  for (const index of indices) {
    if (runs.at(-1)?.at(-1) === index - 1) runs.at(-1)![1] = index;
    else runs.push([index]);
  }
  return runs.map((run) => run.join("-")).join(",");
}

/** The numbers in such a list, which may end in a limit such as `%4`. What is no number is NaN. */
export function parseIndexList(list: string): number[] {
  return list.split("%")[0].split(",").flatMap((run) => {
    const [, first, last = first, step = "1"] = /^(\d+)(?:-(\d+)(?::([1-9]\d*))?)?$/.exec(run) ??
      [];
    if (first === undefined) return NaN;
    const length = Math.floor((Number(last) - Number(first)) / Number(step)) + 1;
    return Array.from({ length }, (_, n) => Number(first) + n * Number(step));
  });
}
