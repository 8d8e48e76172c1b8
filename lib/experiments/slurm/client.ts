import { InputError } from "../../base/errors.ts";

/** States in which a task will not run again. */
const ENDED =
  /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)/;

/** Runs one of Slurm's commands, with no shell, and returns what it prints. */
export async function call(program: string, args: string[], cwd?: string): Promise<string> {
  let output: Deno.CommandOutput;
  try {
    output = await new Deno.Command(program, { args, cwd, stdin: "null" }).output();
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

/** The most tasks that an array may have on this cluster. */
export async function largestArray(): Promise<number> {
  const config = await call("scontrol", ["show", "config"]);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/i]
    .map((pattern) => Number(pattern.exec(config)?.[1] ?? Infinity));
  const largest = Math.min(...limits);
  if (largest > 0) return largest;
  throw new InputError("This cluster allows no job arrays: its MaxArraySize is 0.");
}

/** The state of each task of the job with this name. Slurm forgets a task minutes after its end. */
export async function taskStates(name: string): Promise<Map<number, string>> {
  const flags = ["--noheader", "--all", "--array", "--states=all", "--format=%K %T"];
  const lines = (await call("squeue", [...flags, `--name=${name}`])).split("\n").filter(Boolean);
  return new Map(lines.map((line) => line.trim().split(/\s+/)).map(([at, state]) => [+at, state]));
}

/** Whether a task in this state waits or runs. */
export function isActive(state: string): boolean {
  return !ENDED.test(state);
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
